package dev.fourfold.design;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.statement.Statement;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to sample subjects, and what it identifies: a row of the table from which every refusal follows. A
 * {@link DesignProvider} brings new ones. Immutable: each method that returns a scheme returns a changed copy.
 *
 * <pre>{@code
 * Scheme.of("case-only", Sampling.TOTAL, "it holds cases alone", "Ask for the interaction ratio instead.")
 *         .showing(Distribution.EXPOSURE_AMONG_CASES)
 *         .readingOddsRatioAs(INTERACTION_RATIO);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Scheme {
    private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

    private final String name;
    private final Sampling sampling;
    private final String limitation;
    private final String alternative;
    private final Traits traits;

    private static final class Traits implements Cloneable {
        Set<Distribution> shown = Set.of();
        Set<Distribution> corrected = Set.of();
        Set<Distribution> weighted = Set.of();
        List<Measure> oddsRatioReadings = List.of();
        List<Measure> usualMeasures = List.of();
        Map<Statement, String> required = Map.of();
        List<String> notes = List.of();
        boolean randomized;
        boolean liftable;

        Traits copy() {
            try {
                return (Traits) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private Scheme(String name, Sampling sampling, String limitation, String alternative, Traits traits) {
        this.name = name;
        this.sampling = sampling;
        this.limitation = limitation;
        this.alternative = alternative;
        this.traits = traits;
    }

    /**
     * Starts a scheme, which identifies nothing yet.
     *
     * @param name the design's name in flags and JSON, in lower-case words and hyphens
     * @param sampling what the investigator fixed
     * @param limitation why it identifies no more than it does, as a clause that can follow a colon
     * @param alternative what to ask for instead, as a sentence
     */
    public static Scheme of(String name, Sampling sampling, String limitation, String alternative) {
        checkArgument(NAME.matcher(name).matches(), "A design's name is lower-case words and hyphens, not '%s'", name);
        return new Scheme(name, sampling, limitation, alternative, new Traits());
    }

    private Scheme with(Consumer<Traits> change) {
        Traits copy = traits.copy();
        change.accept(copy);
        return new Scheme(name, sampling, limitation, alternative, copy);
    }

    private static <T> Stream<T> plus(Collection<T> old, T[] more) {
        return Stream.concat(old.stream(), Arrays.stream(more)).distinct();
    }

    /** Adds distributions that the sample shows at face value, so that any estimator may take them from it. */
    public Scheme showing(Distribution... distributions) {
        return with(t -> t.shown = Set.copyOf(plus(t.shown, distributions).toList()));
    }

    /** Adds distributions that it identifies only for an estimator that says it corrects for this sampling. */
    public Scheme identifyingWithCorrection(Distribution... distributions) {
        return with(
                t -> t.corrected = Set.copyOf(plus(t.corrected, distributions).toList()));
    }

    /** Adds what the sample shows once it has sampling weights. Without any, the design takes no weights. */
    public Scheme showingWhenWeighted(Distribution... distributions) {
        return with(t -> t.weighted = Set.copyOf(plus(t.weighted, distributions).toList()));
    }

    /**
     * Says that the sample's odds ratio estimates another ratio, which every estimator of odds ratios then reports, and
     * which is usual for the design. Nothing else gives an odds ratio another meaning. Vaccine
     * effectiveness may be named too, and is then one less the odds ratio.
     *
     * @throws IllegalArgumentException unless the measure is a ratio, and the scheme so far identifies what it needs
     */
    public Scheme readingOddsRatioAs(Measure measure) {
        checkArgument(
                measure.scale() == Measure.Scale.RATIO || measure.equals(Measure.VACCINE_EFFECTIVENESS),
                "An odds ratio cannot be read as the %s",
                measure);
        checkArgument(
                measure.needs().stream()
                        .allMatch(need -> shown().contains(need) || corrected().contains(need)),
                "The design %s does not identify what the %s needs",
                name,
                measure);
        return with(t -> t.oddsRatioReadings =
                        plus(t.oddsRatioReadings, new Measure[] {measure}).toList())
                .usually(measure);
    }

    /** Adds measures that an analyst expects of this design, besides those that are usual for the data. */
    public Scheme usually(Measure... measures) {
        return with(t -> t.usualMeasures = plus(t.usualMeasures, measures).toList());
    }

    /**
     * Says that a study of this design must make a statement, such as naming its matched sets.
     *
     * @param why what depends on it, as a sentence
     */
    public Scheme requiring(Statement statement, String why) {
        Map<Statement, String> required = new LinkedHashMap<>(traits.required);
        required.put(statement, why);
        return with(t -> t.required = Collections.unmodifiableMap(required));
    }

    /** Adds sentences that go with every result, such as the assumption that the design rests on. */
    public Scheme noting(String... sentences) {
        return with(t -> t.notes = plus(t.notes, sentences).toList());
    }

    /** Says that exposure is assigned at random. */
    public Scheme asRandomized() {
        return with(t -> t.randomized = true);
    }

    /**
     * Says that the controls are a random sample of the source's non-cases. The analyst may then assume a rare outcome,
     * and refusals say that a known prevalence would help.
     */
    public Scheme asLiftable() {
        return with(t -> t.liftable = true);
    }

    /** Returns the design's name. */
    public String name() {
        return name;
    }

    /** Returns the measures that an analyst expects of this design in particular. */
    public List<Measure> usualMeasures() {
        return traits.usualMeasures;
    }

    /** Returns the statements that a study of this design must make, each with what depends on it. */
    public Map<Statement, String> requiredStatements() {
        return traits.required;
    }

    /** Returns the sentences that go with every result. */
    public List<String> notes() {
        return traits.notes;
    }

    Sampling sampling() {
        return sampling;
    }

    String limitation() {
        return limitation;
    }

    String alternative() {
        return alternative;
    }

    Set<Distribution> shown() {
        return traits.shown;
    }

    Set<Distribution> corrected() {
        return traits.corrected;
    }

    Set<Distribution> weighted() {
        return traits.weighted;
    }

    List<Measure> oddsRatioReadings() {
        return traits.oddsRatioReadings;
    }

    boolean isRandomized() {
        return traits.randomized;
    }

    boolean isLiftable() {
        return traits.liftable;
    }

    /** Two schemes are equal if they have one name and identify the same. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scheme that && identity().equals(that.identity());
    }

    private List<Object> identity() {
        return List.of(name, sampling, shown(), corrected(), weighted(), oddsRatioReadings(), isRandomized());
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
