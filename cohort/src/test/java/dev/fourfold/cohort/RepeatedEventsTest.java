package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.codes;
import static dev.fourfold.cohort.Cohorts.column;
import static dev.fourfold.cohort.Cohorts.data;
import static dev.fourfold.cohort.Cohorts.episodes;
import static dev.fourfold.cohort.Cohorts.followed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Expected values are from R 4.2.2 with survival 3.5.3 and sandwich, on the same episodes. */
class RepeatedEventsTest {
    private static Study repeated() {
        List<double[]> rows = episodes();
        rows.forEach(row -> row[column("event")] = row[column("dose")] > 3 ? 1 : row[column("event")]);
        return followed(Design.cohort(), data(rows)).id("id").exposure("x");
    }

    @Test
    void defaultsAreClusteredOnTheSubject() {
        Analysis analysis = analyze(repeated());
        // coxph(cluster = id), and glm with vcovCL(type = "HC0", cadjust = FALSE).
        agrees(analysis.estimate(Measure.HAZARD_RATIO), 0.17702283862, 0.17427150076);
        agrees(analysis.estimate(Measure.RATE_RATIO), 0.20084963435, 0.15477241643);
        assertThat(analysis.estimate(Measure.RATE_DIFFERENCE).estimator()).isEqualTo("linearized");
        assertThat(analysis.estimate(Measure.RATE, "x=1").estimator()).isEqualTo("linearized");
        assertThat(codes(analysis)).containsOnlyOnce("repeated-events");
        assertThat(analysis.tests()).extracting(TestResult::test).doesNotContain("likelihood-ratio");
    }

    @Test
    void linearizedContrastsAreThoseOfTheSaturatedModels() {
        agrees(analyze(repeated().estimator("linearized")).estimate(Measure.RATE_RATIO), 0.20084963435, 0.15477241643);
        Study difference = repeated().measure("rate-difference");
        agrees(
                analyze(difference).estimate(Measure.RATE_DIFFERENCE).stdError(),
                analyze(difference.estimator("poisson-additive"))
                        .estimate(Measure.RATE_DIFFERENCE)
                        .stdError());
    }

    @Test
    void linYingSumsResidualsBySubject() {
        // The martingale residuals, formed in R one time after another.
        Estimate estimate =
                analyze(repeated().adjust("age").measure("hazard-difference")).estimate(Measure.HAZARD_DIFFERENCE);
        agrees(estimate.value(), 0.027195523784);
        agrees(estimate.stdError(), 0.025563470940);
    }

    @Test
    void aMethodForIndependentEventsRunsWhenNamedAndWarns() {
        assertThat(codes(analyze(repeated().estimator("exact")))).contains("repeated-events");
    }
}
