package dev.fourfold.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.report.Format;
import dev.fourfold.report.HtmlReport;
import dev.fourfold.report.StoredResults;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import dev.fourfold.statement.Statements;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StudyRunTest {
    private static final Fourfold FOURFOLD = Fourfold.load();
    private static final Path EXAMPLES = Path.of("../../examples/studies");
    private static final String COUNTS =
            "x,y,old,n\n1,1,0,20\n1,0,0,80\n0,1,0,10\n0,0,0,90\n1,1,1,40\n1,0,1,60\n0,1,1,10\n0,0,1,90\n";
    private static final String TOP =
            "fourfold: 1\ndesign: cohort\noutcome: y\ncount: n\nmeasure: risk-ratio\nanalyses:\n";

    private final List<Load> loads = new ArrayList<>();

    private StudyResults run(String yaml, String csv) {
        return StudyRun.of(FOURFOLD, StudyRun.reader(FOURFOLD).parse(yaml))
                .withSources(entry -> new DataSource() {
                    private DataSource file() {
                        return DataFiles.read(
                                new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8)),
                                "data",
                                ReadOptions.of(Statements.NONE));
                    }

                    @Override
                    public Dataset load(Load request) {
                        loads.add(request);
                        return file().load(request);
                    }

                    @Override
                    public List<String> columnNames() {
                        return file().columnNames();
                    }
                })
                .run();
    }

    @Test
    void oneReadingServesEveryAnalysisAndSensitivityAnalysesStandTogether() {
        StudyResults study = run(TOP + """
                  baseline: {command: describe, columns: [old], by: x}
                  main: {exposure: x}
                  young: {like: main, where: [old == 0]}
                  typed: {command: table, exposed: [3, 7], unexposed: [1, 9]}
                """, COUNTS);
        assertThat(loads).hasSize(1);
        // By hand: (60/200)/(20/200), (20/100)/(10/100) and (3/10)/(1/10).
        Map.of("main", 3.0, "young", 2.0, "typed", 3.0)
                .forEach((name, ratio) -> assertThat(study.analysis(name)
                                .estimate(Measure.RISK_RATIO)
                                .value())
                        .isCloseTo(ratio, within(1e-12)));
        assertThat(Format.TEXT.render(study).replaceAll(" +", " "))
                .containsSubsequence(
                        "Sensitivity analyses of \"main\"",
                        "main 400 3.00",
                        "young 200 2.00",
                        "restricted to old == 0");
        assertThat(Format.CSV.render(study)).startsWith("analysis,").contains("\nbaseline,", "\nyoung,");
        assertThat(HtmlReport.withDefaults().render(study))
                .containsSubsequence(
                        "<h2>Methods",
                        "(baseline)",
                        "(main)",
                        "sensitivity analysis &quot;young&quot;",
                        "(typed)",
                        "Calculations used");
        Result stored = StoredResults.parse(Format.JSON.render(study));
        for (Format format : Format.values()) {
            assertThat(format.render(stored)).isEqualTo(format.render(study));
        }
    }

    @Test
    void theFirstFormatOfAStoredStudyOpens() throws IOException {
        try (InputStream in = StudyRunTest.class.getResourceAsStream("study-format-1.json")) {
            StudyResults study = (StudyResults) StoredResults.read(in, "the sample");
            assertThat(study.part("other").like()).contains("main");
            // By hand: (20/100)/(10/100).
            assertThat(study.analysis("main").estimate(Measure.RISK_RATIO).value())
                    .isCloseTo(2, within(1e-12));
        }
    }

    @Test
    void eachFaultIsGivenToItsOwnAnalysisAndLine() {
        assertThatThrownBy(() -> run(
                        TOP + "  good: {exposure: x}\n  a: {exposure: z}\n  b: {exposure: x, strata: [olde]}\n",
                        COUNTS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("2 faults", "'a', at line 8", "'b', at line 9", "'old'")
                .hasMessageNotContaining("'good'");
        assertThatThrownBy(() -> run(TOP + "  good: {exposure: x}\n  a: {exposure: x, estimator: nope}\n", COUNTS))
                .hasMessageContainingAll("'a', at line 8", "nope");
        assertThatThrownBy(() -> run(TOP + "  good: {exposure: x}\n  a: {like: good, design: case-control}\n", COUNTS))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContainingAll("'a', at line 8", "'prevalence:'");
    }

    @Test
    void onlyASubjectsLastEpisodeIsCensored() {
        StudyResults study = run(
                "fourfold: 1\ndesign: cohort\noutcome: y\nentry: a\nexit: b\nid: id\nmeasure: survival\nat: [5]\n",
                "id,a,b,y\n1,0,2,0\n1,2,6,1\n2,0,3,0\n2,3,7,0\n3,0,4,0\n4,0,4,0\n5,0,1,1\n");
        ResultTable marks = study.analysis("main").table("censoring");
        assertThat(column(marks, "time")).containsExactly(4, 7);
        assertThat(column(marks, "censored")).containsExactly(2, 1);
        assertThat(HtmlReport.withDefaults().render(study)).contains("Ticks mark censored subjects.");
    }

    @Test
    void anOnsetOnABoundaryStartsItsBarAndWeeksStartOnMonday() {
        String top = "fourfold: 1\ncommand: describe\nonset: t\n";
        // 16 June 2024 was a Sunday.
        String onsets = "id,t\n1,2024-06-16 07:59\n2,2024-06-16 08:00\n3,2024-06-16 09:59\n4,2024-06-17 14:00\n5,\n";
        StudyResults study = run(top, onsets);
        ResultTable hours = curve(study);
        assertThat(hours.text(1, "start")).isEqualTo("2024-06-16 08:00");
        assertThat(column(hours, "cases")).hasSize(17).startsWith(1, 2, 0).endsWith(0, 1);
        assertThat(study.findings().warnings())
                .anyMatch(warning -> warning.message().contains("1 subject"));
        assertThat(Format.CSV.render(study)).contains("2024-06-16 08:00");
        ResultTable weeks = curve(run(top + "bin: 7\n", onsets));
        assertThat(weeks.text(1, "start")).isEqualTo("2024-06-17");
        assertThat(column(weeks, "cases")).containsExactly(3, 1);
        assertThatThrownBy(() -> run(top + "bin: 0.0001\n", onsets)).hasMessageContaining("1,000 bars");
        assertThatThrownBy(() -> run(top, "t\nsoon\nlater\n")).hasMessageContaining("dates or numbers");
    }

    private static ResultTable curve(StudyResults study) {
        return study.part("main").result().findings().tables().stream()
                .filter(table -> table.name().equals("epidemicCurve"))
                .findFirst()
                .orElseThrow();
    }

    private static double[] column(ResultTable table, String key) {
        return IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.number(row, key))
                .toArray();
    }

    @Test
    void aThresholdHasWilsonsLimits() {
        ResultTable best = run(
                        "fourfold: 1\ndesign: case-control\noutcome: y\nmarker: m\ncount: n\n",
                        "m,y,n\n5,1,46\n2,1,24\n5,0,18\n2,0,112\n")
                .analysis("main")
                .table("thresholds");
        // R 4.2.2: prop.test(46, 70, correct = FALSE) and prop.test(112, 130, correct = FALSE).
        assertThat(Stream.of("sensitivityLower", "sensitivityUpper", "specificityLower", "specificityUpper")
                        .mapToDouble(key -> best.number(0, key))
                        .toArray())
                .containsExactly(
                        new double[] {0.54039549698, 0.75754011198, 0.79173545431, 0.91058803221}, within(1e-9));
    }

    @Test
    void theExamplesFindTheEffectsThatWereSimulated() {
        Map.of("cohort", 1.6, "case-control", 3.0, "outbreak", 8.0).forEach((name, truth) -> {
            Estimate found = StudyRun.of(EXAMPLES.resolve(name + ".yaml"))
                    .run()
                    .analysis(name.equals("outbreak") ? "tiramisu" : "main")
                    .estimates()
                    .get(0);
            assertThat(truth).as(name).isBetween(found.lower(), found.upper());
        });
    }
}
