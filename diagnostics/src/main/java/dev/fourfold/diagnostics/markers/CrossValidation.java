package dev.fourfold.diagnostics.markers;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.diagnostics.roc.EmpiricalCurve;
import dev.fourfold.diagnostics.support.Options;
import dev.fourfold.diagnostics.support.Patterns;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Direction;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The area that a rule reaches in subjects whom it was not fitted to. Each fold is scored by the rule of all the
 * others, and its cases are compared with its own non-cases only: scores from different rules are on different scales,
 * and pooling them biases the area downwards (Airola et al. 2011, Comput Stat Data Anal 55:1828-1844). In a small sample
 * the luck of one draw of folds is as large as the optimism to be measured, so the draw is repeated.
 *
 * <p>The estimate is the mean of the folds' areas. With K folds its variance is the mean of their DeLong variances over
 * K, after LeDell, Petersen and van der Laan (2015, Electron J Stat 9:1583-1607). Repeats bring no new subjects,
 * and do not lessen it.
 *
 * <p>That takes the folds as independent, and they are not: each subject helps to fit the rules that score the others.
 * To second order the variance lacks Σλ², where the λ are what overfitting gains along each of the p markers. Their sum
 * is the optimism, the apparent area less the cross-validated one. Taking them as equal adds optimism² / p.
 */
final class CrossValidation {
    static final String TERM = "combined (cross-validated)";
    private static final int USUAL_FOLDS = 10;
    private static final int USUAL_REPEATS = 20;
    private static final int MAX_FOLDS = 100;
    private static final int MAX_REPEATS = 1000;
    /** By default, the draws together pass over no more patterns than this, unless one draw does. */
    private static final int PATTERNS_IN_ALL = 20_000;

    private final OptionalLong statedFolds;
    private final OptionalLong statedRepeats;
    private final long seed;

    /** What one fold gives. By the luck of the draw it may have a single case, and then its variance is NaN. */
    private record HeldOut(double area, double variance) {}

    CrossValidation(Context context) {
        statedFolds = Options.wholeNumber(context, "folds", 2, MAX_FOLDS);
        statedRepeats = Options.wholeNumber(context, "repeats", 1, MAX_REPEATS);
        seed = Options.wholeNumber(context, "seed", 0, (1L << 53) - 1).orElse(1);
    }

    void add(Request request, Glm glm, EmpiricalCurve apparent, Findings.Builder findings) {
        // DeLong's variance needs two cases and two non-cases in each fold.
        long most = (long) Math.min(apparent.cases(), apparent.nonCases()) / 2;
        int folds = (int) Math.min(statedFolds.orElse(USUAL_FOLDS), most);
        findings.note(
                "The area for " + CombinedRule.TERM + " is optimistic, since the rule was fitted to the same subjects."
                        + " So it is not tested against the markers.");
        try {
            if (folds < 2) {
                throw new DeclinedException("It needs four cases and four non-cases.");
            }
            validate(request, glm, folds, apparent.area(), findings);
            if (folds < statedFolds.orElse(0)) {
                findings.warn(
                        Warning.UNUSED,
                        "There are " + folds + " folds and not " + statedFolds.getAsLong()
                                + ", since each needs two cases and two non-cases.");
            }
        } catch (DeclinedException e) {
            findings.warn("declined", "The rule could not be cross-validated. " + e.reason());
        }
    }

    private void validate(Request request, Glm glm, int folds, double apparent, Findings.Builder findings) {
        int[] markers =
                request.sample().markers().stream().mapToInt(Variable::column).toArray();
        try (Patterns patterns = new Patterns(glm.rows(), markers, glm.response())) {
            Optional<FewRows> few = FewRows.of(patterns.rows(), PATTERNS_IN_ALL / 2);
            Rows rows = few.isPresent() ? few.get() : patterns.rows();
            long repeats = statedRepeats.orElse(few.map(held -> Math.min(USUAL_REPEATS, PATTERNS_IN_ALL / held.size()))
                    .orElse(1));
            List<HeldOut> results = new ArrayList<>();
            for (int repeat = 0; repeat < repeats; repeat++) {
                results.addAll(
                        draw(glm, rows, new FoldAssignment(patterns.layout(), folds, Patterns.mix(seed) + repeat)));
            }
            findings.add(estimate(request, results, folds, apparent, findings))
                    .note("The cross-validated area is the mean over " + Words.count(repeats, "draw") + " of " + folds
                            + " folds, from seed " + seed + ".");
        }
    }

    private static Estimate estimate(
            Request request, List<HeldOut> results, int folds, double apparent, Findings.Builder findings) {
        double area = results.stream()
                .mapToDouble(HeldOut::area)
                .average()
                .orElseThrow(() -> new DeclinedException("No fold drew both cases and non-cases. Try another seed."));
        double variance = results.stream()
                .mapToDouble(HeldOut::variance)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        if (variance == 0) {
            findings.warn(
                    "degenerate",
                    "The interval for " + TERM
                            + " is degenerate, since every fold is perfectly separated or wholly tied.");
        }
        double optimism = Math.max(0, apparent - area);
        return DeLongArea.area(
                request,
                TERM,
                area,
                variance / folds
                        + optimism * optimism / request.sample().markers().size());
    }

    private static List<HeldOut> draw(Glm glm, Rows patterns, FoldAssignment assignment) {
        try (Rows rows = assignment.split(patterns)) {
            Glm split = new Glm(rows, glm.matrix(), glm.family(), assignment.response());
            double[][] rules = new double[assignment.folds()][];
            Arrays.setAll(rules, fold -> ruleWithout(fold, split, assignment.foldColumn()));
            return Arrays.stream(RuleScores.of(split, rules, assignment.foldColumn()))
                    .flatMap(tally -> tally.curve(TERM, Direction.HIGHER).stream())
                    .map(curve -> new HeldOut(curve.area(), curve.variance()))
                    .toList();
        }
    }

    private static double[] ruleWithout(int fold, Glm split, int foldColumn) {
        try (Rows training = split.rows().map(batch -> without(batch, fold, foldColumn))) {
            Glm glm = split.over(training);
            return CombinedRule.finite(glm, glm.fit()).point();
        }
    }

    private static Batch without(Batch batch, int fold, int foldColumn) {
        double[] folds = batch.column(foldColumn);
        int[] kept =
                IntStream.range(0, batch.size()).filter(i -> folds[i] != fold).toArray();
        return batch.select(kept, kept.length);
    }
}
