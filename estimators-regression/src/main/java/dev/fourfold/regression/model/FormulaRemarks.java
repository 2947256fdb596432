package dev.fourfold.regression.model;

import dev.fourfold.estimator.Context;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how to read the exposure's effects, given the terms that involve it, and warns where they could mislead. */
public final class FormulaRemarks {
    private static final String OUTSIDE_DATA = "outside-data";

    private final Context context;
    private final ModelMatrix matrix;
    private final Effects effects;
    private final Findings.Builder findings;
    private final Variable exposure;

    FormulaRemarks(Context context, ModelMatrix matrix, Effects effects, Findings.Builder findings) {
        this.context = context;
        this.matrix = matrix;
        this.effects = effects;
        this.findings = findings;
        exposure = context.sample().exposure().orElseThrow();
    }

    void add() {
        modifiers();
        functions();
        if (effects.hasForm()) {
            valuesOutsideData(context).ifPresent(findings::add);
            if (context.sample().role(Vocabulary.FORM).stream()
                    .map(Predictor::of)
                    .allMatch(Predictor::isNonLinear)) {
                findings.note("There is no test of non-linearity, since the form does not include a straight line in "
                        + exposure.name() + ".");
            }
        }
    }

    private void modifiers() {
        List<String> names = Modifiers.predictors(matrix).stream()
                .map(Predictor::term)
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return;
        }
        boolean separate = effects.modifiers().areSeparate();
        List<String> neverZero = effects.modifiers().neverZero();
        if (neverZero.isEmpty()) {
            findings.note("The plain term for " + exposure.name() + " is its effect with " + Words.list(names)
                    + " at 0 or the reference level. Each term is tested together with the products that contain it."
                    + (separate ? "" : " For other values, use a contrast of the coefficients."));
        } else {
            findings.warn(
                    OUTSIDE_DATA,
                    "The plain term for " + exposure.name() + " is its effect with " + Words.list(neverZero)
                            + " at 0, which is outside the data. "
                            + (separate
                                    ? "Read the effects at observed values, whose terms name them."
                                    : "Centre the modifiers, or use a contrast of the coefficients."));
        }
    }

    private void functions() {
        List<String> names = matrix.functionsOfExposure().stream()
                .map(Predictor::term)
                .distinct()
                .toList();
        if (!names.isEmpty() && !effects.hasForm()) {
            findings.warn(
                    OUTSIDE_DATA,
                    "The exposure also enters as " + Words.list(names) + ", so the plain term for " + exposure.name()
                            + " is only one part of its effect, and holds for no subject. "
                            + (effects.isCurve()
                                    ? "Read the contrasts between observed values. To choose those, put all the parts in "
                                            + Vocabulary.FORM + "."
                                    : "Write a product with the exposure as a:b."));
            findings.note("The test of " + exposure.name() + " covers all the terms that it enters.");
        }
    }

    /** Returns the warning that a value to report, or the reference, lies beyond the data. */
    public static Optional<Warning> valuesOutsideData(Context context) {
        Moments moments =
                Moments.of(context, context.sample().exposure().orElseThrow().column());
        ExposureValues values = ExposureValues.of(context);
        List<String> outside = values.changes().stream()
                .flatMap(change -> Stream.of(change.from(), change.to()))
                .distinct()
                .filter(value -> !moments.covers(value))
                .map(values::label)
                .toList();
        return outside.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        OUTSIDE_DATA,
                        "The data range from " + values.label(moments.least()) + " to " + values.label(moments.most())
                                + ", so at " + Words.list(outside) + " the curve is an extrapolation."));
    }

    /** Returns a warning for each product with the exposure whose modifier has no effect of its own. */
    static List<Warning> missingMainEffects(Sample sample, ModelMatrix matrix) {
        List<Predictor> modifiers = Modifiers.predictors(matrix);
        Set<String> stratified = new HashSet<>();
        sample.strataColumns().forEach(column -> stratified.addAll(column.sources()));
        Map<String, Warning> warnings = new LinkedHashMap<>();
        for (ModelTerm term : matrix.terms()) {
            List<Predictor> margin =
                    term.predictors().stream().filter(modifiers::contains).toList();
            Set<String> sources = sources(margin);
            if (term.involvesExposure()
                    && !stratified.containsAll(sources)
                    && matrix.terms().stream()
                            .noneMatch(other -> !other.involvesExposure()
                                    && sources(other.predictors()).containsAll(sources))
                    && variesWithinSets(sample, margin)) {
                String name =
                        String.join(":", margin.stream().map(Predictor::term).toList());
                warnings.putIfAbsent(
                        name,
                        new Warning(
                                "missing-main-effect",
                                "The model has " + term.name() + " but not " + name + ", so it assumes that " + name
                                        + " has no effect at the exposure's reference. Any such effect is then credited to the"
                                        + " exposure, and the estimates are not its effects within subgroups. Add "
                                        + name
                                        + " to " + Vocabulary.ADJUST + ", or write the product with *."));
            }
        }
        return List.copyOf(warnings.values());
    }

    private static Set<String> sources(List<Predictor> predictors) {
        return predictors.stream().flatMap(p -> p.sources().stream()).collect(Collectors.toSet());
    }

    /** The matching itself allows for the effect of what is constant within sets. */
    private static boolean variesWithinSets(Sample sample, List<Predictor> margin) {
        int[] columns = margin.stream()
                .filter(p -> !p.sources().isEmpty())
                .mapToInt(Predictor::column)
                .toArray();
        return sample.sets()
                .map(sets -> sample.rowsGroupedBy(sets)
                        .first((batch, i) -> i > 0
                                && sets.values(batch)[i] == sets.values(batch)[i - 1]
                                && Arrays.stream(columns).anyMatch(c -> batch.column(c)[i] != batch.column(c)[i - 1]))
                        .isPresent())
                .orElse(true);
    }
}
