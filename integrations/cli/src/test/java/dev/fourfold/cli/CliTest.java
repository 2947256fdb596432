package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fourfold.Fourfold;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.report.Format;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Provenance;
import dev.fourfold.study.Study;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliTest {
    private static final String TABLE = "table --design case-control --exposed 688 650 --unexposed 21 59";
    private static final String WHICKHAM = new AnalyzeCommand().usage().example();

    @TempDir
    Path folder;

    @Test
    void everyExampleInHelpRunsInEveryFormatAndTextFitsEightyColumns() throws IOException {
        for (Command command : Commands.all()) {
            String example = command.usage().example();
            Call help = Call.of(command.usage().name() + " --help");
            assertThat(help.out().replaceAll(" \\\\\n +", " ")).endsWith("fourfold " + example + "\n");
            assertThat((help.out() + Call.of(example).out()).lines()).allMatch(line -> line.length() <= 80);
            for (Format format : Format.values()) {
                Call call = Call.of(example + " --format " + format);
                assertThat(call.status())
                        .as("%s as %s: %s", example, format, call.err())
                        .isZero();
                assertThat(call.out()).isNotBlank();
            }
            assertThat(Call.of(example + " --format json").json().has("provenance"))
                    .isTrue();
        }
    }

    @Test
    void everyCommandHasHelpWithOnlyFlagsThatCanServeIt() {
        for (String call : List.of("schema --help", "help schema", "completion --help", "help completion")) {
            assertThat(Call.of(call).out()).startsWith("Usage: fourfold ");
        }
        assertThat(Call.of("analyze --help").out())
                .containsSubsequence(
                        "Most used:", "--design", "Multiple imputation:", "--impute", "Bias analysis:", "--e-value");
        assertThat(Call.of("table --help").out()).contains("--e-value").doesNotContain("--impute", "--spark", "column");
    }

    @Test
    void csvNamesTheTablesThatItLeavesOutAndPrintsAnyOfThem() {
        String weighted = WHICKHAM.replace("--strata", "--adjust") + " --estimator ipw";
        assertThat(Call.of(weighted + " --format csv").err())
                .contains("--table NAME prints another: weighting, balance.");
        assertThat(Call.of(weighted + " --table balance").out()).startsWith("term,before,after\nage=18-24,");
        assertThat(Call.of(weighted + " --table balance --format json").status())
                .isEqualTo(Cli.BAD_INPUT);
        assertThat(Call.of("run examples/studies/outbreak.yaml --table estimates")
                        .out())
                .startsWith("analysis,kind,");
    }

    @Test
    void theWhickhamSurveyShowsSimpsonsParadox() throws IOException {
        JsonNode result =
                Call.of(WHICKHAM + " --measure odds-ratio --format json").json();
        // R 4.2.2: mantelhaen.test. The crude value is 139 * 502 / (443 * 230).
        assertThat(result.at("/estimates/0/estimate").asDouble()).isCloseTo(1.52782998751, within(1e-10));
        assertThat(Call.of(WHICKHAM).out()).contains("0.685", "1.53", "Simpson");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 | ""                                                               | No command
            2 | tabel                                                            | Did you mean 'table'
            2 | table --exposed 1 2 --unexposed 3 4                              | Add --design
            2 | table --design cohort --exposed 5 -1 --unexposed 3 4             | cannot be -1
            2 | table --design cohort --exposed 5 1.5 --unexposed 3 4            | whole number
            2 | table --design cohort --exposed 5 --unexposed 3 4                | --exposed
            2 | table --design cohort --exposed 5 1                              | --unexposed is missing
            2 | table --desing cohort                                            | Did you mean '--design'
            2 | table --design cohort --design trial                             | more than once
            2 | table --design cohort --pairs 1 2 3 4 --exposed 1 2              | does not apply
            2 | table --design cohort --pairs 1 2 3 4 --format xml               | text, json, csv, markdown
            2 | table --design cohort --pairs 1 2 3 4 --option colour=red        | no option 'colour'
            2 | table --design case-control --pairs 1 2 3 4 --prevalence 5%      | 0.05
            2 | analyze absent.csv --design cohort --outcome y                   | absent.csv
            2 | analyze --design cohort --outcome y                              | No data
            2 | analyze - --design cohort --outcome y                            | empty
            2 | analyze - --design cohort --outcome y --at-risk n                | --at-risk needs --width
            2 | analyze - --design cohort --outcome y --spark local              | SPARK_HOME
            2 | plan means --difference 5 --sd 12 --index 0.2 --power 0.9        | --index does not apply
            2 | plan proportions --reference 0.1 --index 1.2 --power 0.9         | 1.2
            3 | table --design case-control --exposed 9 8 --unexposed 7 6 --measure risk-ratio | odds ratio
            """)
    void aFailureHasItsStatusAndAMessageButNoOutputOrTrace(int status, String words, String message) {
        Call call = Call.of(words);
        assertThat(call.status()).isEqualTo(status);
        assertThat(call.err()).contains(message).doesNotContain("Exception");
        assertThat(call.out()).isEmpty();
    }

    @Test
    void debugAddsTheTrace() {
        assertThat(Call.of("table --debug").err()).contains("at dev.fourfold.cli");
    }

    @Test
    void aBadRowIsLocatedAndCannotControlTheTerminal() {
        Call call = Call.withInput(
                "y,x\nyes,1\nno,0\nma\u001b[2Jybe,1\n", "analyze - --design cohort --outcome y --exposure x");
        assertThat(call.err()).contains("line 4 of standard input").doesNotContain("\u001b");
    }

    @Test
    void aNameMayHoldAnEqualsSignOrAComma() throws IOException {
        String data = "ill(1=yes),x,\"age,y\"\n" + "1,1,a\n2,1,a\n1,0,a\n2,0,a\n".repeat(10);
        Call call = Call.withInput(
                data, "analyze - --design cohort --outcome ill(1=yes)=1 --exposure x --strata age,y --format json");
        assertThat(call.json().at("/data/rowsUsed").asInt()).isEqualTo(40);
    }

    @Test
    void aNamedTestOutlivesAnEstimatorThatDeclines() throws IOException {
        String table = "table --design case-control --exposed 4 0 --unexposed 0 4 --format json --estimator wald";
        assertThat(Call.of(table).status()).isEqualTo(3);
        // Of the 70 tables with these margins, this one and its mirror image are the least likely.
        assertThat(Call.of(table + ",fisher").json().at("/tests").findValues("pValue"))
                .anyMatch(p -> Math.abs(p.asDouble() - 2.0 / 70) < 1e-12);
    }

    @Test
    void provenanceRestatesTheCommand() throws IOException {
        Study study = Study.of(
                        Design.caseControl().withPrevalence(0.01),
                        TwoByTwo.exposed(68, 65).unexposed(21, 59))
                .measure(Measure.RISK_RATIO)
                .level(0.9)
                .nullValue(2);
        Analysis analysis = Fourfold.load().analyze(study);
        List<String> words = new ArrayList<>(List.of(analysis.provenance().command(), "--format", "json"));
        for (Provenance.Option option : analysis.provenance().options()) {
            words.add("--" + option.name());
            words.addAll(option.arguments());
        }
        assertThat(Call.of(String.join(" ", words)).out()).isEqualTo(Format.JSON.render(analysis));
    }

    @Test
    void lexisCellsFeedAnAnalysisOfRates() throws IOException {
        Call cells = Call.of(new LexisCommand().usage().example() + " --format csv");
        String rest = " --design cohort --exposure exposed --measure rate-ratio --format json";
        JsonNode grouped = Call.withInput(cells.out(), "analyze - --outcome cases --person-time personTime" + rest)
                .json();
        JsonNode individual = Call.of(
                        "analyze examples/data/workers.csv --outcome died --entry age_in --exit age_out" + rest)
                .json();
        assertThat(grouped.at("/estimates/0/estimate").asDouble())
                .isCloseTo(individual.at("/estimates/0/estimate").asDouble(), within(1e-12));
    }

    @Test
    void csvSendsRefusalsToStandardError() {
        assertThat(Call.of(TABLE + " --format csv").err()).contains("refused: Cannot estimate the risk ratio");
    }

    @Test
    void aReportNeverReplacesItsInput() throws IOException {
        Path data = Files.copy(Path.of("examples/data/whickham.csv"), folder.resolve("data.csv"));
        String analyze = WHICKHAM.replace("examples/data/whickham.csv", data.toString());
        assertThat(Call.of(analyze + " --report " + folder.resolve("./data.csv"))
                        .status())
                .isEqualTo(Cli.BAD_INPUT);
        assertThat(data).hasSameBinaryContentAs(Path.of("examples/data/whickham.csv"));
        assertThat(Call.of(analyze + " --report " + folder.resolve("report.html"))
                        .status())
                .isZero();
        assertThat(folder.resolve("report.html")).content().contains("<svg", "--strata age");
    }

    @Test
    void aDatabaseIsReadAndItsPasswordIsNeverShown() throws IOException, SQLException {
        String url = "jdbc:sqlite:" + folder.resolve("study.db");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "create table t as select 1 y, 1 x, 30 n union select 0, 1, 10 union select 1, 0, 10 union select 0, 0, 30");
        }
        Path report = folder.resolve("report.html");
        Function<String, Call> query = sql -> Call.run(
                "",
                Map.of(SourceFlags.PASSWORD_VARIABLE, "hunter2"),
                "analyze",
                "--jdbc",
                url + "?password=hunter2",
                "--query",
                sql,
                "--design",
                "case-control",
                "--outcome",
                "y",
                "--exposure",
                "x",
                "--count",
                "n",
                "--format",
                "json",
                "--debug",
                "--report",
                report.toString());
        Call call = query.apply("select * from t");
        assertThat(call.json().at("/estimates/0/estimate").asDouble()).isEqualTo(9);
        assertThat(call + Files.readString(report) + query.apply("select * from absent"))
                .doesNotContain("hunter2");
    }

    @Test
    void aFailureToWriteIsNotASuccess() {
        Writer failing = new FilterWriter(Writer.nullWriter()) {
            @Override
            public void flush() throws IOException {
                throw new IOException("No space left on device");
            }
        };
        StringWriter err = new StringWriter();
        Console console = new Console(InputStream.nullInputStream(), failing, new PrintWriter(err), Map.of(), false);
        assertThat(new Cli(console).run(TABLE.split(" ", -1))).isEqualTo(Cli.BAD_INPUT);
        assertThat(err.toString()).contains("No space left");
    }

    @Test
    void progressShowsOnlyOnATerminalAndOnlyForLongWork() {
        for (boolean terminal : new boolean[] {true, false}) {
            StringWriter err = new StringWriter();
            AtomicLong nanos = new AtomicLong();
            Console console = new Console(
                    InputStream.nullInputStream(), Writer.nullWriter(), new PrintWriter(err), Map.of(), terminal);
            try (StatusLine status = new StatusLine(console, nanos::get)) {
                status.report("Reading", 1, 4);
                nanos.set(TimeUnit.SECONDS.toNanos(2));
                status.report("Reading", 2, 4);
            }
            assertThat(err.toString()).isEqualTo(terminal ? "\rReading: 50%\r\r            \r" : "");
        }
    }
}
