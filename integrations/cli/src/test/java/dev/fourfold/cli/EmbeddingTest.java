package dev.fourfold.cli;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.fourfold.Check;
import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.DeadlineExceededException;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.estimator.Request;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.Databases;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.report.Format;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.study.Shape;
import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.SourceColumn.Kind;
import dev.fourfold.study.Study;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** What a host program relies on, with every module installed. */
class EmbeddingTest {
    private static final Fourfold FOURFOLD = Fourfold.load();
    private static final TwoByTwo TABLE = TwoByTwo.exposed(30, 10).unexposed(10, 30);

    private record Stub(Function<Request, Findings> answer) implements Estimator {
        @Override
        public Description describe() {
            return Description.of("stub", "a stub")
                    .estimates(Measure.ODDS_RATIO)
                    .from(Shape.TABLE)
                    .asDefault();
        }

        @Override
        public Assessment assess(Request request) {
            return Assessment.suitable(1, "It is fine.");
        }

        @Override
        public Findings estimate(Request request) {
            return answer.apply(request);
        }
    }

    private static DataSource csv(String text) {
        return DataFiles.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "a.csv", ReadOptions.defaults());
    }

    private static Study large() {
        SplittableRandom random = new SplittableRandom(1);
        int n = 70_000;
        Data data = Data.columns()
                .with("y", random.ints(n, 0, 2).toArray())
                .with("x", random.ints(n, 0, 2).toArray())
                .with("t", random.ints(n, 1, 200).toArray());
        return Study.of(Design.cohort(), data).outcome("y").threads(4);
    }

    @Test
    void anAnalysisRunsOnThePoolOfOneThatItIsGiven() throws Exception {
        StringBuilder text = new StringBuilder("y,x\n");
        new SplittableRandom(2)
                .ints(600_000, 0, 4)
                .forEach(i -> text.append(i / 2).append(',').append(i % 2).append('\n'));
        Supplier<Study> study = () -> Study.of(Design.cohort(), csv(text.toString()))
                .outcome("y")
                .exposure("x")
                .threads(4);
        ExecutorService pool = Executors.newSingleThreadExecutor();
        List<String> threads = new CopyOnWriteArrayList<>();
        try {
            Study pooled = study.get()
                    .executor(pool)
                    .progress((task, done, total) ->
                            threads.add(Thread.currentThread().getName()));
            assertThat(pool.submit(() -> FOURFOLD.analyze(pooled))
                            .get(120, SECONDS)
                            .estimates())
                    .isEqualTo(FOURFOLD.analyze(study.get()).estimates());
            assertThat(threads).isNotEmpty().allMatch(name -> name.startsWith("pool-"));
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void progressMovesAndCancellingStopsIt() {
        for (Study study :
                List.of(large().exposure("x").exit("t").measure(Measure.HAZARD_RATIO), large().marker("t"))) {
            List<String> tasks = new CopyOnWriteArrayList<>();
            Study heard = study.progress((task, done, total) -> tasks.add(task));
            FOURFOLD.analyze(heard);
            assertThat(tasks)
                    .filteredOn(task -> task.startsWith("Assessing ") || task.startsWith("Estimating the "))
                    .hasSizeGreaterThan(1);
            int all = tasks.size();
            tasks.clear();
            assertThatThrownBy(() -> FOURFOLD.analyze(heard.cancelWhen(() -> !tasks.isEmpty())))
                    .isInstanceOf(CancellationException.class);
            assertThat(tasks).hasSizeLessThan(all);
        }
    }

    @Test
    void aDeadlineEndsAQueryThatNeverWould() {
        DataSource endless = Databases.query(
                "jdbc:sqlite::memory:",
                "with recursive c(i) as (select 1 union all select i + 1 from c) select max(i) as y from c",
                new Properties());
        assertThatThrownBy(() -> FOURFOLD.analyze(Study.of(Design.cohort(), endless)
                        .outcome("y")
                        .deadline(Instant.now().plusMillis(500))))
                .isInstanceOf(DeadlineExceededException.class);
    }

    @Test
    void aFailingPluginsExceptionIsTheCauseAndIsLogged() {
        RuntimeException bug = new IllegalStateException("a bug");
        Fourfold broken = Fourfold.of(new Stub(request -> {
            throw bug;
        }));
        List<Throwable> logged = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.fourfold");
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord record) {
                logged.add(record.getThrown());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        logger.setLevel(Level.FINE);
        logger.addHandler(handler);
        try {
            Study study = Study.of(Design.caseControl(), TABLE);
            for (Study each : List.of(study, study.measure(Measure.ODDS_RATIO))) {
                assertThatThrownBy(() -> broken.analyze(each))
                        .isInstanceOf(NotEstimableException.class)
                        .cause()
                        .isSameAs(bug);
            }
        } finally {
            logger.removeHandler(handler);
            logger.setLevel(null);
        }
        assertThat(logged).contains(bug);
    }

    @Test
    void aDryRunSelectsAsTheAnalysisDoesAndRunsNothing() throws IOException {
        Study study = Study.of(Design.caseControl(), DataFiles.read(Path.of("examples/data/whickham.csv")))
                .outcome("dead")
                .exposure("smoker")
                .count("n")
                .strata("age");
        Check check = FOURFOLD.check(study);
        assertThat(check.selection()).containsAll(FOURFOLD.analyze(study).selection());
        assertThat(check.measures()).containsExactly(Measure.ODDS_RATIO);
        assertThat(check.estimators(Measure.ODDS_RATIO))
                .startsWith("mantel-haenszel")
                .doesNotContain("wald");
        assertThat(check.refused()).hasSize(FOURFOLD.measures().size() - 1);
        assertThat(check.tests()).contains("cmh").doesNotContain("mcnemar");
        assertThat(check.options()).containsKey("interval").doesNotContainKey("ties");
        assertThat(FOURFOLD.check(study.measure(Measure.RISK)).warnings())
                .anyMatch(w -> w.message().startsWith("The analysis would stop."));

        Check untried = Fourfold.of(new Stub(request -> {
                    throw new AssertionError("It ran");
                }))
                .check(Study.of(Design.caseControl(), TABLE));
        assertThat(untried.selection()).extracting(Decision::status).containsOnly(Decision.Status.CHOSEN);
        assertThat(untried.warnings()).isEmpty();
        assertThat(Call.of("table --design cohort --exposed 5 0 --unexposed 3 9 --dry-run --format json")
                        .json()
                        .get("estimates"))
                .isEmpty();
    }

    @Test
    void aDryRunOfARepeatedStudyChecksItsFirstVariation() {
        Statement each = Statement.of("each", Syntax.VALUE, "COL", "The exposure.");
        Repeater repeater = new Repeater() {
            @Override
            public Description describe() {
                return Description.of("each", "a stub").requiring(each);
            }

            @Override
            public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
                return analyzer.apply(
                        study.exposure(study.stated().arguments(each).get(0)));
            }
        };
        Check check = FOURFOLD.with(repeater).check(large().state(each, "x"));
        assertThat(check.measures()).contains(Measure.RISK_RATIO);
        assertThat(check.analysis().findings().notes()).anyMatch(note -> note.startsWith("Only the first"));
    }

    @Test
    void listsColumnsAndTheirKinds() {
        DataSource source = csv(
                "ill,sex,age,seen,born,none\n1,F,30.5,2020-01-31,01/02/1990,\n0,m,-9,2020-02-01,03/04/1991,\n0,M,41,,05/06/1992,\n");
        assertThat(SourceColumn.allOf(source, "-9"))
                .extracting(
                        SourceColumn::name,
                        SourceColumn::kind,
                        SourceColumn::missing,
                        column -> column.levels().size())
                .containsExactly(
                        tuple("ill", Kind.YES_NO, 0L, 2),
                        tuple("sex", Kind.CATEGORY, 0L, 2),
                        tuple("age", Kind.NUMBER, 1L, 2),
                        tuple("seen", Kind.DATE, 1L, 2),
                        tuple("born", Kind.UNREADABLE, 0L, 0),
                        tuple("none", Kind.EMPTY, 3L, 0));
    }

    /** Stating a code for missing values that never occurs, or a seed, takes a table by the path of any other data. */
    @Test
    void theShortcutsForTypedInTablesChangeNothing() {
        SplittableRandom random = new SplittableRandom(3);
        long[] counts = {0, 0, 1, 3, 99, 999, 40, 25};
        List<Design> designs = List.of(
                Design.cohort(),
                Design.trial(),
                Design.caseControl().assumingRareOutcome(),
                Design.nestedCaseControl());
        List<String> measures = List.of(
                "odds-ratio", "risk-ratio", "risk", "attributable-fraction", "rate-ratio", "number-needed-to-treat");
        int answered = 0;
        for (int trial = 0; trial < 300; trial++) {
            long[] n =
                    random.ints(4, 0, counts.length).mapToLong(i -> counts[i]).toArray();
            Study study = Study.of(
                            designs.get(random.nextInt(designs.size())),
                            TwoByTwo.exposed(n[0], n[1]).unexposed(n[2], n[3]))
                    .measure(measures.get(random.nextInt(measures.size())));
            study = random.nextInt(4) == 0 ? study.estimator("wald", "exact") : study;
            String plain = outcome(study);
            assertThat(plain)
                    .as("%s", study)
                    .isEqualTo(outcome(study.missing("-7").seed(4)));
            answered += plain.contains("sha256") ? 1 : 0;
        }
        assertThat(answered).isGreaterThan(100);
    }

    private static String outcome(Study study) {
        try {
            Analysis analysis = FOURFOLD.analyze(study);
            assertThat(analysis.estimates()).isEqualTo(analysis.findings().estimates());
            return Format.JSON.render(analysis).replaceAll("(?s)\"options\": \\[.*?\n    ]", "");
        } catch (FourfoldException e) {
            return e.getMessage();
        }
    }

    @Test
    void theRestOfATypedInTableCostsNoSecondEstimate() {
        List<Request> asked = new ArrayList<>();
        Analysis analysis = Fourfold.of(new Stub(request -> {
                    asked.add(request);
                    return Findings.of(List.of(request.wald("exposure", 9, 0.5)));
                }))
                .analyze(Study.of(Design.caseControl(), TABLE).measure(Measure.ODDS_RATIO));
        assertThat(analysis.why(analysis.estimate(Measure.ODDS_RATIO))).isEqualTo("It is fine.");
        assertThat(asked).hasSize(1);
    }

    @Test
    void showRendersWhatEachCommandStored() {
        for (Command command : Commands.all()) {
            String example = command.usage().example();
            Call stored = Call.of(example + " --format json");
            assertThat(Call.withInput(stored.out(), "show -").out())
                    .as(example)
                    .isNotEmpty()
                    .isEqualTo(Call.of(example).out());
        }
    }
}
