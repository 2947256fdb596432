package dev.fourfold.study;

import dev.fourfold.data.Batch;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A coded column of a {@link Sample}. It has no missing values, and may be captured by a fold. */
public final class Variable implements Serializable {
    private static final long serialVersionUID = 1;

    /** How to read a variable's values. */
    public enum Kind {
        /** 1 for yes and 0 for no. */
        BINARY,
        /** The number of a level, from 0. */
        CATEGORICAL,
        /** A finite number. A date is a calendar year, counted in years of 365.25 days from 1970. */
        CONTINUOUS,
        /** A whole number that is the same for the rows of one set or subject, and means nothing else. */
        IDENTIFIER
    }

    private final String name;
    private final int column;
    private final Kind kind;
    private final List<String> levels;
    private final List<Double> scores;
    private final int reference;
    private final List<String> sources;
    private final @Nullable Derivation derivation;

    private Variable(
            String name,
            int column,
            Kind kind,
            List<String> levels,
            List<Double> scores,
            int reference,
            List<String> sources,
            @Nullable Derivation derivation) {
        this.name = name;
        this.column = column;
        this.kind = kind;
        this.levels = List.copyOf(levels);
        this.scores = List.copyOf(scores);
        this.reference = reference;
        this.sources = List.copyOf(sources);
        this.derivation = derivation;
    }

    /**
     * Describes a column of each batch, such as one that a plugin has added. One that is binary or categorical still
     * needs its {@linkplain #withLevels levels}.
     *
     * @param column its position in each batch, from 0
     * @since 0.2.0
     */
    public static Variable of(String name, int column, Kind kind) {
        return new Variable(name, column, kind, List.of(), List.of(), 0, List.of(name), null);
    }

    /**
     * Returns this variable with its {@link #levels}, their {@link #scores} and the number of the {@link #reference}.
     *
     * @since 0.2.0
     */
    public Variable withLevels(List<String> levels, List<Double> scores, int reference) {
        return new Variable(name, column, kind, levels, scores, reference, sources, derivation);
    }

    /**
     * Returns this variable, computed from these of the source's columns, and not from the one that has its name.
     *
     * @since 0.2.0
     */
    public Variable withSources(List<String> sources) {
        return new Variable(name, column, kind, levels, scores, reference, sources, derivation);
    }

    /**
     * Returns this variable, known to be a function of another.
     *
     * @since 0.2.0
     */
    public Variable withDerivation(Derivation derivation) {
        return new Variable(name, column, kind, levels, scores, reference, sources, derivation);
    }

    /**
     * Returns how to work the variable out at new values, if it is a function of one continuous column.
     *
     * @since 0.2.0
     */
    public Optional<Derivation> derivation() {
        return Optional.ofNullable(derivation);
    }

    /** Returns the name as the source spells it, or an expression such as {@code log(chol)}. */
    public String name() {
        return name;
    }

    /** Returns the variable's position in each batch. */
    public int column() {
        return column;
    }

    /** Returns the variable's values in a batch. */
    public double[] values(Batch batch) {
        return batch.column(column);
    }

    /** Returns how to read the values. */
    public Kind kind() {
        return kind;
    }

    /** Returns whether the variable is binary or categorical. */
    public boolean hasLevels() {
        return !levels.isEmpty();
    }

    /** Returns the labels of the levels in order: no then yes, or the categories that have subjects. */
    public List<String> levels() {
        return levels;
    }

    /** Returns the number that each level has in the data, or an empty list where the levels are text. */
    public List<Double> scores() {
        return scores;
    }

    /** Returns the level that the others are compared with. */
    public int reference() {
        return reference;
    }

    /** Returns the term for a level against the reference: {@code smoker} if binary, else {@code alcohol=4}. */
    public String term(int level) {
        return kind == Kind.CATEGORICAL ? group(level) : name;
    }

    /** Returns the term for the subjects at one level, as in {@code smoker=1} and {@code smoker=0}. */
    public String group(int level) {
        return name + "=" + levels.get(level);
    }

    /** Returns the source's columns that the variable is computed from: {@code dose} for {@code log(dose - 4)}. */
    public List<String> sources() {
        return sources;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && column == that.column && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return column;
    }

    @Override
    public String toString() {
        return name;
    }
}
