package dev.fourfold.classical.display;

import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.exact.FisherTest;
import dev.fourfold.classical.population.DirectStandardization;
import dev.fourfold.classical.population.Risks;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Explains what might puzzle a reader of a table's results, and says if a standard population went unused. */
public final class TableNotes implements Supplement {
    /** A relative difference that shows in three digits. */
    private static final double VISIBLE = 0.003;

    @Override
    public Description describe() {
        return Description.of("table-notes", "notes on the results of a table")
                .from(Shape.TABLE, Shape.STRATA, Shape.SETS, Shape.PAIRS)
                .from(Shape.of(
                        Shape.Layout.CATEGORIES,
                        Shape.Adjustment.NONE,
                        Shape.Adjustment.STRATA,
                        Shape.Adjustment.SETS));
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Findings.Builder findings = Findings.builder();
        unlikeWeights(context, soFar, Measure.RISK, Measure.RISK_RATIO).ifPresent(findings::note);
        unlikeWeights(context, soFar, Measure.PREVALENCE, Measure.PREVALENCE_RATIO)
                .ifPresent(findings::note);
        for (TestResult test : soFar.tests()) {
            if (test.test().equals(FisherTest.NAME)
                    && Layers.of(context).comparisons().size() == 1) {
                disagreement(context, test.pValue(), soFar.estimates()).ifPresent(findings::note);
            }
        }
        if (has(soFar, Measure.RISK) || has(soFar, Measure.RISK_DIFFERENCE) || has(soFar, Measure.RISK_RATIO)) {
            sourceOfRisks(context.sample(), soFar).ifPresent(findings::note);
        }
        if (context.settings().standard().isPresent()
                && soFar.estimates().stream().noneMatch(Standardization::isStandardized)) {
            findings.warn(
                    Warning.UNUSED,
                    "No estimate uses the standard population. With counts it weights the risks of unmatched strata,"
                            + " by " + Vocabulary.ESTIMATOR.mention(DirectStandardization.NAME) + ".");
        }
        return findings.build();
    }

    /** Explains a pooled ratio that is not the ratio of the standardized values printed beside it. */
    private static Optional<String> unlikeWeights(Context context, Findings soFar, Measure group, Measure ratio) {
        for (Tables tables : Layers.of(context).comparisons()) {
            double exposed = standardized(soFar, group, tables.group(true));
            double unexposed = standardized(soFar, group, tables.group(false));
            for (Estimate pooled : soFar.estimates()) {
                if (pooled.measure().equals(ratio)
                        && pooled.term().equals(tables.term())
                        && !Standardization.isStandardized(pooled)
                        && Math.abs(exposed / unexposed / pooled.value() - 1) > VISIBLE) {
                    return Optional.of("The " + group.label() + "s " + Words.about(exposed) + " and "
                            + Words.about(unexposed) + " have a ratio of " + Words.about(exposed / unexposed)
                            + ", and not " + Words.about(pooled.value()) + ". They weight each stratum by its size,"
                            + " while " + pooled.estimator() + " weights it by what it says about the contrast."
                            + " For contrasts of the " + group.label() + "s shown, give "
                            + Vocabulary.ESTIMATOR.mention(DirectStandardization.NAME) + ".");
                }
            }
        }
        return Optional.empty();
    }

    private static double standardized(Findings findings, Measure measure, String term) {
        return findings.estimates().stream()
                .filter(e -> e.measure().equals(measure) && e.term().equals(term) && Standardization.isStandardized(e))
                .mapToDouble(Estimate::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static boolean has(Findings findings, Measure measure) {
        return findings.estimates().stream()
                .anyMatch(estimate -> estimate.measure().equals(measure));
    }

    private static Optional<String> sourceOfRisks(Sample sample, Findings soFar) {
        if (sample.subcohort().isPresent()
                && sample.settings().standard().isEmpty()
                && (has(soFar, Measure.RISK) || has(soFar, Measure.RISK_DIFFERENCE))) {
            return Optional.of(Risks.FROM_SUBCOHORT);
        }
        return sample.lift()
                .map(lift -> "Risks weight the cases and controls by the "
                        + (lift.fromPrevalence() ? "prevalence" : "sampling fractions")
                        + " given, taken as exact. Their limits come from the numbers actually sampled.");
    }

    private static Optional<String> disagreement(Context context, double pValue, List<Estimate> estimates) {
        boolean significant = pValue < 1 - context.level();
        Map<String, String> reasons = new LinkedHashMap<>();
        Measure oddsRatio =
                context.design().readsOddsRatioAs(Measure.RATE_RATIO) ? Measure.RATE_RATIO : Measure.ODDS_RATIO;
        for (Estimate estimate : estimates) {
            boolean excludes = estimate.lower() > 1 || estimate.upper() < 1;
            if (estimate.measure().equals(oddsRatio) && !Double.isNaN(estimate.lower()) && excludes != significant) {
                reasons.put(estimate.estimator(), reason(estimate.estimator()));
            }
        }
        if (reasons.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("Fisher's test and the " + Words.list(reasons.keySet()) + " limits disagree: p is "
                + (significant ? "under " : "not under ") + Words.about(1 - context.level()) + ", yet the limits "
                + (significant ? "include" : "exclude") + " 1. Fisher's test sums every table no likelier than the one"
                + " observed, in either tail. " + String.join(" ", new LinkedHashSet<>(reasons.values()))
                + " The p-value beside an estimate is the one that matches its limits.");
    }

    private static String reason(String estimator) {
        return switch (estimator) {
            case "exact" -> "Exact limits hold each tail to half the error rate.";
            case "mid-p" -> "Mid-p limits treat the tails apart, and count only half of the observed table.";
            default -> "Large-sample limits rest on an approximation.";
        };
    }
}
