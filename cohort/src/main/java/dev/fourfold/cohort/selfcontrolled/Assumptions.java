package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.math.Tails;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Checks that an event changes neither the chance of exposure nor the length of observation. Either leaves a mark: an
 * unusual rate just before exposure, or just before observation ends. Each is tested as one more term of the model.
 */
record Assumptions(ConditionalPoissonLikelihood likelihood, Supplier<ModelFormula> formula, Findings.Builder findings) {
    private static final String EVENT_DEPENDENT_EXPOSURE = "event-dependent-exposure";
    private static final double PLAINLY = 0.01;
    /** A lesser rise at the end of observation may well be age, for which the model may have no term. */
    private static final double STEEP = 2;

    private record Departure(double ratio, double pValue) {}

    void checkBeforeExposure(int column, double span) {
        departure("before-exposure", column)
                .filter(found -> found.pValue < PLAINLY)
                .ifPresent(found -> findings.warn(
                        EVENT_DEPENDENT_EXPOSURE,
                        "Just before exposure, in (-" + Words.about(span) + ",0], the rate is "
                                + Words.about(found.ratio)
                                + " times that of other reference time. An event may "
                                + (found.ratio > 1
                                        ? "lead to exposure, which pulls the rate ratios down."
                                        : "delay or prevent exposure, which pushes the rate ratios up.")
                                + " Set that time apart with a window: start " + Vocabulary.WINDOWS + " at -"
                                + Words.about(span) + "."));
    }

    static boolean hasWindowBeforeExposure(Sample sample) {
        double lag = sample.settings().stated().number(Vocabulary.LAG).orElse(0);
        return sample.settings().stated().numbers(Vocabulary.WINDOWS).stream().anyMatch(bound -> bound + lag < 0);
    }

    /** Warns of a raised rate in a window that the analyst has put before exposure. */
    static void checkWindowsBeforeExposure(Sample sample, List<Estimate> estimates, Findings.Builder findings) {
        List<Double> bounds = sample.settings().stated().numbers(Vocabulary.WINDOWS);
        double lag = sample.settings().stated().number(Vocabulary.LAG).orElse(0);
        for (int k = 1; k < bounds.size() && bounds.get(k) + lag <= 0; k++) {
            String term = sample.exposure().orElseThrow().term(k);
            if (estimates.stream().anyMatch(e -> e.term().equals(term) && e.lower() > 1)) {
                findings.warn(
                        EVENT_DEPENDENT_EXPOSURE,
                        "The rate is raised before exposure, in " + term + ". The event, or its first signs, may lead"
                                + " to exposure, and a raised rate afterwards may then be no effect of it.");
            }
        }
    }

    void checkEndOfObservation(int column) {
        departure("end-of-observation", column)
                .filter(found -> found.pValue < PLAINLY && found.ratio > STEEP)
                .ifPresent(found -> findings.warn(
                        "event-dependent-observation",
                        "Observation often ends soon after an event: in the last "
                                + Words.about(100 * Periods.LAST_SHARE) + "% of each person's time the rate is "
                                + Words.about(found.ratio) + " times that of the rest. If events end observation, as"
                                + " by death, the rate ratios may be biased either way. Repeat the analysis without"
                                + " those people. If the rate rises steeply with age instead, add cuts to "
                                + Vocabulary.CUT + "."));
    }

    private Optional<Departure> departure(String test, int column) {
        ModelMatrix matrix = formula.get().add(Predictor.number(test, column)).over(likelihood.rows());
        int term = matrix.columnsOf(candidate -> candidate.name().equals(test))[0];
        var larger = new ConditionalPoissonLikelihood(likelihood.rows(), matrix, likelihood.columns());
        Solution solution = Newton.withDefaults().maximize(larger, new double[matrix.size()]);
        double[] weights = matrix.weightsOf(term);
        if (!solution.status().isMaximum() || !solution.isEstimable(weights)) {
            return Optional.empty();
        }
        double statistic = solution.likelihoodRatio(term);
        findings.add(TestResult.chiSquare(test, "rate", statistic, 1));
        return Optional.of(
                new Departure(Math.exp(solution.contrast(weights).value()), Tails.chiSquareAbove(statistic, 1)));
    }
}
