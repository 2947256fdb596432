package dev.fourfold.regression.model;

import dev.fourfold.data.Rows;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ModelTerm.Part;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** Compares a regression's ratios with the crude ones, and warns where adjustment has moved them. */
public final class Confounding {
    /** A crude model is a second fit, which past this many rows is no longer a small cost. */
    private static final long MOST_ROWS_FOR_CRUDE_FIT = 200_000;

    private final Request request;

    /** Computes each crude ratio, under the term of its estimate. */
    private final Supplier<Map<String, Double>> crude;

    private Confounding(Request request, Supplier<Map<String, Double>> crude) {
        this.request = request;
        this.crude = crude;
    }

    /** Takes the crude ratios from the odds, risk or rate at each level of an exposure that has levels. */
    public static Confounding againstGroups(Request request, IntToDoubleFunction frequency) {
        Variable exposure = request.sample().exposure().orElseThrow();
        return new Confounding(request, () -> {
            Map<String, Double> ratios = new HashMap<>();
            double reference = frequency.applyAsDouble(exposure.reference());
            for (int level = 0; level < exposure.levels().size(); level++) {
                if (level != exposure.reference()) {
                    ratios.put(exposure.term(level), frequency.applyAsDouble(level) / reference);
                }
            }
            return ratios;
        });
    }

    /** Takes them from a generalized linear model of the exposure alone. */
    public static Confounding againstGlm(Request request, Rows rows, Family family, Response response) {
        ModelFormula formula = ModelFormula.crude(request.sample());
        return againstModel(request, formula, rows, matrix -> new Glm(rows, matrix, family, response).fit());
    }

    /** Takes them from any likelihood of a {@linkplain ModelFormula#crude crude formula}, which a function fits. */
    public static Confounding againstModel(
            Request request, ModelFormula formula, Rows rows, Function<ModelMatrix, Solution> fitter) {
        return new Confounding(request, () -> {
            Map<String, Double> ratios = new HashMap<>();
            if (request.sample().flow().rowsUsed() <= MOST_ROWS_FOR_CRUDE_FIT) {
                ModelMatrix matrix = formula.over(rows);
                Solution solution = fitter.apply(matrix);
                for (Effect effect : new Effects(matrix, request).list()) {
                    ratios.put(
                            effect.term(),
                            Math.exp(solution.contrast(effect.weights()).value()));
                }
            }
            return ratios;
        });
    }

    /** Returns the warnings for a model's ratios. There are none if it has several for one contrast of the exposure. */
    public List<Warning> warnings(ModelMatrix adjusted, List<Estimate> estimates) {
        return adjusted.columnsOf(term -> term.part() == Part.WITH_EXPOSURE).length > 0
                ? List.of()
                : warnings(estimates);
    }

    /** Returns the warnings for ratios that each hold for all the subjects. */
    public List<Warning> warnings(List<Estimate> estimates) {
        Sample sample = request.sample();
        boolean adjusted = sample.strata().isPresent()
                || !sample.terms().isEmpty()
                || !request.settings().cuts().isEmpty();
        if (!adjusted
                || request.settings().stated().has(Vocabulary.NO_MODEL_TESTS)
                || request.measure().scale() != Measure.Scale.RATIO
                || sample.sets().isPresent()
                || sample.design().isRandomized()
                || !sample.design().samplingStrata().isEmpty()) {
            return List.of();
        }
        Map<String, Double> ratios = crude.get();
        return estimates.stream()
                .filter(estimate -> estimate.value() > 0)
                .flatMap(estimate ->
                        request.confounding(estimate, ratios.getOrDefault(estimate.term(), Double.NaN)).stream())
                .toList();
    }
}
