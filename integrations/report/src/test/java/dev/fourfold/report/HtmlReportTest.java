package dev.fourfold.report;

import static dev.fourfold.report.Samples.estimate;
import static dev.fourfold.report.Samples.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Place;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    private static final HtmlReport REPORT = HtmlReport.withDefaults();

    static List<String> all(String regex, String page) {
        return Pattern.compile(regex, Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String finding(Result result) {
        return all("id=\"finding\">(.*?)</p>", REPORT.render(result)).get(0).replaceAll("[\u201c\u201d]", "'");
    }

    @Test
    void sectionsComeInOrder() {
        assertThat(all(" id=\"(\\w+)\"", REPORT.render(Samples.everything("x", 2))))
                .containsExactly(
                        "finding", "design", "counts", "results", "refused", "warnings", "methods", "provenance");
    }

    @Test
    void theFindingClaimsOnlyWhatTheIntervalSupports() {
        assertThat(finding(Samples.of(oddsRatio(1.53, 1.08, 2.16))))
                .isEqualTo("In this cohort study of 1,234 subjects, 'smoker' was associated with higher odds of 'dead':"
                        + " the odds ratio was 1.53 (95% CI 1.08 to 2.16).");
        assertThat(finding(Samples.of(oddsRatio(0.4, 0.2, 0.8), estimate(Measure.RISK_RATIO, "smoker", 0.5, 0.3, 0.9))))
                .contains("associated with a lower risk");
        assertThat(finding(Samples.of(oddsRatio(1.5, 0.9, 2.5)))).contains("the data fit both lower and higher odds");
        assertThat(finding(Samples.of(oddsRatio(1.5, Double.NaN, Double.NaN)))).endsWith("was 1.50 for 'smoker'.");
    }

    @Test
    void aPluginsOwnMeasureAndMethodAppearUnaided() {
        Measure needed = Measure.of("nnt", "number needed to treat", Measure.Scale.AMOUNT, Distribution.RISK);
        Analysis analysis = Samples.of(estimate(needed, "smoker", 12.5, 8, 31));
        assertThat(finding(analysis)).contains("number needed to treat", "12.5 (95% CI 8.0 to 31.0)");
        assertThat(REPORT.render(analysis))
                .contains("was estimated by a method of my own [1].", "<li>Author 2001</li>", "mine.jar 1.0");
    }

    @Test
    void eachPlotAppearsWhenItsDataDo() {
        assertThat(all("<svg[^>]*>\n<title>(.*?)</title>", REPORT.render(Samples.everything("x", 2))))
                .containsExactly(
                        "Flow of subjects",
                        "Fourfold display of x by x",
                        "Odds ratio for x, by stratum",
                        "Rates by interval",
                        "Survival",
                        "Cumulative hazard",
                        "Lexis diagram of x by period",
                        "ROC curves",
                        "Sensitivity and specificity of x 0",
                        "Distribution of x 0 in cases and non-cases",
                        "Sensitivity and specificity of x 1",
                        "Power against sample size",
                        "Standardized Pearson residuals",
                        "Deviance residuals",
                        "Leverage",
                        "Change in chi-square on deletion",
                        "Change in deviance on deletion",
                        "Change in the coefficients on deletion");
        assertThat(REPORT.render(Samples.everything("x", 3)))
                .contains("Mosaic of")
                .doesNotContain("Fourfold display");
        assertThat(REPORT.render(Samples.of(oddsRatio(2, 1, 4)))).containsOnlyOnce("<svg");
    }

    @Test
    void aTableThatOnlySharesAPlotsNameGivesNoPlot() {
        ResultTable[] tables = PlotTables.all("x", 2).stream()
                .map(table -> Samples.table(table.name(), Place.DATA, "term* other")
                        .row("x", 1)
                        .build())
                .toArray(ResultTable[]::new);
        assertThat(REPORT.render(Samples.plain("x", tables))).doesNotContain("<svg");
    }

    @Test
    void awkwardNumbersStayOnThePage() {
        double[] awkward = {0, 0, 1, 1, -1, 0.5, 1e-12, 1e12, Double.NaN, Double.POSITIVE_INFINITY};
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            Findings.Builder findings = Findings.builder().add(oddsRatio(0, 0, Double.POSITIVE_INFINITY));
            for (ResultTable model : PlotTables.all("smoker", 2)) {
                if (!model.name().equals("cells")) {
                    findings.add(refilled(model, 1 + trial % 4, () -> awkward[random.nextInt(awkward.length)]));
                }
            }
            String page = REPORT.render(Samples.of(Design.cohort(), findings.build()));
            assertThat(all(" d=\"(.*?)\"", page))
                    .as("trial %d", trial)
                    .noneMatch(path -> path.matches(".*(\\d{4}|-).*"));
        }
    }

    private static ResultTable refilled(ResultTable model, int mostRows, Supplier<Double> numbers) {
        ResultTable.Builder table = ResultTable.builder(model.name(), model.title(), Place.DATA);
        model.fields().forEach(field -> table.field(field.key(), field.heading(), field.kind()));
        for (int r = 0; r < Math.min(mostRows, model.rowCount()); r++) {
            int row = r;
            table.row(model.fields().stream()
                    .map(f -> f.kind() == ResultTable.Kind.TEXT ? (Object) model.text(row, f.key()) : numbers.get())
                    .toArray());
        }
        return table.build();
    }

    @Test
    void aMillionRowsGiveUnderTwoMegabytes() {
        Findings findings = Findings.builder()
                .add(oddsRatio(2, 1, 4))
                .add(PlotTables.influence("x", 1_000_000))
                .add(PlotTables.strata("smoker", 20_000))
                .add(PlotTables.curves("x", 20_000))
                .add(PlotTables.roc("x", 10_000))
                .add(PlotTables.lexis("age", 300))
                .build();
        String page = REPORT.render(Samples.of(Design.cohort(), findings));
        assertThat(page.getBytes(StandardCharsets.UTF_8).length).isLessThan(2_000_000);
        assertThat(page).contains("1,000,000 covariate patterns", "first 60 of 20,000 strata");
    }

    @Test
    void noOutputDependsOnTheRunOrTheLocale() {
        Supplier<List<String>> outputs = () -> {
            Analysis analysis = Samples.everything("I", 3);
            return Stream.concat(
                            Stream.of(REPORT.render(analysis)),
                            Stream.of(Format.values()).map(f -> f.render(analysis)))
                    .toList();
        };
        List<String> first = outputs.get();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(outputs.get()).isEqualTo(first);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void theCommandLeavesOutWhereTheReportWent() {
        Analysis analysis = Samples.of(oddsRatio(2, 1, 4));
        assertThat(REPORT.render(analysis)).contains("./fourfold analyze data.csv --design cohort --exposure smoker<");
        assertThat(REPORT.withCommand(List.of("analyze", "a b.csv", "--report", "a.html", "--threads=2", "--diagnose"))
                        .render(analysis))
                .contains("./fourfold analyze 'a b.csv' --diagnose<");
    }
}
