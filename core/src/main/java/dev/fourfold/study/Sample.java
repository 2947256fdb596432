package dev.fourfold.study;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Coded;
import dev.fourfold.study.coding.Variables;
import dev.fourfold.study.formula.FormulaParser;
import dev.fourfold.study.resampling.Resampler;
import dev.fourfold.study.scan.CodedSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A study's subjects as estimators see them: checked, coded, and with no missing values. Every row stands for at
 * least one subject, and has some follow-up if any is recorded.
 */
public final class Sample implements AutoCloseable {
    /** The option that, set to {@code start}, counts cases among those at risk for a whole interval, not for half. */
    public static final String PERSON_TIME_OPTION = "person-time";

    /**
     * The option that, set to {@code keep}, follows rows whose exit equals their entry for an instant, and does not leave them out.
     *
     * @since 0.2.0
     */
    public static final String DAY_ZERO_OPTION = "day-zero";

    private final Design design;
    private final Settings settings;
    private final Origin origin;
    private final Coded coded;
    private final Variables variables;
    private final Shape shape;
    private final Runnable release;
    private final Map<Variable, Rows> grouped = new HashMap<>();
    private final @Nullable Sample observed;
    private @Nullable Resampler resampler;

    Sample(Design design, Settings settings, Origin origin, Coded coded, Runnable release) {
        this(design, settings, origin, coded, release, null);
    }

    private Sample(
            Design design, Settings settings, Origin origin, Coded coded, Runnable release, @Nullable Sample observed) {
        this.observed = observed;
        this.design = design;
        this.settings = settings;
        this.origin = origin;
        this.coded = coded;
        this.variables = coded.variables();
        this.shape =
                new Shape(coded.layout(), variables.adjustment(settings.stated().has(Vocabulary.PAIRS)));
        this.release = release;
    }

    /**
     * Loads, prepares and codes a study's data. The caller closes the sample.
     *
     * @throws InputException if the description or the data are at fault
     */
    public static Sample of(Study study) {
        return CodedTables.sample(study)
                .or(() -> CodedSource.sampleOf(study))
                .orElseGet(() -> Stages.of(study).sample());
    }

    Coded coded() {
        return coded;
    }

    /**
     * Returns this sample with each row's weight multiplied by a factor, and without the rows where that is 0. Only
     * estimators that take weights accept it, and their variances take the weights as known. The caller closes it.
     *
     * @param factors computed from this sample's batches; finite, and not negative
     * @since 0.2.0
     */
    public Sample reweighted(Values factors) {
        return derived(coded.reweighted(factors), observed);
    }

    /**
     * Returns a bootstrap sample, drawn as the design drew the subjects: whole clusters, matched sets or subjects, within
     * the sampling strata and the groups whose sizes were fixed. The study's seed and the index alone decide it. The
     * caller closes it.
     *
     * @throws DeclinedException if the sample cannot be resampled, as on a cluster
     * @since 0.2.0
     */
    public Sample resampled(int index) {
        // Hashing the seed first keeps the samples of neighbouring seeds from being the same ones, shifted.
        long stream = new SplittableRandom(settings.seed()).nextLong() + index;
        return derived(resampler().draw(new SplittableRandom(stream).split()), observed());
    }

    /**
     * Returns the sample that this one was {@linkplain #resampled resampled} from, or else this one. Whatever says which
     * effect is estimated, such as the centiles that are compared, must come from it, so that every resample estimates
     * the same effect. The variables of the study's columns read both.
     *
     * @since 0.2.0
     */
    public Sample observed() {
        return observed == null ? this : observed;
    }

    private synchronized Resampler resampler() {
        if (resampler == null) {
            Resampler.obstacle(coded).ifPresent(reason -> {
                throw new DeclinedException(reason);
            });
            resampler = Resampler.of(coded, design, shape.adjustment() == Shape.Adjustment.PAIRS);
        }
        return resampler;
    }

