package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.Fourfold;
import dev.fourfold.causal.Bias;
import dev.fourfold.data.Data;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.report.plot.Figure;
import dev.fourfold.report.plot.Plots;
import dev.fourfold.result.Analysis;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import org.junit.jupiter.api.Test;

class BiasPlotsTest {
    /** The risk ratio is 2 in both strata. */
    private static final Study STUDY = Study.of(
                    Design.cohort(),
                    Data.columns()
                            .with("<z>", new int[] {0, 0, 0, 0, 1, 1, 1, 1})
                            .with("x", new int[] {1, 1, 0, 0, 1, 1, 0, 0})
                            .with("y", new int[] {1, 0, 1, 0, 1, 0, 1, 0})
                            .with("t", new int[] {1, 9, 2, 9, 3, 9, 4, 9})
                            .with("n", new int[] {20, 80, 30, 270, 120, 180, 20, 80}))
            .outcome("y")
            .exposure("x")
            .count("n")
            .strata("<z>");

    @Test
    void aWeightedResultHasItsBalanceOverlapAndCurves() {
        Analysis analysis = Fourfold.load()
                .analyze(STUDY.exit("t").state(Vocabulary.AT, "5").state(Vocabulary.ESTIMATOR, "ipw"));
        assertThat(Plots.ofCurves(analysis))
                .allSatisfy(figure -> assertThat(figure.svg()).doesNotContain("NaN", "<z>"))
                .extracting(Figure::title)
                .contains("Weighted risk", "Balance of the covariates", "Overlap of the propensity scores");
    }

    @Test
    void theSharesOfTheGroupThatHangsDownAreNotNegative() {
        assertThat(Plots.ofCurves(Fourfold.load().analyze(STUDY.estimator("ipw"))))
                .filteredOn(figure -> figure.title().startsWith("Overlap"))
                .singleElement()
                .satisfies(figure -> assertThat(figure.svg()).contains(">0.5<").doesNotContain(">-"));
    }

    @Test
    void aShortLogarithmicAxisHasEnoughTicks() {
        Study study = Study.of(Design.caseControl(), TwoByTwo.exposed(275, 668).unexposed(1449, 4296))
                .state(Bias.EXPOSURE_ACCURACY, "0.8", "0.99");
        assertThat(Plots.ofCurves(Fourfold.load().analyze(study)).get(0).svg()).contains(">1<", ">1.2<", ">1.4<");
    }

    @Test
    void aCorrectedValueIsPlottedButIsNeverTheFinding() {
        Analysis analysis = Fourfold.load().analyze(STUDY.state(Bias.CONFOUNDER, "2", "1", "0"));
        assertThat(analysis.table("bias").number(0, "estimate")).isEqualTo(1);
        assertThat(Plots.ofCurves(analysis)).extracting(Figure::title).contains("Bias analysis of the risk ratio");
        assertThat(HtmlReport.withDefaults().render(analysis)).contains("the risk ratio was 2.00");
        assertThat(Format.CSV.render(analysis))
                .contains("estimate,risk-ratio,mantel-haenszel,x,2,", "bias,risk-ratio,,x,1,");
    }
}
