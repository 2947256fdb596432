package dev.fourfold.classical.population;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.codes;
import static dev.fourfold.classical.Studies.counted;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.stacked;
import static dev.fourfold.classical.Studies.strata;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Standard;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

class PopulationTest {
    private static final Measure PAF = Measure.POPULATION_ATTRIBUTABLE_FRACTION;
    private static final long[][] TABLES = {{12, 30, 6, 52}, {20, 25, 11, 31}};
    private static final Standard EQUAL =
            Standard.from(Data.columns().with("s", 0, 1).with("weight", 5, 5), "equal");

    @Test
    void aKnownPrevalenceGivesBayesRisksWithTheSampleVariance() {
        // The logit of a risk is a constant plus ln(a / cases) - ln(b / controls).
        Analysis analysis = run(table(Design.caseControl().withPrevalence(0.2), 30, 20, 20, 60));
        Estimate risk = analysis.estimate(Measure.RISK, "exposure=yes");
        agrees(risk.value(), 0.12 / (0.12 + 0.2));
        agrees(risk.stdError(), 0.375 * 0.625 * Math.sqrt(1 / 30.0 - 1 / 50.0 + 1 / 20.0 - 1 / 80.0));
        agrees(analysis.estimate(Measure.RISK, "all").value(), 0.2);
        agrees(analysis.estimate(PAF).value(), 1 - 0.08 / 0.68 / 0.2);
    }

    @Test
    void samplingEveryoneGivesTheCohortsAnswers() {
        Analysis cohort = run(table(Design.cohort(), 17, 23, 8, 44).estimator("wald"));
        Analysis lifted = run(table(Design.caseControl().withSamplingFractions(1, 1), 17, 23, 8, 44)
                .estimator("wald"));
        for (Estimate expected : cohort.estimates()) {
            agrees(
                    lifted.estimate(expected.measure(), expected.term()),
                    expected.value(),
                    expected.lower(),
                    expected.upper());
        }
    }

    @Test
    void attributableFractionsHaveWaltersVariances() {
        // Var ln(1 - F) is (b + F(a + d)) / (n c) in a cohort, and a / (c cases) + b / (d controls) from odds.
        Estimate cohort = run(table(Design.cohort(), 17, 23, 8, 44)).estimate(PAF);
        double fraction = 1 - (8 / 52.0) / (25 / 92.0);
        agrees(cohort.value(), fraction);
        agrees(cohort.stdError() / (1 - fraction), Math.sqrt((23 + fraction * 61) / (92 * 8)));
        Estimate rare = run(table(Design.caseControl().assumingRareOutcome(), 17, 23, 8, 44))
                .estimate(PAF);
        agrees(rare.value(), 17 / 25.0 * (1 - 23 * 8 / (17 * 44.0)));
        agrees(rare.stdError() / (1 - rare.value()), Math.sqrt(17 / (8 * 25.0) + 23 / (44 * 67.0)));
        assertThat(rare.isApproximate()).isTrue();
    }

    @Test
    void theAdjustedFractionIsMiettinens() {
        for (Design design : List.of(Design.cohort(), Design.caseControl().assumingRareOutcome())) {
            Analysis analysis = run(strata(design, TABLES));
            agrees(
                    analysis.estimate(PAF).value(),
                    32 / 49.0 * (1 - 1 / analysis.estimate(Measure.RISK_RATIO).value()));
        }
    }

    @Test
    void aStratifiedSampleNeedsWeightsForAWholePopulation() {
        Study study = counted(Design.cohort().sampledWithin("s"), stacked(TABLES));
        assertThat(run(study).refused()).extracting(Refusal::measure).contains(Measure.RISK, PAF);
        Analysis weighted = run(study.standard(EQUAL));
        double unexposed = (6 / 58.0 + 11 / 42.0) / 2;
        Estimate risk = weighted.estimate(Measure.RISK, "x=0");
        agrees(risk.value(), unexposed);
        agrees(risk.stdError(), Math.sqrt(6 * 52 / Math.pow(58, 3) + 11 * 31 / Math.pow(42, 3)) / 2);
        agrees(weighted.estimate(Measure.RISK_RATIO).value(), (12 / 42.0 + 20 / 45.0) / 2 / unexposed);
        agrees(weighted.estimate(PAF).value(), 1 - unexposed / ((18 / 100.0 + 31 / 87.0) / 2));
        assertThat(run(study.standard(Standard.STUDY)).estimates())
                .noneMatch(e -> e.term().equals("all") || e.measure().equals(PAF));
    }

    @Test
    void aPrevalenceForEachStratumLiftsEachApart() {
        Data data = stacked(TABLES).with("p", 0.1, 0.1, 0.1, 0.1, 0.3, 0.3, 0.3, 0.3);
        Design design = Design.caseControl().sampledWithin("s").withPrevalence(Known.parse("p"));
        Analysis analysis = run(counted(design, data).standard(EQUAL));
        double first = 0.1 * 12 / 18 / (0.1 * 12 / 18 + 0.9 * 30 / 82);
        double second = 0.3 * 20 / 31 / (0.3 * 20 / 31 + 0.7 * 25 / 56);
        agrees(analysis.estimate(Measure.RISK, "x=1").value(), (first + second) / 2);
        agrees(analysis.estimate(Measure.RISK, "all").value(), 0.2);
        assertThat(analysis.estimate(Measure.RISK, "all").lower()).isNaN();
    }

    @Test
    void aStandardThatNothingUsesIsReported() {
        assertThat(codes(run(strata(Design.caseControl(), TABLES).standard(EQUAL))))
                .contains(Warning.UNUSED);
    }

    @Test
    void aCaseCohortStudyTakesRatiosFromAllCasesAndRisksFromTheSubcohort() {
        Data data = Data.columns()
                .with("x", 1, 1, 1, 0, 0, 0)
                .with("y", 1, 1, 0, 1, 1, 0)
                .with("in", 0, 1, 1, 0, 1, 1)
                .with("n", 30, 10, 40, 25, 5, 95);
        Analysis analysis = run(counted(Design.caseCohort(), data).subcohort("in"));
        Estimate ratio = analysis.estimate(Measure.RISK_RATIO);
        agrees(ratio.value(), (40 / 50.0) / (30 / 100.0));
        agrees(
                ratio.stdError(),
                Math.sqrt(1 / 40.0 + 1 / 30.0 + 1 / 50.0 + 1 / 100.0 - 2 * (10 / 2000.0 + 5 / 3000.0)));
        agrees(analysis.estimate(Measure.RISK, "x=1").value(), 0.2);
        agrees(analysis.estimate(Measure.RISK_DIFFERENCE).value(), 0.15);
    }
}