    private Sample derived(Coded changed, @Nullable Sample drawnFrom) {
        Statements stated = changed.variables()
                .get(Vocabulary.WEIGHT)
                .map(weight -> settings.stated().with(Vocabulary.WEIGHT, weight.name()))
                .orElse(settings.stated());
        return new Sample(design, settings.with(stated), origin, changed, changed.rows()::close, drawnFrom);
    }

    /**
     * Returns the same rows with no terms or strata to adjust for, as a method wants that has dealt with them in
     * another way. The variables of this sample still read them. It need not be closed.
     *
     * @throws DeclinedException if subjects were sampled within strata, which no analysis may ignore
     * @since 0.2.0
     */
    public Sample unadjusted() {
        if (!design.samplingStrata().isEmpty()) {
            throw new DeclinedException("It would pool the strata within which subjects were sampled.");
        }
        Statements stated = settings.stated().without(Vocabulary.ADJUST).without(Vocabulary.STRATA);
        Coded crude = coded.with(coded.rows(), variables.unadjusted(), coded.clusters());
        return new Sample(design, settings.with(stated), origin, crude, () -> {}, observed);
    }

    /**
     * Returns the same rows with other statements of what is wanted, such as options or times. It need not be closed.
     *
     * @throws IllegalArgumentException if the change touches the design, or a column that is not merely set aside
     * @since 0.2.0
     */
    public Sample asking(UnaryOperator<Statements> change) {
        Statements before = settings.stated();
        Statements after = change.apply(before);
        Predicate<Statement> fixed =
                statement -> statement.topic() == Topic.DESIGN || statement.topic() == Topic.COUNTS;
        checkArgument(before.only(fixed).equals(after.only(fixed)), "The design of a sample cannot be changed");
        checkArgument(
                after.list().stream()
                        .filter(statement -> statement.role().isPresent() || statement.syntax() == Syntax.FORMULA)
                        .allMatch(statement -> after.entries(statement).equals(before.entries(statement))),
                "The columns of a sample cannot be changed");
        return new Sample(design, settings.with(after), origin, coded, () -> {}, observed);
    }

    /** Returns how the subjects were sampled. */
    public Design design() {
        return design;
    }

    /** Returns what the analyst has asked for. */
    public Settings settings() {
        return settings;
    }

    /** Returns the shape of the data. */
    public Shape shape() {
        return shape;
    }

    /** Returns the rows. A variable reads its own column of each batch. */
    public Rows rows() {
        return coded.rows();
    }

    /** Returns the rows with those of one set, subject or stratum together. They are arranged once, and shared. */
    public synchronized Rows rowsGroupedBy(Variable variable) {
        return grouped.computeIfAbsent(variable, key -> rows().groupedBy(key.column()));
    }

    /** Returns the outcome: yes/no, categories, or with person-time the number of cases. */
    public Variable outcome() {
        return variables.require(Vocabulary.OUTCOME);
    }

    /** Returns the exposure, or the diagnostic test in its place. */
    public Optional<Variable> exposure() {
        return variables.get(Vocabulary.EXPOSURE);
    }

    /** Returns how many subjects each row stands for. With person-time it is 1, the cells being totals already. */
    public Variable count() {
        return variables.require(Vocabulary.COUNT);
    }

    /**
     * Returns each subject's weight. Sampling weights are scaled to average 1. A row with a count stands for that many
     * subjects, each with this weight.
     *
     * @since 0.2.0
     */
    public Optional<Variable> weight() {
        return variables.get(Vocabulary.WEIGHT);
    }

    /**
     * Returns the cluster of each row, which is unique across sampling strata. With weights and no clusters, it is the
     * matched set or the subject, if those are named.
     *
     * @since 0.2.0
     */
    public Optional<Variable> cluster() {
        return variables.get(Vocabulary.CLUSTER);
    }

    /**
     * Returns the units over which variances are linearized, where there are weights or clusters.
     *
     * @since 0.2.0
     */
    public Optional<ClusterDesign> clusterDesign() {
        return Optional.ofNullable(coded.clusters());
    }

