package dev.fourfold.classical.table;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.by;
import static dev.fourfold.classical.Studies.counted;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.stacked;
import static dev.fourfold.classical.Studies.strata;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.data.Pairs;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OneTableTest {
    private static final Study COHORT = table(Design.cohort(), 17, 23, 8, 44);

    @Test
    void scoreLimitsAgreeWithConstrainedFits() {
        // R 4.2.2: the ratios at which Pearson's statistic for a glm with that offset, or for optimize(), is 1.96^2.
        Analysis analysis = run(COHORT.estimator("all"));
        agrees(by(analysis, Measure.ODDS_RATIO, "cornfield"), 17 * 44 / (23 * 8.0), 1.549087257597, 10.63307182151);
        assertThat(by(analysis, Measure.RISK_RATIO, "koopman").lower()).isCloseTo(1.365443742364, within(1e-7));
        assertThat(by(analysis, Measure.RISK_RATIO, "koopman").upper()).isCloseTo(5.737236283612, within(1e-6));
    }

    @Test
    void testsAgreeWithR() {
        // R 4.2.2: chisq.test and loglin.
        Analysis analysis = run(COHORT.estimator("all"));
        agrees(analysis.test("pearson").statistic(), 8.39977956372);
        agrees(analysis.test("yates").statistic(), 7.085478760046);
        agrees(analysis.test("likelihood-ratio").statistic(), 8.438532955977);
        agrees(by(analysis, Measure.ODDS_RATIO, "cornfield").pValue(), 0.003752665134462);
        agrees(by(analysis, Measure.RISK_RATIO, "koopman").pValue(), 0.003752665134462);
    }

    @Test
    void risksAgreeWithR() {
        // R 4.2.2: prop.test(17, 40, p = 0.3, correct = FALSE) and binom.test(17, 40).
        Analysis analysis = run(COHORT.measure(Measure.RISK).estimator("all").nullValue(0.3));
        agrees(by(analysis, Measure.RISK, "wilson"), 0.425, 0.2850939255995, 0.5780493145801);
        agrees(by(analysis, Measure.RISK, "wilson").pValue(), 0.08449793972393);
        agrees(by(analysis, Measure.RISK, "clopper-pearson"), 0.425, 0.2704290312689, 0.5910994195730);
    }

    @Test
    void everyPValueIsOneMinusTheLevelAtItsOwnLimits() {
        long[][] tables = {{12, 30, 6, 52}, {7, 41, 9, 77}};
        List<Study> studies = List.of(
                COHORT,
                table(Design.caseControl().withPrevalence(0.2), 30, 20, 25, 60),
                strata(Design.cohort(), tables),
                Study.of(Design.trial(), new Pairs(9, 14, 6, 20)));
        for (Study study : studies) {
            for (Estimate estimate : run(study.level(0.9).estimator("all")).estimates()) {
                if (estimate.measure().equals(Measure.NUMBER_NEEDED_TO_TREAT)) {
                    continue; // It takes no null value of its own: its test is the risk difference's.
                }
                for (double limit : DoubleStream.of(estimate.lower(), estimate.upper())
                        .filter(Double::isFinite)
                        .toArray()) {
                    Study test = study.measure(estimate.measure())
                            .estimator(estimate.estimator())
                            .nullValue(limit);
                    agrees(
                            run(test)
                                    .estimate(estimate.measure(), estimate.term())
                                    .pValue(),
                            0.1);
                }
            }
        }
    }

    @Test
    void aCellUnderFiveMovesTheDefaultsAndIsNamed() {
        assertThat(run(table(Design.cohort(), 5, 9, 8, 30)).estimates())
                .extracting(Estimate::estimator)
                .containsOnly("wilson", "koopman", "miettinen-nurminen", "wald");
        Analysis sparse = run(table(Design.cohort(), 12, 4, 8, 30));
        assertThat(sparse.estimate(Measure.ODDS_RATIO).estimator()).isEqualTo("mid-p");
        assertThat(sparse.estimate(Measure.RISK_RATIO).estimator()).isEqualTo("koopman");
        assertThat(sparse.tests()).extracting(TestResult::test).containsExactly("fisher");
        assertThat(sparse.selection())
                .anyMatch(d -> d.estimator().equals("mid-p") && d.reason().contains("4 non-cases with exposure=yes"));
    }

    @Test
    void everyLevelIsComparedAndOneWithNoEstimateIsNamed() {
        Data data = Data.columns()
                .with("x", 0, 0, 1, 1, 5, 5)
                .with("y", 1, 0, 1, 0, 1, 0)
                .with("n", 6, 44, 9, 36, 0, 26);
        Study study = counted(Design.caseControl(), data).factor("x");
        assertThat(run(study).estimates()).extracting(Estimate::term).containsExactly("x=1", "x=5");
        Analysis wald = run(study.estimator("wald"));
        assertThat(wald.estimates()).extracting(Estimate::term).containsExactly("x=1");
        assertThat(wald.warnings()).anyMatch(warning -> warning.message().contains("no odds ratio for x=5"));
    }

    @Test
    void noSmallTableBreaksAnyMethodUnderAnyDesign() {
        List<Design> designs = List.of(
                Design.cohort(),
                Design.crossSectional(),
                Design.nestedCaseControl(),
                Design.caseControl().assumingRareOutcome(),
                Design.caseControl().withPrevalence(0.1),
                Design.caseControl().withSamplingFractions(0.5, 0.1),
                Design.caseCohort());
        SplittableRandom random = new SplittableRandom(7);
        int answered = 0;
        for (int trial = 0; trial < 2100; trial++) {
            long[][] tables = new long[1 + random.nextInt(3)][];
            Arrays.setAll(
                    tables, s -> random.longs(4, -1, 4).map(n -> Math.max(0, n)).toArray());
            tables[0][random.nextInt(4)]++;
            Design design = designs.get(trial % designs.size());
            int rows = 4 * tables.length;
            Data data = stacked(tables)
                    .with(
                            "in",
                            IntStream.range(0, rows)
                                    .map(i -> i % 2 == 1 ? 1 : random.nextInt(2))
                                    .toArray());
            Study study = counted(trial % 3 == 0 ? design.matchedOn("s") : design, data);
            study = trial % 3 == 1 ? study.strata("s") : study;
            study = design.sampling() == Sampling.SUBCOHORT ? study.subcohort("in") : study;
            answered += answers(study.estimator("all")) ? 1 : 0;
        }
        assertThat(answered).isGreaterThan(1800);
    }

    private static boolean answers(Study study) {
        try {
            assertThat(run(study).estimates())
                    .noneMatch(e -> e.lower() > e.value() + 1e-12 || e.upper() < e.value() - 1e-12 || e.pValue() > 1);
            return true;
        } catch (NotEstimableException e) {
            assertThat(e).hasMessageNotContaining("It failed");
            return false;
        }
    }
}
