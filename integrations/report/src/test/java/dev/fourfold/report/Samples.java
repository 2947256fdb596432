package dev.fourfold.report;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.TestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Results made by hand, as a plugin might make them. */
final class Samples {
    /** Markup for every format. Its addresses are relative, so they lead only to the test's own server. */
    static final String HOSTILE = "=1+1</text></svg></title><script>parent.ran=true</script>"
            + "<img src=fetched onerror=\"parent.ran=true\">|*a*|[b](c) `d` $(e) 'f' &amp;\n\r\t\u001b[31m\u202e";

    static final String LONG = "Self-reported occupational exposure to organic solvents before the first interview";

    private Samples() {}

    static Analysis of(Design design, Findings findings) {
        return of(design, findings, "smoker", "data.csv");
    }

    static Analysis of(Design design, Findings findings, String label, String source) {
        var method = new Provenance.Method(
                "mine", List.of(Measure.ODDS_RATIO), "a method of my own", "Author 2001", "mine.jar", "1.0");
        var options = List.of(Provenance.Option.of("design", design.name()), Provenance.Option.of("exposure", label));
        return new Analysis(
                new Analysis.Question(design, "dead", List.of(label), List.of(), 0.95, List.of(), false),
                new SubjectFlow(
                        103,
                        100,
                        OptionalLong.of(1234),
                        List.of(new SubjectFlow.Exclusion(3, "no value for " + label))),
                findings,
                Stream.of(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                        .flatMap(measure -> design.refusal(measure).stream())
                        .toList(),
                List.of(new Decision(Measure.ODDS_RATIO, "mine", Decision.Status.CHOSEN, "It suits " + label + ".")),
                new Provenance("1.2.3", "analyze", source, "sha256:" + "ab".repeat(32), options, List.of(method)));
    }

    static Analysis of(Estimate... estimates) {
        return of(Design.cohort(), Findings.of(List.of(estimates)));
    }

    /** Returns a result that is no analysis. */
    static Result plain(String command, ResultTable... tables) {
        record Plain(String title, Findings findings, Provenance provenance, Optional<SubjectFlow> flow)
                implements Result {}
        Findings.Builder findings = Findings.builder();
        Arrays.stream(tables).forEach(findings::add);
        var provenance = new Provenance("1.2.3", command, "", "", List.of(), List.of());
        return new Plain("A table", findings.build(), provenance, Optional.empty());
    }

    static Estimate estimate(Measure measure, String term, double value, double lower, double upper) {
        return Estimate.of(measure, term, value).withLimits(lower, upper).withEstimator("mine");
    }

    static Estimate oddsRatio(double value, double lower, double upper) {
        return estimate(Measure.ODDS_RATIO, "smoker", value, lower, upper);
    }

    /** Starts a table with these keys, of which those that end in a star hold text. */
    static ResultTable.Builder table(String name, Place place, String keys) {
        ResultTable.Builder table = ResultTable.builder(name, "Table " + name, place);
        for (String key : keys.split(" ", -1)) {
            String bare = key.replace("*", "");
            table.field(bare, bare, key.endsWith("*") ? Kind.TEXT : Kind.NUMBER);
        }
        return table;
    }

    /** Returns an analysis with every section and every plot, and this label wherever the data could supply one. */
    static Analysis everything(String label, int exposureLevels) {
        Findings.Builder findings = Findings.builder()
                .add(estimate(Measure.ODDS_RATIO, label, 1.53, 1.08, 2.16).withPValue(0, 1))
                .add(estimate(Measure.RATE, label + "=1", 0.00443, 0.00409, 0.00479)
                        .withPeriod(0, 5))
                .add(estimate(Measure.AUC, label + " 0", 0.731, 0.63, 0.833))
                .add(TestResult.chiSquare("cmh", label, 5.845, 1))
                .add(Fit.of(
                        "model",
                        Link.LOGIT,
                        List.of(
                                new Coefficient("(intercept)", -2.5, 0.31, false),
                                new Coefficient(label, 0.425, 0.177, true)),
                        new double[2][2],
                        new Fit.Convergence(-123.456, false, 25)))
                .add(wide(label))
                .warn("missing-values", "No value for " + label + ".")
                .note(label + " is a note.");
        PlotTables.all(label, exposureLevels).forEach(findings::add);
        return of(Design.caseControl(), findings.build(), label, label + ".csv");
    }

    private static ResultTable wide(String label) {
        ResultTable.Builder table =
                ResultTable.builder("wide", "Counts of " + label, Place.COUNTS).field("level", label, Kind.TEXT);
        List<Object> row = new ArrayList<>(List.of(label));
        for (int c = 1; c <= 12; c++) {
            table.field("c" + c, label + " " + c, Kind.COUNT);
            row.add(1_000_000 * c + 1);
        }
        return table.row(row.toArray()).build();
    }
}