    /**
     * Returns the columns that a statement with a role names, coded as that role says; none if it was not made.
     *
     * @since 0.2.0
     */
    public List<Variable> role(Statement statement) {
        return variables.all(statement);
    }

    /** Returns how many identical sets each row's set stands for. It is 1 unless the shape is {@link Shape#PAIRS}. */
    public Variable setCount() {
        return variables.require(Vocabulary.PAIRS);
    }

    /** Returns the strata: the combinations that occur of the sampling strata and the analyst's. */
    public Optional<Variable> strata() {
        return Optional.ofNullable(variables.strata());
    }

    /** Returns the columns that form the strata, those of the sampling first. */
    public List<Variable> strataColumns() {
        return variables.all(Vocabulary.STRATA);
    }

    /** Returns a stratum's level of the column at a position in {@link #strataColumns()}. */
    public int levelOfStratum(int stratum, int position) {
        return variables.combinations().get(stratum)[position];
    }

    /** Returns the matched sets. Where there are strata too, a set that spans several is split among them. */
    public Optional<Variable> sets() {
        return Optional.ofNullable(variables.sets());
    }

    /** Returns the terms of the adjustment, main effects first. The exposure's main effect is not among them. */
    public List<Term> terms() {
        return variables.terms();
    }

    /**
     * Returns the terms of a formula over this sample's variables, such as {@code z + age*sex}.
     *
     * @throws InputException if it is malformed, or names a column or a function of one that the study does not
     * @since 0.2.0
     */
    public List<Term> terms(String formula) {
        return variables.terms(FormulaParser.parse(formula));
    }

    /** Returns the diagnostic markers. */
    public List<Variable> markers() {
        return variables.all(Vocabulary.MARKER);
    }

    /** Returns who is in the subcohort of a case-cohort study. */
    public Optional<Variable> subcohort() {
        return variables.get(Vocabulary.SUBCOHORT);
    }

    /** Returns the person-time of each cell of grouped follow-up. */
    public Optional<Variable> personTime() {
        return variables.get(Vocabulary.PERSON_TIME);
    }

    /** Returns the number at risk at each interval's start, where person-time was worked out from it. */
    public Optional<Variable> atRisk() {
        return variables.get(Vocabulary.AT_RISK);
    }

    /** Returns the width of each such interval. */
    public Optional<Variable> width() {
        return variables.get(Vocabulary.WIDTH);
    }

    /** Returns the start of individual follow-up, counted from the origin. It is 0 if no column was named. */
    public Optional<Variable> entry() {
        return variables.get(Vocabulary.ENTRY);
    }

    /** Returns the end of individual follow-up, counted from the origin. It is later than the entry. */
    public Optional<Variable> exit() {
        return variables.get(Vocabulary.EXIT);
    }

    /**
     * Returns who left follow-up through a competing event, of whichever kind. No row has the outcome too.
     *
     * @since 0.2.0
     */
    public Optional<Variable> competing() {
        return variables.get(Vocabulary.COMPETING);
    }

    /** Returns the subject that each episode belongs to. A subject's episodes do not overlap. */
    public Optional<Variable> id() {
        return variables.get(Vocabulary.ID);
    }

    /** Returns the weights that a known prevalence or known sampling fractions imply. */
    public Optional<Lift> lift() {
        return Optional.ofNullable(coded.known()).map(Lift::new);
    }

    /** Returns where the rows came from, which turns a {@link Batch#row} into a place for a message. */
    public Origin origin() {
        return origin;
    }

    /** Returns what became of the rows that were read. */
    public SubjectFlow flow() {
        return coded.flow();
    }

    /** Returns the warnings and notes from reading and coding. */
    public Findings remarks() {
        return coded.remarks();
    }

    /** Returns whether the counts were typed in, and not read from a source. */
    public boolean isTypedIn() {
        return TypedCounts.isTypedIn(settings.stated());
    }

    @Override
    public void close() {
        release.run();
    }
}
