package dev.fourfold.regression.model;

import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.statement.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The exposure's effects in a model: each change of it, in each subgroup of its modifiers. */
final class Effects {
    private final ModelMatrix matrix;
    private final Context context;
    private final Predictor exposure;
    private final List<Predictor> functions;
    private final Modifiers modifiers;

    /** Prepares for a matrix that has an exposure. */
    Effects(ModelMatrix matrix, Context context) {
        this.matrix = matrix;
        this.context = context;
        exposure = matrix.exposure().orElseThrow();
        functions = matrix.functionsOfExposure();
        modifiers = new Modifiers(matrix, context);
        if (!functions.isEmpty() && context.settings().stated().has(Vocabulary.PER)) {
            throw new DeclinedException("The exposure also enters as "
                    + functions.get(0).term() + ", so no one effect" + " holds for a given number of units. Use "
                    + Vocabulary.FORM + " and " + Vocabulary.VALUES + ".");
        }
        if (hasForm() && !isCurve()) {
            throw new DeclinedException(
                    "A term of the adjustment is computed from the exposure and another column, so it"
                            + " has no value at those of " + Vocabulary.VALUES
                            + ". Write a product with the exposure as a:b.");
        }
    }

    Modifiers modifiers() {
        return modifiers;
    }

    boolean hasForm() {
        return !context.sample().role(Vocabulary.FORM).isEmpty();
    }

    /** Returns whether the exposure acts through functions, all of which can be worked out at any value of it. */
    boolean isCurve() {
        return (hasForm() || !functions.isEmpty())
                && functions.stream().allMatch(f -> f.argument().equals(exposure));
    }

    /** Returns the effects. Their names are those of the sample's exposure, even where the outcome stands in for it. */
    List<Effect> list() {
        List<Effect> effects = new ArrayList<>();
        for (Modifiers.Subgroup subgroup : modifiers.subgroups()) {
            if (!hasForm() && (!isCurve() || subgroup.label().isEmpty())) {
                ExposureChange.of(context).forEach(change -> effects.add(ofOwnTerms(change, subgroup)));
            }
            if (isCurve()) {
                ExposureValues.of(context).changes().forEach(change -> effects.add(alongCurve(change, subgroup)));
            }
        }
        return effects;
    }

    /** Moves the exposure and none of its functions, which no subject can do if there are any. */
    private Effect ofOwnTerms(ExposureChange change, Modifiers.Subgroup subgroup) {
        boolean swapped = exposure.column() == context.sample().outcome().column();
        Map<Predictor, Double> from = new HashMap<>(subgroup.values());
        Map<Predictor, Double> to = new HashMap<>(subgroup.values());
        from.put(exposure, swapped ? 0 : change.from());
        to.put(exposure, swapped ? 1 : change.to());
        return new Effect(
                name(change, subgroup),
                matrix.difference(from, to),
                change,
                subgroup.outsideData() || !functions.isEmpty());
    }

    /** Moves the exposure together with its functions. */
    Effect alongCurve(ExposureChange change, Modifiers.Subgroup subgroup) {
        double[] weights = matrix.difference(at(change.from(), subgroup), at(change.to(), subgroup));
        return new Effect(name(change, subgroup), weights, change, subgroup.outsideData());
    }

    private Map<Predictor, Double> at(double value, Modifiers.Subgroup subgroup) {
        Map<Predictor, Double> values = new HashMap<>(subgroup.values());
        values.put(exposure, value);
        functions.forEach(function -> values.put(function, function.at(value)));
        return values;
    }

    private static String name(ExposureChange change, Modifiers.Subgroup subgroup) {
        return change.term() + (subgroup.label().isEmpty() ? "" : " at " + subgroup.label());
    }
}
