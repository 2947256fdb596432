package dev.fourfold.study;

import dev.fourfold.data.Control;
import dev.fourfold.data.Progress;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Names;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the analyst has asked of an analysis, as providers see it. {@link Study} sets it. Immutable. */
public final class Settings implements Cloneable {
    private static final long DEFAULT_SEED = 4;

    private final Statements statements;
    private final @Nullable Standard standard;
    private final Control control;
    private final List<String> measures;
    private final List<String> estimators;
    private final Map<String, String> options;
    private final double level;
    private final List<Double> cuts;
    private final List<Double> times;

    Settings(Statements statements, @Nullable Standard standard, Control control) {
        this.statements = statements;
        this.standard = standard;
        this.control = control;
        measures = keys(Vocabulary.MEASURE);
        estimators = keys(Vocabulary.ESTIMATOR);
        Map<String, String> sorted = new TreeMap<>();
        statements.entries(Vocabulary.OPTION).forEach(o -> sorted.put(Names.key(o.get(0)), Names.strip(o.get(1))));
        options = Collections.unmodifiableMap(sorted);
        level = statements.number(Vocabulary.LEVEL).orElse(0.95);
        cuts = statements.numbers(Vocabulary.CUT);
        times = List.copyOf(new TreeSet<>(statements.numbers(Vocabulary.AT)));
    }

    private List<String> keys(Statement statement) {
        Set<String> keys = new LinkedHashSet<>();
        statements.arguments(statement).forEach(name -> keys.add(Names.key(name)));
        return List.copyOf(keys);
    }

    Settings with(Statements others) {
        return new Settings(others, standard, control);
    }

    /**
     * Returns all that the analyst has stated, which is where a plugin reads the statements that it declares.
     *
     * @since 0.2.0
     */
    public Statements stated() {
        return statements;
    }

    /**
     * Returns where random draws start. The seed alone decides their digits.
     *
     * @since 0.2.0
     */
    public long seed() {
        return statements.text(Vocabulary.SEED).map(Long::parseLong).orElse(DEFAULT_SEED);
    }

    /** Returns the names of the measures asked for; none for the usual ones. */
    public List<String> measures() {
        return measures;
    }

    /** Returns the names of the estimators and tests asked for; none for the defaults, or for all. */
    public List<String> estimators() {
        return allEstimators()
                ? estimators.stream().filter(name -> !name.equals("all")).toList()
                : estimators;
    }

    /** Returns whether every valid estimator and every test that applies should run. */
    public boolean allEstimators() {
        return estimators.contains("all");
    }

    /** Returns the options for estimators. */
    public Map<String, String> options() {
        return options;
    }

    /** Returns the confidence level. */
    public double level() {
        return level;
    }

    /** Returns the null value that the analyst gave. An estimator reads its request's, which suits its measure. */
    public OptionalDouble nullValue() {
        return statements.number(Vocabulary.NULL);
    }

    /** Returns whether goodness of fit and influence are wanted. */
    public boolean diagnose() {
        return statements.has(Vocabulary.DIAGNOSE);
    }

    /** Returns the increasing bounds of intervals (a, b] of follow-up; none, or at least two. */
    public List<Double> cuts() {
        return cuts;
    }

    /** Returns the increasing times at which to report curves. */
    public List<Double> times() {
        return times;
    }

    /** Returns the standard population. */
    public Optional<Standard> standard() {
        return Optional.ofNullable(standard);
    }

    /** Returns which values of a marker point to disease. */
    public Direction direction() {
        return statements.arguments(Vocabulary.DIRECTION).contains("lower") ? Direction.LOWER : Direction.HIGHER;
    }

    /** Returns whether to join the markers into one rule. */
    public boolean combine() {
        return statements.has(Vocabulary.COMBINE);
    }

    /** Returns how many threads the analysis may use. */
    public int threads() {
        return (int) statements.number(Vocabulary.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
    }

    /** Returns where a long fit reports its progress. */
    public Progress progress() {
        return control.progress();
    }

    /**
     * Returns the study's executor, deadline and listener. A command runs its work under them, with {@link Control#call}.
     *
     * @since 0.2.0
     */
    public Control control() {
        return control;
    }
}
