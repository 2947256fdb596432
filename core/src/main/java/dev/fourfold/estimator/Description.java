package dev.fourfold.estimator;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A provider's account of itself. Name, measure and shape together are its identity. Each method that takes arguments
 * returns a changed copy.
 *
 * <pre>{@code
 * Description.of("jewell", "Jewell's small-sample odds ratio").estimates(Measure.ODDS_RATIO).from(Shape.TABLE);
 * }</pre>
 */
public final class Description {
    private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    private final String name;
    private final String summary;
    private final Fields fields;

    private static final class Fields implements Cloneable {
        String reference = "";
        Set<Measure> measures = Collections.emptySet();
        Set<Shape> shapes = Collections.emptySet();
        Set<Distribution> needs = Collections.emptySet();
        Set<Sampling> corrections = Collections.emptySet();
        Map<String, List<String>> options = Collections.emptyMap();
        Set<Statement> taken = Collections.emptySet();
        Set<Statement> required = Collections.emptySet();
        boolean byDefault;
        boolean symmetric = true;

        Fields copy() {
            try {
                return (Fields) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private Description(String name, String summary, Fields fields) {
        this.name = name;
        this.summary = summary;
        this.fields = fields;
    }

    /**
     * Starts a description.
     *
     * @param name the method's name in flags and JSON, in lower-case words and hyphens
     * @param summary what it does, as a noun phrase that can follow "estimated by" in a methods paragraph
     */
    public static Description of(String name, String summary) {
        checkArgument(NAME.matcher(name).matches(), "A name is lower-case words and hyphens, not '%s'", name);
        checkArgument(!name.equals("all"), "The name 'all' is reserved");
        return new Description(name, summary, new Fields());
    }

    private Description with(Consumer<Fields> change) {
        Fields copy = fields.copy();
        change.accept(copy);
        return new Description(name, summary, copy);
    }

    /** Copies share their sets, so none is ever changed. */
    private static <T> Set<T> union(Set<T> empty, Set<T> earlier, Collection<T> more) {
        empty.addAll(earlier);
        empty.addAll(more);
        return Collections.unmodifiableSet(empty);
    }

    /** Cites the publication that defines the method, as in "Woolf 1955, Ann Hum Genet 19:251-253". */
    public Description citing(String reference) {
        return with(f -> f.reference = reference);
    }

    /** Adds measures that an estimator estimates. It is called once for each that is wanted. */
    public Description estimates(Measure... measures) {
        return with(f -> f.measures = union(new LinkedHashSet<>(), f.measures, List.of(measures)));
    }

    /** Adds shapes of data that the provider handles. It is never called for any other. */
    public Description from(Shape... shapes) {
        return from(List.of(shapes));
    }

    /** Adds shapes of data that the provider handles, such as {@link Shape#allOf}. */
    public Description from(Collection<Shape> shapes) {
        return with(f -> f.shapes = union(new LinkedHashSet<>(), f.shapes, shapes));
    }

    /** Adds distributions that the design must identify, beyond what the measure needs. */
    public Description needing(Distribution... distributions) {
        return with(f -> f.needs = union(EnumSet.noneOf(Distribution.class), f.needs, List.of(distributions)));
    }

    /**
     * Declares that the method allows for these kinds of sampling where the sample alone would mislead, as it does
     * for risks from a case-control or case-cohort study. Without this it sees only samples that {@linkplain
     * Design#shows show} what it needs at face value.
     */
    public Description correctingFor(Sampling... samplings) {
        return with(f -> f.corrections = union(EnumSet.noneOf(Sampling.class), f.corrections, List.of(samplings)));
    }

    /**
     * Declares statements that the provider allows for, such as {@link Vocabulary#WEIGHT}. It is declined where one
     * that {@linkplain Statement#binding binds} is made and it has not declared it. A statement of its own gets a flag
     * and a key in this way.
     *
     * @since 0.2.0
     */
    public Description taking(Statement... statements) {
        return with(f -> f.taken = union(new LinkedHashSet<>(), f.taken, List.of(statements)));
    }

    /**
     * Declares statements that the provider {@linkplain #taking takes}, and without which it does not apply.
     *
     * @since 0.2.0
     */
    public Description requiring(Statement... statements) {
        return taking(statements).with(f -> f.required = union(new LinkedHashSet<>(), f.required, List.of(statements)));
    }

    /** Declares an option and the values that it may take, the default first. With no values, any is accepted. */
    public Description withOption(String key, String... values) {
        Map<String, List<String>> options = new TreeMap<>(fields.options);
        options.put(key, List.of(values));
        return with(f -> f.options = Collections.unmodifiableMap(options));
    }

    /**
     * Enters the competition to be the default, which ranks decide. Without this, an estimator runs when it is asked
     * for, or where no competitor offers its measure for the shape of data.
     */
    public Description asDefault() {
        return with(f -> f.byDefault = true);
    }

    /** Declares that swapping the exposure's labels does not turn a ratio into its reciprocal. */
    public Description asAsymmetric() {
        return with(f -> f.symmetric = false);
    }

    /** Returns the method's name. */
    public String name() {
        return name;
    }

    /** Returns what the method does. */
    public String summary() {
        return summary;
    }

    /** Returns the publication that defines the method, or an empty string. */
    public String reference() {
        return fields.reference;
    }

    /** Returns the measures that it estimates. */
    public Set<Measure> measures() {
        return fields.measures;
    }

    /** Returns the shapes of data that it handles. */
    public Set<Shape> shapes() {
        return fields.shapes;
    }

    /** Returns the distributions that it needs beyond the measure's. */
    public Set<Distribution> needs() {
        return fields.needs;
    }

    /** Returns the kinds of sampling that it allows for. */
    public Set<Sampling> corrections() {
        return fields.corrections;
    }

    /** Returns its options, each with the values that it may take. */
    public Map<String, List<String>> options() {
        return fields.options;
    }

    /**
     * Returns the statements that it takes, those that it requires included.
     *
     * @since 0.2.0
     */
    public Set<Statement> statements() {
        return fields.taken;
    }

    /**
     * Returns the statements without which it does not apply.
     *
     * @since 0.2.0
     */
    public Set<Statement> requiredStatements() {
        return fields.required;
    }

    /** Returns whether it competes to be the default. */
    public boolean isDefault() {
        return fields.byDefault;
    }

    /** Returns whether swapping the exposure's labels turns a ratio into its reciprocal. */
    public boolean isSymmetric() {
        return fields.symmetric;
    }
}
