package dev.fourfold.testkit.simulation;

import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Pairs;
import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Shape.Layout;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays rows out as the columns of a study, and names their parts as an analyst would. */
final class Columns {
    static final String OUTCOME = "outcome";
    static final String EXPOSURE = "exposure";
    static final String TEST = "test";
    static final String MARKER = "marker";
    static final String STRATUM = "stratum";
    static final String SET = "set";
    static final String PREVALENCE = "prevalence";
    static final String CONTROL_FRACTION = "fraction";
    static final double CASE_FRACTION = 0.8;

    private final Scenario scenario;
    private final List<Row> rows;

    /** For a case-cohort study with follow-up, the size of each sampling stratum in the cohort. */
    private final Map<Integer, Long> cohortSizes = new HashMap<>();

    private final @Nullable ToDoubleFunction<Row> weight;

    Columns(Scenario scenario, List<Row> rows, @Nullable ToDoubleFunction<Row> weight) {
        this.weight = weight;
        this.scenario = scenario;
        boolean wholeCohort = scenario.design().sampling() == Sampling.SUBCOHORT
                && scenario.shape().layout() == Layout.FOLLOW_UP;
        if (wholeCohort) {
            rows.forEach(row -> cohortSizes.merge(samplingStratum(row), row.count(), Long::sum));
        }
        this.rows = wholeCohort
                ? rows.stream()
                        .filter(row -> row.isCase() || row.subcohort() == 1)
                        .toList()
                : rows;
    }

    private int samplingStratum(Row row) {
        return scenario.design().samplingStrata().isEmpty() ? 0 : row.stratum();
    }

    static double controlFraction(Design design, int stratum) {
        return design.samplingStrata().isEmpty() ? 0.2 : 0.1 * (stratum + 1);
    }

    Study study(UnaryOperator<DataSource> through) {
        Design design = scenario.design();
        if (scenario.shape().equals(Shape.PAIRS)) {
            return Study.of(design, pairs());
        }
        Study study = ofLayout(Study.of(design, through.apply(data())).outcome(OUTCOME));
        if (rows.stream().anyMatch(row -> row.count() != 1)) {
            study = study.count("count");
        }
        if (weight != null) {
            study = study.weight("weight");
        }
        if (scenario.hasCompetingEvents()) {
            study = study.competing("competing");
        }
        if (design.sampling() == Sampling.SUBCOHORT) {
            study = study.subcohort("subcohort");
        }
        if (design.sampling() == Sampling.CASES) {
            study = study.id("person");
        }
        if (!cohortSizes.isEmpty()) {
            study = study.cohortSize("cohort");
            // With their sizes known, the strata of the sampling are adjusted for only if they are named as
            // confounders.
            study = design.samplingStrata().isEmpty() ? study : study.strata(STRATUM);
        }
        if (scenario.shape().adjustment() == Shape.Adjustment.STRATA
                && design.samplingStrata().isEmpty()) {
            study = study.strata(STRATUM);
        }
        return scenario.hasCovariate() ? study.adjust("covariate") : study;
    }

    private Study ofLayout(Study study) {
        return switch (scenario.shape().layout()) {
            case COUNTS, MEASUREMENTS -> study.exposure(EXPOSURE);
            case CATEGORIES -> study.exposure(EXPOSURE).factor(OUTCOME);
            case PERSON_TIME -> study.exposure(EXPOSURE).personTime("time");
            case FOLLOW_UP -> study.exposure(EXPOSURE).entry("entry").exit("time");
            case TEST -> study.test(TEST);
            case MARKERS -> study.marker(MARKER);
        };
    }

    private Data data() {
        Layout layout = scenario.shape().layout();
        Data data = Data.columns()
                .with(
                        OUTCOME,
                        column(layout == Layout.MEASUREMENTS ? Row::value : row -> (double) Math.max(0, row.outcome())))
                .with("competing", column(row -> row.outcome() == FollowUp.COMPETING_EVENT ? 1 : 0))
                .with(
                        layout == Layout.TEST ? TEST : EXPOSURE,
                        column(scenario.isContinuous() ? Row::covariate : Row::exposure))
                .with(layout == Layout.MARKERS ? MARKER : "time", column(Row::value))
                .with(STRATUM, column(Row::stratum))
                .with(SET, column(Row::set))
                .with("person", column(Row::stratum))
                .with("covariate", column(scenario.isContinuous() ? Row::exposure : Row::covariate))
                .with(Scenario.PROXY, column(Row::proxy))
                .with("weight", column(weight == null ? row -> 1 : weight))
                .with("subcohort", column(Row::subcohort))
                .with(
                        "cohort",
                        column(row -> cohortSizes
                                .getOrDefault(samplingStratum(row), 0L)
                                .doubleValue()))
                .with("entry", column(Row::entry))
                .with("count", column(row -> (double) row.count()));
        if (!scenario.design().isLifted()) {
            return data;
        }
        double[] risks = IntStream.range(0, 3)
                .mapToDouble(stratum -> scenario.mixture().inStratum(stratum).risk())
                .toArray();
        return data.with(PREVALENCE, column(row -> risks[row.stratum()]))
                .with(CONTROL_FRACTION, column(row -> controlFraction(scenario.design(), row.stratum())));
    }

    private double[] column(ToDoubleFunction<Row> value) {
        double[] values = new double[rows.size()];
        Arrays.setAll(values, i -> value.applyAsDouble(rows.get(i)));
        return values;
    }

    /** Counts the pairs that have both of their members. */
    private Pairs pairs() {
        boolean matchedToCases = scenario.design().sampling() == Sampling.OUTCOME;
        long[] counts = new long[4];
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i - 1).set() == rows.get(i).set()) {
                int cell = 0;
                for (Row row : rows.subList(i - 1, i + 1)) {
                    boolean index = matchedToCases ? row.isCase() : row.isExposed();
                    boolean marked = matchedToCases ? row.isExposed() : row.isCase();
                    cell += marked ? 0 : index ? 2 : 1;
                }
                counts[cell]++;
            }
        }
        return new Pairs(counts[0], counts[1], counts[2], counts[3]);
    }
}
