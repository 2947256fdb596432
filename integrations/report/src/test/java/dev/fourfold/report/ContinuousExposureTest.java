package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.report.plot.Plots;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Study;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What people are shown of a curve, of an effect per so many units, and of a term that holds outside the data. */
class ContinuousExposureTest {
    private static Analysis analyze(UnaryOperator<Study> change) {
        SplittableRandom random = new SplittableRandom(4);
        Data data = Data.columns()
                .with("ill", random.ints(400, 0, 2).toArray())
                .with("smoker", random.ints(400, 0, 2).toArray())
                .with("bmi", random.ints(400, 18, 40).toArray());
        Study study = Study.of(Design.cohort(), data).outcome("ill").exposure("bmi");
        return Fourfold.load().analyze(change.apply(study.measure(Measure.ODDS_RATIO)));
    }

    private static void assertSurvivesStorage(Analysis analysis) {
        Result stored = StoredResults.parse(Format.JSON.render(analysis));
        assertThat(stored.findings().estimates()).isEqualTo(analysis.estimates());
        assertThat(Format.TEXT.render(stored)).isEqualTo(Format.TEXT.render(analysis));
    }

    @Test
    void aSplineIsShownAsContrastsAndACurve() {
        Analysis analysis = analyze(
                study -> study.form("spline(bmi, 3)").reference("bmi", "25").values(30));
        assertThat(Format.TEXT.render(analysis))
                .contains("The reference is bmi=25.", "bmi=30")
                .doesNotContain("[2]");
        assertThat(HtmlReport.withDefaults().render(analysis))
                .contains("Odds ratio by bmi", "how the subjects are spread");
        assertSurvivesStorage(analysis);
    }

    @Test
    void aHistogramOfWholeNumbersHasNoFalseGaps() {
        ResultTable bins = analyze(study -> study.form("spline(bmi, 3)")).table("exposureDistribution");
        // The 22 values from 18 to 39 are equally likely, so each has about 18 of the 400 subjects.
        assertThat(bins.rowCount()).isEqualTo(22);
        assertThat(bins.number(0, "from")).isEqualTo(17.5);
        double subjects = 0;
        for (int bin = 0; bin < bins.rowCount(); bin++) {
            assertThat(bins.number(bin, "subjects")).isPositive();
            subjects += bins.number(bin, "subjects");
        }
        assertThat(subjects).isEqualTo(400);
    }

    @Test
    void aForestOfTermsNamesTheirReference() {
        Analysis analysis = analyze(study -> study.form("spline(bmi, 3)").reference("bmi", "25"));
        assertThat(Plots.forests(analysis).get(0).caption()).startsWith("The reference is bmi=25.");
    }

    @Test
    void theUnitsOfAnEffectAreNamed() {
        Analysis analysis = analyze(study -> study.per(5).label("bmi", "BMI (kg/m2)"));
        assertThat(Format.TEXT.render(analysis)).contains("per 5 kg/m2");
        assertThat(Format.CSV.render(analysis)).contains(",per,reference,outsideData");
        assertSurvivesStorage(analysis);
    }

    @Test
    void theHeadlineIsAtObservedValues() {
        Analysis analysis = analyze(study -> study.exposure("smoker").adjust("smoker*bmi"));
        assertThat(HtmlReport.withDefaults().render(analysis))
                .containsPattern("In this cohort study[^<]* was [\\d.]+ \\([^)]*\\) for \u201csmoker at bmi=");
        assertThat(Format.TEXT.render(analysis)).contains("Not shown: 1 estimate");
        assertSurvivesStorage(analysis);
    }
}
