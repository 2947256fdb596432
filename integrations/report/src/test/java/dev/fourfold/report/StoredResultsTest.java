package dev.fourfold.report;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import dev.fourfold.error.InputException;
import dev.fourfold.io.DataFiles;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Study;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes results to JSON and back. The command line's ManualTest does the same for every command in the manual. */
class StoredResultsTest {
    private static final Fourfold FOURFOLD = Fourfold.load();

    private static Study study(Design design, String file) {
        return Study.of(design, DataFiles.read(Path.of("../../examples/data", file)));
    }

    static Stream<Study> studies() {
        Study whickham = study(Design.cohort(), "whickham.csv")
                .outcome("dead")
                .exposure("smoker")
                .count("n");
        Study workers = study(Design.cohort(), "workers.csv")
                .outcome("died")
                .entry("age_in")
                .exit("age_out");
        Study markers = study(Design.caseControl(), "markers.csv").outcome("disease");
        TwoByTwo table = TwoByTwo.exposed(12, 0).unexposed(3, 9);
        return Stream.of(
                Study.of(Design.caseControl().assumingRareOutcome(), table),
                Study.of(Design.caseControl().withPrevalence(0.01), table),
                Study.of(Design.nestedCaseControl(), new Pairs(27, 29, 3, 4)),
                whickham.strata("age"),
                study(Design.crossSectional().sampledWithin("smoker"), "workers.csv")
                        .outcome("died")
                        .exposure("exposed")
                        .weight("age_in"),
                markers.define("high", "protein > 9")
                        .where("enzyme > 20")
                        .label("high", "High protein")
                        .exposure("high"),
                whickham.adjust("smoker * age").diagnose(),
                study(Design.exposureCohort().sampledWithin("age"), "whickham.csv")
                        .outcome("dead")
                        .exposure("smoker")
                        .count("n"),
                study(Design.caseControl().matchedOn("set"), "matched.csv")
                        .outcome("case")
                        .exposure("drug")
                        .adjust("bmi"),
                workers.exposure("exposed").cut(40, 55, 70).at(60),
                markers.marker("protein", "enzyme"));
    }

    private static Result assertSurvives(Result result) throws IOException {
        Result loaded = StoredResults.parse(Format.JSON.render(result));
        for (Format format : Format.values()) {
            StringBuilder before = new StringBuilder();
            StringBuilder after = new StringBuilder();
            format.write(result, before, true);
            format.write(loaded, after, true);
            assertThat(after.toString()).as(format.name()).isEqualTo(before.toString());
        }
        assertThat(HtmlReport.withDefaults().render(loaded))
                .isEqualTo(HtmlReport.withDefaults().render(result));
        assertThat(loaded.provenance()).isEqualTo(result.provenance());
        assertThat(loaded.flow()).isEqualTo(result.flow());
        if (result instanceof Analysis analysis) {
            assertThat(((Analysis) loaded).question())
                    .hasToString(analysis.question().toString());
            assertThat(((Analysis) loaded).refused()).isEqualTo(analysis.refused());
        }
        return loaded;
    }

    @ParameterizedTest
    @MethodSource("studies")
    void aLoadedAnalysisRendersTheSame(Study study) throws IOException {
        assertThat(((Analysis) assertSurvives(FOURFOLD.analyze(study))).design())
                .isEqualTo(study.design());
    }

