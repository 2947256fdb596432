package dev.fourfold.causal.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.causal.Bias;
import dev.fourfold.data.Data;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Most tests bias a known table by hand, and expect it back. */
class BiasAnalysisTest {
    private static final Fourfold FOURFOLD = Fourfold.load();

    private static Study table(Design design, long a, long b, long c, long d) {
        return Study.of(design, TwoByTwo.exposed(a, b).unexposed(c, d));
    }

    private static double cell(Study study, String table, String measure, String key) {
        ResultTable found = FOURFOLD.analyze(study).table(table);
        int row = IntStream.range(0, found.rowCount())
                .filter(r -> found.text(r, "measure").equals(measure))
                .findFirst()
                .orElseThrow();
        return found.number(row, key);
    }

    private static void expect(Study study, String measure, double value) {
        assertThat(cell(study, "bias", measure, "estimate")).isCloseTo(value, within(1e-9));
    }

    @Test
    void itUndoesMisclassification() {
        // The truth is 200, 800, 100, 1900. With 0.8 and 0.9, 0.8 x 200 + 0.1 x 100 = 170 cases seem exposed.
        expect(
                table(Design.cohort(), 170, 830, 130, 1870).state(Bias.EXPOSURE_ACCURACY, "0.8", "0.9"),
                "risk-ratio",
                4);
        // Non-cases have 0.5 and 1, so 400 of them seem exposed.
        expect(
                table(Design.caseControl(), 170, 400, 130, 2300)
                        .state(Bias.EXPOSURE_ACCURACY, "0.8", "0.9", "0.5", "1"),
                "odds-ratio",
                4.75);
        // The exposed show 0.9 x 200 + 0.05 x 800 = 220 cases, and the unexposed 0.6 x 100.
        expect(
                table(Design.cohort(), 220, 780, 60, 1940).state(Bias.OUTCOME_ACCURACY, "0.9", "0.95", "0.6", "1"),
                "risk-difference",
                0.15);
    }

    @Test
    void selectionIsUndoneAfterMisclassification() {
        // Selection turned 400, 800, 100, 3800 into the truth above.
        Study study = table(Design.caseControl(), 170, 830, 130, 1870)
                .state(Bias.SELECTION, "0.5", "1", "1", "0.5")
                .state(Bias.EXPOSURE_ACCURACY, "0.8", "0.9");
        expect(study, "odds-ratio", 19);
        assertThat(FOURFOLD.analyze(study).estimate(Measure.ODDS_RATIO).value())
                .isCloseTo(170.0 * 1870 / 830 / 130, within(1e-9));
    }

    @Test
    void aConfounderThatExplainsEverythingLeavesNoEffect() {
        // Risks are 0.3 with it and 0.1 without, and it is in 60% of the exposed and 20% of the unexposed.
        Study study = table(Design.cohort(), 220, 780, 140, 860).state(Bias.CONFOUNDER, "3", "0.6", "0.2");
        expect(study, "risk-ratio", 1);
        expect(study, "risk-difference", 0);
    }

    @Test
    void strataAreCorrectedApartAndThenPooled() {
        // The second stratum's truth is 400, 100, 100, 400, a risk ratio of 4 like the first's.
        Data data = Data.columns()
                .with("s", new int[] {0, 0, 0, 0, 1, 1, 1, 1})
                .with("x", new int[] {1, 1, 0, 0, 1, 1, 0, 0})
                .with("y", new int[] {1, 0, 1, 0, 1, 0, 1, 0})
                .with("n", new int[] {170, 830, 130, 1870, 330, 120, 170, 380});
        Study study = Study.of(Design.cohort(), data)
                .outcome("y")
                .exposure("x")
                .count("n")
                .strata("s");
        expect(study.state(Bias.EXPOSURE_ACCURACY, "0.8", "0.9"), "risk-ratio", 4);
    }

    @Test
    void withNoBiasTheLimitsAreWoolfs() {
        Study study = table(Design.caseControl(), 20, 30, 10, 60).state(Bias.SELECTION, "1", "1", "1", "1");
        double woolf = 4 * Math.exp(-1.959963985 * Math.sqrt(1 / 20.0 + 1 / 30.0 + 1 / 10.0 + 1 / 60.0));
        assertThat(cell(study, "bias", "odds-ratio", "lower")).isCloseTo(woolf, within(1e-5));
    }

    @Test
    void theSimulationIntervalHoldsRandomError() {
        // R 4.2.2, correcting 400,000 binomial resamples of the table with drawn accuracies: 1.2774 (1.0559, 1.5657).
        Study study = table(Design.caseControl(), 275, 668, 1449, 4296)
                .state(Bias.EXPOSURE_ACCURACY, "beta(78,22)", "uniform(0.95,1)");
        assertThat(cell(study, "bias", "odds-ratio", "estimate")).isCloseTo(1.2774, within(0.005));
        assertThat(cell(study, "bias", "odds-ratio", "lower")).isCloseTo(1.0559, within(0.01));
        assertThat(cell(study, "bias", "odds-ratio", "upper")).isCloseTo(1.5657, within(0.01));
        assertThat(FOURFOLD.analyze(study).table("bias"))
                .isEqualTo(FOURFOLD.analyze(study).table("bias"))
                .isNotEqualTo(
                        FOURFOLD.analyze(study.state(Vocabulary.SEED, "5")).table("bias"));
    }

