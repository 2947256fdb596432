package dev.fourfold.cohort.lexis;

import static dev.fourfold.text.Checks.require;

import dev.fourfold.cohort.followup.CellSums;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.data.Batch;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Provenance;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Splits a study's follow-up into cells of cases and person-time. Cases and person-time are conserved: each falls in one
 * cell, or is reported as outside the cuts. Memory follows the number of cells that have any. Immutable.
 *
 * <pre>{@code
 * Study study = Study.of(Design.cohort(), data).outcome("lung").entry("age_in").exit("age_out");
 * LexisTable table = Lexis.of(study)
 *         .split("age=time:20,50,70,110")
 *         .split("period=time+born:1930,1950,1990")
 *         .by("exposed")
 *         .tabulate();
 * }</pre>
 */
public final class Lexis {
    private static final int MOST_LINES = 200;

    /** What a study may state, besides how its data are prepared. */
    private static final Set<Statement> UNDERSTOOD = Set.of(
            Vocabulary.DESIGN,
            Vocabulary.SAMPLED_WITHIN,
            Vocabulary.OUTCOME,
            Vocabulary.ENTRY,
            Vocabulary.EXIT,
            Vocabulary.ORIGIN,
            Vocabulary.ID,
            Vocabulary.COUNT,
            Vocabulary.EXPOSED_AT,
            Vocabulary.LAG,
            Vocabulary.WINDOWS,
            Vocabulary.FACTOR,
            Vocabulary.LEVEL,
            Vocabulary.THREADS);

    private static final Statement SCALE_COLUMNS = Statement.of(
                    "scale-columns", Syntax.LIST, "COLS", "The columns that the scales read.")
            .naming(Role.NUMBER);

    private final Study study;
    private final List<Scale> scales;
    private final List<String> by;

    private Lexis(Study study, List<Scale> scales, List<String> by) {
        this.study = study;
        this.scales = scales;
        this.by = by;
    }

    /** Starts from a study that names its outcome and exit, and perhaps its entry, origin, id and count. With
     * {@link Study#exposedAt}, the time at each level of that exposure is kept apart too. */
    public static Lexis of(Study study) {
        return new Lexis(study, List.of(), List.of());
    }

    /** Adds a scale. */
    public Lexis split(Scale scale) {
        return new Lexis(study, Stream.concat(scales.stream(), Stream.of(scale)).toList(), by);
    }

    /** Adds the scale that a text describes, as {@link Scale#parse} reads it. */
    public Lexis split(String scale) {
        return split(Scale.parse(scale));
    }

    /** Keeps the levels of these columns apart. They may change from one episode to the next. */
    public Lexis by(String... columns) {
        return new Lexis(study, scales, List.of(columns));
    }

    /**
     * Reads the data and fills the cells, in one pass.
     *
     * @throws InputException if the description or the data are at fault
     * @throws NotEstimableException if the design identifies no rates
     */
    public LexisTable tabulate() {
        return study.settings().control().call(this::split);
    }

    private LexisTable split() {
        List<Provenance.Option> statements = statements();
        study.design().refusal(Measure.RATE).ifPresent(refusal -> {
            throw refusal.toException();
        });
        try (Sample sample = Sample.of(withColumns())) {
            List<Axis> axes = scales.stream().map(scale -> bind(scale, sample)).toList();
            Provenance provenance = new Provenance(
                    Provenance.currentVersion(),
                    "lexis",
                    sample.origin().name(),
                    sample.origin().digest(),
                    statements,
                    List.of());
            return new Tabulation(sample, scales, axes).of(walk(sample, axes), provenance);
        } catch (DeclinedException limit) {
            // A cluster limits what its driver holds, and here no other method can take over.
            throw new InputException(Reason.LIMIT_EXCEEDED, limit.reason(), "Split at fewer cuts.", limit);
        }
    }

    private List<Provenance.Option> statements() {
        for (Statement statement : study.stated().list()) {
            require(
                    UNDERSTOOD.contains(statement) || statement.topic() == Topic.PREPARATION,
                    statement + " has no part in splitting follow-up.",
                    "Leave it out. Name the columns whose levels to keep apart with " + Vocabulary.BY + ".");
        }
        require(
                study.stated().has(Vocabulary.EXIT),
                "Splitting needs individual follow-up.",
                "Name the end of each row's follow-up with " + Vocabulary.EXIT + ".");
        List<Provenance.Option> statements = new ArrayList<>(study.statements());
        // A table has no use for a confidence level.
        statements.removeIf(option -> option.name().equals(Vocabulary.LEVEL.name()));
        scales.forEach(scale -> statements.add(Provenance.Option.of(Vocabulary.SPLIT.name(), scale.toString())));
        if (!by.isEmpty()) {
            statements.add(Provenance.Option.of(Vocabulary.BY.name(), String.join(",", by)));
        }
        return statements;
    }

    private Study withColumns() {
        return study.strata(by.toArray(String[]::new))
                .state(SCALE_COLUMNS, scaleColumns().toArray(String[]::new));
    }

    private List<String> scaleColumns() {
        return scales.stream()
                .flatMap(scale -> Stream.concat(scale.rateColumn().stream(), scale.offsetColumn().stream()))
                .distinct()
                .toList();
    }

    private Axis bind(Scale scale, Sample sample) {
        int rate = scale.rateColumn().map(name -> rates(name, sample)).orElse(-1);
        int offset =
                scale.offsetColumn().map(name -> find(name, sample).column()).orElse(-1);
        return new Axis(Intervals.of(scale.cuts()), rate, offset, scale.offsetSign());
    }

    private Variable find(String column, Sample sample) {
        return sample.role(SCALE_COLUMNS).get(scaleColumns().indexOf(column));
    }

    private int rates(String column, Sample sample) {
        Variable rate = find(column, sample);
        Optional<Batch> negative = sample.rows().first((batch, i) -> rate.values(batch)[i] < 0);
        if (negative.isPresent()) {
            String value = Words.exactly(rate.values(negative.get())[0]);
            throw sample.origin()
                    .error(
                            negative.get().row(0),
                            Reason.BAD_VALUE,
                            Words.quote(column) + " is " + value + ", but a cumulative exposure cannot fall.",
                            "Correct it, or if it means missing, add it to " + Vocabulary.MISSING + ".")
                    .with("column", column);
        }
        return rate.column();
    }

    private static Splitter walk(Sample sample, List<Axis> axes) {
        double cells = sample.strata().map(strata -> strata.levels().size()).orElse(1);
        cells *= Splitter.levels(sample.exposure().orElse(null));
        for (Axis axis : axes) {
            cells *= axis.intervals().size();
        }
        require(cells < CellSums.MAX_KEYS, "The scales and groups form too many cells.", "Use fewer cuts.");
        Optional<Variable> id = sample.id().filter(unused -> axes.stream().anyMatch(Axis::isCumulative));
        Splitter.Columns columns = new Splitter.Columns(
                sample.entry().orElseThrow().column(),
                sample.exit().orElseThrow().column(),
                sample.outcome().column(),
                sample.count().column(),
                sample.strata().map(Variable::column).orElse(-1),
                sample.exposure().orElse(null),
                id.map(Variable::column).orElse(-1),
                axes.size() > 1 && sample.flow().rowsUsed() <= MOST_LINES);
        return id.map(sample::rowsGroupedBy).orElse(sample.rows()).fold(() -> new Splitter(columns, axes));
    }
}
