package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.data;
import static dev.fourfold.cohort.Cohorts.episodes;
import static dev.fourfold.cohort.Cohorts.followed;
import static dev.fourfold.cohort.Cohorts.simulated;
import static dev.fourfold.cohort.Cohorts.surveyed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.cohort.hazards.Cox;
import dev.fourfold.cohort.relativerisk.RelativeRiskModel;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Standard;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import org.junit.jupiter.api.Test;

/** Expected values are from R 4.2.2 with survey 4.1.1: svydesign(~set, strata = ~region, weights = ~w). */
class SurveyTest {
    private static final Design REGIONS = Design.cohort().sampledWithin("region");

    private static Study survey() {
        return followed(REGIONS, surveyed(episodes())).exposure("x").weight("w").cluster("set");
    }

    @Test
    void coxIsSvycoxph() {
        Analysis analysis = analyze(survey().adjust("age"));
        Estimate efron = analysis.estimate(Measure.HAZARD_RATIO);
        agrees(efron, 0.61950042881, 0.30114722893);
        // qt(0.975, 47), for 50 clusters in 3 strata.
        agrees(Math.log(efron.upper() / efron.value()), 2.0117405137 * 0.30114722893);
        assertThat(analysis.tests())
                .extracting(TestResult::test)
                .contains("wald")
                .doesNotContain("likelihood-ratio", "score");
        agrees(
                analyze(survey().adjust("age").option("ties", "breslow")).estimate(Measure.HAZARD_RATIO),
                0.59899559778,
                0.29009623210);
    }

    @Test
    void theTestOfProportionalHazardsAllowsForTheDegreesOfFreedom() {
        TestResult both = analyze(survey().adjust("age")).tests().stream()
                .filter(test -> test.term().equals("(all terms)"))
                .findFirst()
                .orElseThrow();
        // Hotelling's T² for 2 terms on d = 47 degrees of freedom has the tail (1 + T²/d)^(-(d - 1)/2).
        agrees(both.pValue(), Math.pow(1 + both.statistic() / 47, -23));
    }

    @Test
    void poissonIsSvyglmForEpisodesAndForCells() {
        agrees(
                analyze(survey().adjust("age").estimator("poisson")).estimate(Measure.RATE_RATIO),
                0.59632807446,
                0.29094008533);
        Study cells = Study.of(REGIONS, surveyed(episodes()))
                .outcome("event")
                .personTime("years")
                .exposure("x")
                .weight("w")
                .cluster("set");
        agrees(analyze(cells.adjust("age")).estimate(Measure.RATE_RATIO), 0.59632807446, 0.29094008533);
    }

    @Test
    void defaultRatesAreSvyratio() {
        Analysis analysis = analyze(survey());
        agrees(analysis.estimate(Measure.RATE, "x=1").value(), 0.11313868613);
        agrees(analysis.estimate(Measure.RATE, "x=1").stdError(), 0.015204202692);
        agrees(analysis.estimate(Measure.RATE_RATIO), 0.59573179544, 0.28984742476);
        agrees(analysis.estimate(Measure.RATE_DIFFERENCE).value(), 0.0507812717);
    }

    @Test
    void aStandardizedRateIsSvycontrast() {
        Data standard = Data.columns().with("sex", 0.0, 1).with("weight", 0.4, 0.6);
        Estimate rate = analyze(survey().strata("sex").standard(Standard.from(standard, "the standard")))
                .estimate(Measure.STANDARDIZED_RATE, "x=1");
        agrees(rate.value(), 0.122437099850);
        agrees(rate.stdError(), 0.017295483866);
    }

    @Test
    void equalWeightsLeaveEveryEstimateAsItWas() {
        Data data = data(episodes()).with("w", episodes(), row -> 1000);
        Study plain =
                followed(Design.cohort(), data).exposure("x").cut(0, 5, 20).count("n");
        Analysis unweighted = analyze(plain.estimator("all"));
        for (Estimate weighted : analyze(plain.weight("w").estimator("all")).estimates()) {
            assertThat(unweighted.estimates(weighted.measure()))
                    .as("%s", weighted)
                    .anyMatch(other -> other.term().equals(weighted.term())
                            && Math.abs(other.value() - weighted.value()) <= 1e-8 * Math.abs(other.value()));
        }
    }

    @Test
    void coxRunsOnASampleThatAWrapperHasReweighted() {
        try (Sample sample = Sample.of(simulated().exposure("x").adjust("age"))) {
            Variable age = sample.terms().get(0).variables().get(0);
            try (Sample reweighted = sample.reweighted(age::values)) {
                Findings found =
                        new Cox().estimate(new Request(new Context(reweighted.unadjusted()), Measure.HAZARD_RATIO, 1));
                // coxph(weights = age, robust = TRUE), each row its own cluster, with the factor n/(n - 1).
                agrees(found.estimates().get(0), 0.63102666279, 0.24778183691 * Math.sqrt(254.0 / 253));
            }
        }
    }

    @Test
    void methodsForCountsAreDeclined() {
        assertThatThrownBy(() -> analyze(survey().estimator("exact"))).hasMessageContaining("weights");
        assertThatThrownBy(() -> RelativeRiskModel.additive().fit(survey())).hasMessageContaining("weights");
    }
}