    @Test
    void impossibleDrawsAreCounted() {
        // A tenth of the controls seem exposed, so the specificity is at least 0.9. An eighth of the triangle is under
        // that.
        Study study = table(Design.caseControl(), 300, 100, 700, 900)
                .state(Bias.EXPOSURE_ACCURACY, "trapezoid(0.7,0.8,0.9,1)", "triangle(0.88,0.92,0.96)")
                .state(Bias.DRAWS, "8000");
        assertThat(cell(study, "bias", "odds-ratio", "impossible")).isCloseTo(1000, within(100.0));
        assertThat(FOURFOLD.analyze(study).warnings()).extracting(Warning::code).contains("impossible-draws");
    }

    @Test
    void impossibleValuesAreErrorsThatGiveTheRange() {
        Study study = table(Design.cohort(), 300, 100, 700, 900);
        assertThatThrownBy(() -> FOURFOLD.analyze(study.state(Bias.EXPOSURE_ACCURACY, "0.9", "0.8")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a sensitivity from 0.3 to 1 and a specificity from 0.9 to 1");
        assertThatThrownBy(() -> FOURFOLD.analyze(study.state(Bias.EXPOSURE_ACCURACY, "0.9", "uniform(0.5,0.8)")))
                .hasMessageContaining("0 are possible");
        // The exposed's risk of 0.75 allows at most (1 - 0.5)/(0.75 - 0.5).
        assertThatThrownBy(() -> FOURFOLD.analyze(study.state(Bias.CONFOUNDER, "3", "0.5", "0.5")))
                .hasMessageContaining("over 0.5 and under 2");
        for (String word : List.of(
                "90", "0", "NaN", "beta(0,1)", "beta(1)", "uniform(0.9,0.8)", "uniform(0.9,1.1)", "normal(1,2)")) {
            assertThatThrownBy(() -> study.state(Bias.OUTCOME_ACCURACY, word, "1"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cannot be a sensitivity");
        }
    }

    @Test
    void aMisclassifiedOutcomeNeedsTheSamplingToBeKnown() {
        Study unknown =
                table(Design.caseControl(), 220, 78, 60, 194).state(Bias.OUTCOME_ACCURACY, "0.9", "0.95", "0.6", "1");
        assertThat(FOURFOLD.analyze(unknown).warnings())
                .anyMatch(w -> w.message().contains("sampled by their classified outcome"));
        Study known = table(Design.caseControl().withSamplingFractions(1, 0.1), 220, 78, 60, 194);
        expect(known.state(Bias.OUTCOME_ACCURACY, "0.9", "0.95", "0.6", "1"), "odds-ratio", 4.75);
    }

    private static void expectEValue(Study study, String measure, double riskRatio) {
        assertThat(cell(study.state(Bias.E_VALUE), "eValues", measure, "estimate"))
                .isCloseTo(riskRatio + Math.sqrt(riskRatio * (riskRatio - 1)), within(1e-6));
    }

    @Test
    void anOddsRatioIsConvertedForItsEValueUnlessTheOutcomeIsRare() {
        expectEValue(table(Design.cohort(), 100, 900, 400, 600), "risk-ratio", 4);
        expectEValue(table(Design.cohort(), 100, 900, 400, 600), "odds-ratio", Math.sqrt(6));
        expectEValue(table(Design.cohort(), 60, 1000, 10, 1000), "odds-ratio", 6);
        expectEValue(table(Design.caseControl(), 60, 1000, 10, 1000), "odds-ratio", Math.sqrt(6));
        expectEValue(table(Design.caseControl().assumingRareOutcome(), 600, 100, 100, 100), "odds-ratio", 6);
        expectEValue(table(Design.caseControl().withPrevalence(0.01), 600, 100, 100, 100), "odds-ratio", 6);
        assertThat(cell(table(Design.cohort(), 12, 88, 10, 90).state(Bias.E_VALUE), "eValues", "risk-ratio", "limit"))
                .isEqualTo(1);
    }

    @Test
    void hazardRatiosAndMeansAreConvertedToo() {
        Data data = Data.columns()
                .with("x", new int[] {1, 1, 1, 1, 0, 0, 0, 0})
                .with("y", new int[] {1, 1, 1, 0, 1, 1, 0, 0})
                .with("t", new int[] {1, 2, 4, 5, 3, 6, 7, 8});
        Study study = Study.of(Design.cohort(), data).exposure("x");
        Study followed = study.outcome("y").exit("t");
        double root = Math.sqrt(
                FOURFOLD.analyze(followed).estimate(Measure.HAZARD_RATIO).value());
        expectEValue(followed, "hazard-ratio", (1 - Math.pow(0.5, root)) / (1 - Math.pow(0.5, 1 / root)));
        // The means are 3 and 6, and the variance of 1 to 8 is 6.
        expectEValue(
                study.outcome("t").state(Vocabulary.MEASURE, "mean-difference"),
                "mean-difference",
                Math.exp(0.91 * 3 / Math.sqrt(6)));
    }
}
