package dev.fourfold.cohort.incidence;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Warns where a rate ratio that has been reported is a poor summary, given the other results beside it. */
final class RateWarnings {
    /** Strata are called unlike only on strong evidence, as they are for counts. */
    private static final double SIGNIFICANT = 0.01;

    /** The same tenth by which a crude and an adjusted estimate are said to differ. */
    private static final double NOTABLE = Math.log(1.1);

    private RateWarnings() {}

    /** Returns the warning that a contrast of rates is pooled over strata or intervals whose ratios differ. */
    static Optional<Warning> heterogeneity(Context context, Findings found) {
        boolean pooled = found.estimates().stream()
                .anyMatch(estimate -> estimate.measure().equals(Measure.RATE_RATIO) && Double.isNaN(estimate.from()));
        String parts = context.sample().strata().isEmpty()
                ? "intervals"
                : context.settings().cuts().size() > 2 ? "strata or intervals" : "strata";
        return found.tests().stream()
                .filter(test -> pooled && test.test().equals(RateHomogeneity.NAME) && test.pValue() < SIGNIFICANT)
                .findFirst()
                .map(test -> new Warning(
                        "heterogeneity",
                        "The rate ratio of " + test.term() + " differs between the " + parts + ", by the test of"
                                + " homogeneity, so the pooled one is an average that may hold in none. Report each"
                                + " one's own, or standardized rates."));
    }

    /** Returns a warning for each rate ratio that ignores time and disagrees with the hazard ratio, which does not. */
    static List<Warning> timeScale(Context context, Findings found) {
        Map<String, Warning> byTerm = new LinkedHashMap<>();
        for (Estimate hazard : overall(found, Measure.HAZARD_RATIO)) {
            for (Estimate rate : overall(found, Measure.RATE_RATIO)) {
                double gap = Math.abs(Math.log(rate.value() / hazard.value()));
                // In a small study the two differ by more than a tenth through chance alone.
                if (rate.term().equals(hazard.term())
                        && Double.isFinite(gap)
                        && gap > Math.max(NOTABLE, hazard.stdError() / 2)) {
                    byTerm.putIfAbsent(rate.term(), timeScale(context.sample(), rate, hazard));
                }
            }
        }
        return List.copyOf(byTerm.values());
    }

    private static Warning timeScale(Sample sample, Estimate rate, Estimate hazard) {
        return new Warning(
                "time-scale",
                "For " + rate.term() + " the rate ratio is " + Words.about(rate.value()) + " and the hazard ratio "
                        + Words.about(hazard.value())
                        + ". The rate ratio takes the rate to be the same at every value of "
                        + sample.exit().orElseThrow().name() + ", and the hazard ratio compares subjects at the same"
                        + " value. Report the hazard ratio, or adjust the rates for time with " + Vocabulary.CUT + ".");
    }

    private static List<Estimate> overall(Findings found, Measure measure) {
        return found.estimates().stream()
                .filter(estimate -> estimate.measure().equals(measure) && Double.isNaN(estimate.from()))
                .toList();
    }
}
