package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.followup.SmallStrata;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Shape;
import java.util.Optional;

/**
 * The likelihood-ratio test that the rate ratios are the same in every stratum and interval: the deviance 2&Sigma; d
 * ln(d/m) of the Poisson model m = T &times; baseline(stratum) &times; ratio(level) for d cases in person-time T
 * (Breslow and Day 1987, Statistical Methods in Cancer Research II, chapter 3).
 *
 * <p>Needs a few expected cases in most cells, and independent events.
 */
public final class RateHomogeneity implements HypothesisTest {
    static final String NAME = "homogeneity";

    @Override
    public Description describe() {
        return Providers.of(NAME, "the likelihood-ratio test of a common rate ratio")
                .citing(WaldRate.BRESLOW_AND_DAY)
                .from(Shapes.either(Shape.Adjustment.NONE, Shape.Adjustment.STRATA))
                .needing(Distribution.RATE)
                .asDefault();
    }

    @Override
    public Assessment assess(Context context) {
        if (Group.categories(context.sample()).isEmpty() || !RateContrasts.isStratified(context)) {
            return Assessment.declined(
                    "It compares an exposure's rate ratios between strata or intervals, and there are none.");
        }
        Optional<Warning> obstacle = SmallStrata.warning(context).or(() -> RepeatedEvents.warning(context));
        if (obstacle.isPresent()) {
            return Assessment.declined(obstacle.get().message());
        }
        CommonRateRatio fit = fit(context);
        if (fit.degreesOfFreedom() < 1) {
            return Assessment.declined("Fewer than two strata or intervals have cases and groups to compare.");
        }
        // Sparse cells shift the deviance's distribution. This keeps the shift to a quarter of its standard deviation.
        return fit.excessDeviance() > 0.25 * Math.sqrt(2 * fit.degreesOfFreedom())
                ? Assessment.usable(
                        Assessment.PREFERRED,
                        new Warning(
                                Warning.SMALL_COUNTS,
                                "The cells expect too few cases for the test of homogeneity to be trusted."))
                : Assessment.suitable(Assessment.PREFERRED, "The cells expect enough cases for a chi-square test.");
    }

    @Override
    public Findings test(Context context) {
        CommonRateRatio fit = fit(context);
        String term = context.sample().exposure().orElseThrow().name();
        return Findings.builder()
                .add(TestResult.chiSquare(NAME, term, fit.deviance(), fit.degreesOfFreedom()))
                .build();
    }

    private static CommonRateRatio fit(Context context) {
        int levels = context.sample().exposure().orElseThrow().levels().size();
        return context.shared(
                CommonRateRatio.class,
                "",
                () -> new CommonRateRatio(RateTable.of(context).cells(), levels));
    }
}
