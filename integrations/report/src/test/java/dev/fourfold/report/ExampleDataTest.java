package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.Fourfold;
import dev.fourfold.design.Design;
import dev.fourfold.io.DataFiles;
import dev.fourfold.result.Analysis;
import dev.fourfold.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports of real analyses, which hold the estimators' tables to the names and keys that the plots read. */
class ExampleDataTest {
    private static final Path ROOT = Path.of("../..");
    private static final Fourfold FOURFOLD = Fourfold.load();

    private static Study study(Design design, String file) {
        return Study.of(design, DataFiles.read(ROOT.resolve("examples/data").resolve(file)));
    }

    private static Study whickham() {
        return study(Design.cohort(), "whickham.csv")
                .outcome("dead")
                .exposure("smoker")
                .count("n");
    }

    private static String report(Study study) {
        return HtmlReport.withDefaults().render(FOURFOLD.analyze(study));
    }

    @Test
    void theForestPlotGivesTheCrudeAndAdjustedRatios() {
        String plot = HtmlReportTest.all("(<svg.*?</svg>)", report(whickham().strata("age"))).stream()
                .filter(svg -> svg.contains("<title>Odds ratio for smoker"))
                .findFirst()
                .orElseThrow();
        // R 4.2.2: mantelhaen.test gives 1.53 (1.08 to 2.16), and the crude table 139 * 502 / (443 * 230) = 0.68.
        assertThat(plot).contains("Crude: 0.68", "Adjusted: 1.53 (1.08\u20132.16)");
    }

    @Test
    void theFindingNamesWhatIsCompared() {
        assertThat(report(whickham().strata("age")).replaceAll("[\u201c\u201d]", "'"))
                .contains("'smoker=yes' was associated with a higher risk of 'dead' after adjustment for age")
                .contains(", against 'smoker=no'.");
        Study continuous =
                study(Design.caseControl(), "markers.csv").outcome("disease").exposure("protein");
        assertThat(report(continuous))
                .contains("higher \u201cprotein\u201d was associated with higher odds", ") per unit.");
        assertThat(Format.TEXT.render(
                        FOURFOLD.analyze(whickham().exposure("age").reference("age", "45-54"))))
                .contains("The reference is age=45-54.");
    }

    @Test
    void competingEventsHaveCurvesOfRiskAndNoneOfSurvival() {
        Study strokes = study(Design.cohort(), "strokes.csv")
                .exit("years")
                .exposure("diabetes")
                .outcome("status", "stroke")
                .competing("status", "death");
        assertThat(report(strokes.adjust("age").at(5)))
                .contains("<title>Standardized risk<", "<title>Cumulative incidence, before adjustment")
                .contains("<title>Risk of competing events", "Number at risk", "Median follow-up")
                .doesNotContain("<title>Survival");
    }

    @Test
    void everyKindOfAnalysisHasItsPlots() {
        assertThat(report(whickham())).contains("Fourfold display of dead by smoker", "Dashed arcs");
        assertThat(report(whickham().exposure("age"))).contains("Mosaic of dead within age", "for each term");
        Study workers = study(Design.cohort(), "workers.csv")
                .outcome("died")
                .entry("age_in")
                .exit("age_out");
        assertThat(report(workers.exposure("exposed").cut(40, 55, 70).at(60)))
                .contains("<title>Rates by interval", "<title>Survival", "<title>Cumulative hazard", "Number at risk");
        Study markers = study(Design.caseControl(), "markers.csv").outcome("disease");
        assertThat(report(markers.marker("protein", "enzyme")))
                .contains("<title>ROC curves", "Threshold of enzyme", "<title>Distribution of protein");
        assertThat(report(markers.exposure("rapid_test").adjust("protein").diagnose()))
                .contains("<title>Leverage", "Fitted probability");
    }

    @Test
    void theDataFileIsKnownWhereverItIs(@TempDir Path folder) throws IOException {
        Path input = Files.copy(ROOT.resolve("examples/data/whickham.csv"), folder.resolve("copy.csv"));
        Analysis analysis = FOURFOLD.analyze(
                Study.of(Design.cohort(), DataFiles.read(input)).outcome("dead").count("n"));
        assertThatThrownBy(() -> HtmlReport.withDefaults().write(analysis, input))
                .hasMessageContaining("would overwrite the input");
        assertThat(input).hasSameBinaryContentAs(ROOT.resolve("examples/data/whickham.csv"));
    }
}
