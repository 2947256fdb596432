package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
    private static Findings findings(String smoking) {
        return Findings.builder()
                .add(Samples.estimate(Measure.RATE, "smoker=1", 0.0123, 0.01, 0.015))
                .add(Samples.estimate(Measure.SURVIVAL, "smoker=1", 0.9, 0.8, 0.95)
                        .withTime(5))
                .add(ResultTable.builder("counts", "Subjects by smoker and dead", Place.COUNTS)
                        .field("exposure", "smoker", Kind.TEXT)
                        .field("cases", "cases (dead=1)", Kind.COUNT)
                        .field("personTime", "Person-time", Kind.COUNT)
                        .row("1", 12, 975)
                        .build())
                .add(ResultTable.builder("labels", "Labels", Place.DATA)
                        .field("column", "column", Kind.TEXT)
                        .field("level", "level", Kind.TEXT)
                        .field("label", "label", Kind.TEXT)
                        .row("smoker", "", smoking)
                        .row("smoker", "1", "current")
                        .row("dead", "", "Death")
                        .row("log", "", "Diary")
                        .row("chol", "", "Cholesterol (mg/dL)")
                        .row("band", ">=140", "high")
                        .build())
                .add(ResultTable.builder("units", "Units", Place.DATA)
                        .field("time", "time", Kind.TEXT)
                        .row("years")
                        .build())
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            smoker=1              | Smoking = current
            smoker=10             | Smoking = 10
            smoker=1.5            | Smoking = 1.5
            smoker=1 in (0, 5]    | Smoking = current in (0, 5]
            band=>=140:chol       | band = high \u00d7 Cholesterol (mg/dL)
            log(chol)             | log(Cholesterol (mg/dL))
            status=dead, dead=1   | status=dead, Death = 1
            ex_smoker:smoker2     | ex_smoker:smoker2
            """)
    void onlyWholeNamesAndLevelsAreReplaced(String term, String shown) {
        assertThat(Labels.of(findings("Smoking")).term(term)).isEqualTo(shown);
    }

    @Test
    void peopleSeeLabelsAndProgramsSeeNames() {
        Analysis analysis = Samples.of(Design.cohort(), findings("Smoking"));
        assertThat(Format.TEXT.render(analysis))
                .contains("Cohort study: Death by Smoking", "Subjects by Smoking and Death", "cases (Death = 1)")
                .contains("Person-years", "Rate per 1,000 person-years", "Smoking = current, at 5 years")
                .containsPattern("current +12 +975");
        assertThat(Format.CSV.render(analysis)).contains("smoker=1").doesNotContain("Smoking");
        String page = HtmlReport.withDefaults().render(analysis);
        assertThat(page).contains("<h1>Cohort study: Death by Smoking</h1>");
        assertThat(HtmlReport.withDefaults().render(StoredResults.parse(Format.JSON.render(analysis))))
                .isEqualTo(page);
    }

    @Test
    void aLabelThatHoldsMarkupStaysText() {
        Analysis analysis = Samples.of(Design.cohort(), findings(Samples.HOSTILE));
        assertThat(HtmlReport.withDefaults().render(analysis))
                .contains("&lt;script")
                .doesNotContain("<script", "<img");
        assertThat(Format.MARKDOWN.render(analysis)).doesNotContain("|*a*|", "[b](c)");
        assertThat(Format.TEXT.render(analysis)).doesNotContain("\u001b");
    }
}