    @Test
    void awkwardNamesSurvive() throws IOException {
        List<String> pieces = List.of(
                "a",
                "=",
                ",",
                ":",
                " ",
                "\"",
                "\\",
                "\n",
                "\t",
                "\u0000",
                "\u2028",
                "\u00e9",
                "\ud83d\ude00",
                "null",
                "Infinity",
                "1e3",
                "{",
                "]",
                "all",
                Samples.HOSTILE);
        SplittableRandom random = new SplittableRandom(20);
        for (int trial = 0; trial < 25; trial++) {
            String name = String.join(
                    "",
                    random.ints(random.nextInt(1, 5), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .toList());
            Analysis original = Samples.everything(name, random.nextInt(2, 4));
            Result loaded = assertSurvives(original);
            assertThat(loaded.findings().estimates()).isEqualTo(original.estimates());
            assertThat(loaded.findings().fits()).isEqualTo(original.findings().fits());
        }
    }

    @Test
    void aResultThatIsNoAnalysisSurvives() throws IOException {
        assertThat(assertSurvives(Samples.plain("plan", PlotTables.plan().toArray(ResultTable[]::new))))
                .isNotInstanceOf(Analysis.class);
    }

    @Test
    void aPluginsMeasureIsReadWithoutThePlugin() throws IOException {
        Measure own = Measure.of("youden", "Youden's index", Measure.Scale.DIFFERENCE, Distribution.JOINT);
        Analysis loaded = (Analysis) assertSurvives(Samples.of(Samples.estimate(own, "test", 0.5, 0.4, 0.6)));
        assertThat(loaded.estimate(own).measure().label()).isEqualTo("Youden's index");
    }

    @Test
    void aPluginsDesignIsReadWithoutThePlugin() throws IOException {
        Scheme own = Scheme.of("case-only", Sampling.OUTCOME, "it holds cases alone", "Ask for less.")
                .showing(Distribution.EXPOSURE_AMONG_CASES)
                .identifyingWithCorrection(Distribution.RELATIVE_RATE)
                .readingOddsRatioAs(Measure.RATE_RATIO);
        assertSurvives(FOURFOLD.analyze(
                Study.of(Design.of(own), TwoByTwo.exposed(12, 8).unexposed(6, 9))));
    }

    @Test
    void aLoadedModelGivesTheSameContrasts() {
        Analysis original = FOURFOLD.analyze(study(Design.cohort(), "whickham.csv")
                .outcome("dead")
                .exposure("smoker")
                .count("n")
                .strata("age")
                .estimator("logistic"));
        Analysis loaded = (Analysis) StoredResults.parse(Format.JSON.render(original));
        Map<String, Double> weights = Map.of("smoker", 1.0, "age=55-64", 1.0, "age=45-54", -1.0);
        assertThat(loaded.fit("logistic").contrast(weights))
                .isEqualTo(original.fit("logistic").contrast(weights));
        assertThat(loaded.fit("logistic").predict(weights, 0.9))
                .isEqualTo(original.fit("logistic").predict(weights, 0.9));
    }

    @Test
    void aWideModelIsStoredWithoutTheCovarianceOfItsLargestFactor() throws IOException {
        List<Coefficient> coefficients = IntStream.range(0, 400)
                .mapToObj(j -> new Coefficient(j < 2 ? "dose=" + j : "site=" + j, j, 2, true))
                .toList();
        double[][] covariance = new double[400][400];
        IntStream.range(0, 400).forEach(j -> Arrays.setAll(covariance[j], k -> j == k ? 4 : 0.5));
        Fit fit = Fit.of("wide", Link.LOGIT, coefficients, covariance, new Fit.Convergence(-1, true, 3));
        String json = Format.JSON.render(
                Samples.of(Design.cohort(), Findings.builder().add(fit).build()));
        Analysis stored = (Analysis) assertSurvives(StoredResults.parse(json));
        assertThat(stored.findings().notes())
                .singleElement()
                .asString()
                .contains("covariances of 2 of the 400 terms of the wide model");
        assertThat(Format.JSON.render(stored)).isEqualTo(json);
        Fit loaded = stored.fit("wide");
        assertThat(loaded.covarianceTerms()).containsExactly("dose=0", "dose=1");
        assertThat(loaded.contrast(Map.of("dose=0", 1.0, "dose=1", 1.0)).stdError())
                .isEqualTo(3);
        assertThat(loaded.contrast(Map.of("site=9", 1.0)).stdError()).isEqualTo(2);
    }

    @Test
    void aFitWithAnInfiniteCoefficientSaysSo() {
        Analysis separated = FOURFOLD.analyze(
                Study.of(Design.caseControl(), TwoByTwo.exposed(12, 0).unexposed(3, 9))
                        .estimator("logistic"));
        assertThat(separated.fit("logistic").toString())
                .contains("converged, with no finite coefficient for exposure\n");
        assertThat(Format.TEXT.render(separated)).contains("with an infinite coefficient");
        assertThat(Format.JSON.render(separated)).contains("\"infinite\": [\"exposure\"]");
        assertThat(separated.table("counts").toString()).contains("(3 rows)", "yes | 12 | 0 | 12");
    }

    private static String sample(String name) throws IOException {
        try (InputStream in = StoredResultsTest.class.getResourceAsStream("stored/" + name + ".json")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** The samples are of the Whickham counts in two age groups. They must never be edited or regenerated. */
    @Test
    void opensFormatOne() throws IOException {
        Analysis stored = (Analysis) StoredResults.parse(sample("format-1"));
        assertThat(stored.design()).isEqualTo(Design.caseControl().withSamplingFractions(1, 0.5));
        assertThat(stored.table("counts").title()).isEqualTo("Subjects by smoker and dead, all strata together");
        // The root of V11 + V22 + 2 V12, from the matrix in the file.
        assertThat(stored.fit("logistic")
                        .contrast(Map.of("smoker", 1.0, "age=young", 1.0))
                        .stdError())
                .isCloseTo(
                        Math.sqrt(0.020600575938808482 + 0.03894746867418566 + 2 * 0.0011508258353232488),
                        within(1e-15));
    }

    @Test
    void opensWhatTheFirstReleaseWrote() throws IOException {
        Analysis stored = (Analysis) assertSurvives(StoredResults.parse(sample("release-0.1.0")));
        assertThat(stored.design()).isEqualTo(Design.caseControl().withSamplingFractions(1, 0.5));
        assertThat(stored.estimate(Measure.ODDS_RATIO).value()).isEqualTo(0.6643054557960172);
        assertThat(stored.fit("logistic").contrast(Map.of("smoker", 2.0)).stdError())
                .isCloseTo(2 * 0.14352900730796017, within(1e-15));
        assertThatThrownBy(() -> stored.fit("logistic").contrast(Map.of("smoker", 1.0, "age=young", 1.0)))
                .hasMessageContaining("does not hold the covariances");
        assertThat(Format.TEXT.render(stored)).contains("0.66", "1,314", "stored by Fourfold 0.1.0");
        assertThat(HtmlReport.withDefaults().render(stored))
                .contains("Fourfold display of dead by smoker", "Crude: 0.68");
        assertThat(HtmlReport.withDefaults().render(StoredResults.parse(sample("release-0.1.0-plan"))))
                .contains("<svg");
    }

    @Test
    void readsWhatAShellOrAFormatterHasRewritten() throws IOException {
        byte[] bytes =
                sample("format-1").replace("  ", "\t").replace("\n", "\r\n").getBytes(UTF_16);
        assertThat(StoredResults.read(new ByteArrayInputStream(bytes), "a stream")
                        .title())
                .contains("dead by smoker");
    }

    @Test
    void aFaultIsNamed() throws IOException {
        String json = sample("format-1");
        Map.of(
                        "",
                        "not a result",
                        "{\"a\": 1}",
                        "not a result",
                        "age,n\n1,2",
                        "not JSON, or is cut short, at line 1",
                        "[".repeat(5000),
                        "not",
                        json.substring(0, 300),
                        "cut short, at line 5",
                        json + json,
                        "not JSON",
                        json.replace("\"format\": 1", "\"format\": 2"),
                        "it is in format 2",
                        json.replace("\"rowsRead\": 8", "\"rowsRead\": \"8\""),
                        "'data.rowsRead' should be a number",
                        json.replace("\"rows\": 48", "\"rows\": 47"),
                        "'tables.distribution[47]' belongs to no table")
                .forEach((text, message) -> assertThatThrownBy(() -> StoredResults.parse(text))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void aLaterFormatIsRefusedHoweverItIsLaidOut() throws IOException {
        String study = "{\"format\": 2, \"title\": \"\", \"analyses\": {\"main\": " + sample("format-1") + "}}";
        for (String later : List.of("{\"format\": 2, \"results\": []}", study)) {
            assertThatThrownBy(() -> StoredResults.parse(later)).hasMessageContaining("it is in format 2");
        }
    }

    @Test
    void aDamagedResultIsReadOrRefused() throws IOException {
        String json = sample("format-1");
        List<String> values = List.of("null", "-1", "1e999", "\"x\"", "[]", "{}", "true", "9999999999999999999999");
        int[] colons = IntStream.range(0, json.length())
                .filter(at -> json.startsWith("\": ", at))
                .toArray();
        SplittableRandom random = new SplittableRandom(21);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            int at = colons[random.nextInt(colons.length)] + 3;
            // The old value stays, under a key that is passed over.
            String damaged = json.substring(0, at) + values.get(random.nextInt(values.size())) + ", \"old\": "
                    + json.substring(at);
            try {
                assertThat(Format.TEXT.render(StoredResults.parse(damaged))).isNotEmpty();
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 299);
    }
}
