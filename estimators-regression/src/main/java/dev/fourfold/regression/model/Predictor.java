package dev.fourfold.regression.model;

import dev.fourfold.study.Derivation;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of the rows that enters a model.
 *
 * @param column its position in each batch
 * @param labels for a factor the name of each level's coefficient, such as {@code alcohol=4}; empty for a number
 * @param reference the level of a factor that the others are compared with
 * @param continuous whether it is a number other than an indicator
 * @param sources the source's columns that it is computed from
 * @param derivation how to compute it at any value of its one source, if that is known
 */
public record Predictor(
        String name,
        int column,
        List<String> labels,
        int reference,
        boolean continuous,
        List<String> sources,
        @Nullable Derivation derivation)
        implements Serializable {
    /** Returns a sample's variable as a predictor. A yes/no variable is the number 0 or 1. */
    public static Predictor of(Variable variable) {
        List<String> labels = new ArrayList<>();
        for (int level = 0;
                variable.kind() == Variable.Kind.CATEGORICAL
                        && level < variable.levels().size();
                level++) {
            // The levels of strata that several columns form already name those columns.
            labels.add(variable.sources().size() > 1 ? variable.levels().get(level) : variable.term(level));
        }
        return new Predictor(
                variable.name(),
                variable.column(),
                List.copyOf(labels),
                variable.reference(),
                !variable.hasLevels(),
                variable.sources(),
                variable.derivation().orElse(null));
    }

    /** Returns a derived column of numbers. */
    public static Predictor number(String name, int column) {
        return new Predictor(name, column, List.of(), 0, true, List.of(), null);
    }

    /** Returns a derived column of level numbers, whose reference is level 0. Each label names a coefficient. */
    public static Predictor factor(String name, int column, List<String> labels) {
        return new Predictor(name, column, List.copyOf(labels), 0, false, List.of(), null);
    }

    /** Returns whether it is coded by indicators of its levels. */
    public boolean isFactor() {
        return !labels.isEmpty();
    }

    /** Returns the term of the formula that it belongs to, which the columns of a spline share. */
    String term() {
        return derivation == null ? name : derivation.term();
    }

    /** Returns the number that it is a known function of, or else itself. */
    Predictor argument() {
        return derivation == null ? this : of(derivation.argument());
    }

    /** Returns its value at a value of its {@link #argument}. */
    double at(double argument) {
        return derivation == null ? argument : derivation.at(argument);
    }

    double[] at(double[] arguments) {
        return derivation == null ? arguments : derivation.at(arguments);
    }

    /** Returns whether it is anything other than its {@link #argument} itself. */
    boolean isNonLinear() {
        return derivation != null && !derivation.isLinear();
    }

    boolean sharesSourceWith(Predictor other) {
        return !Collections.disjoint(sources, other.sources);
    }

    // Spelt out because the generated methods cost tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Predictor that && column == that.column && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return column;
    }
}
