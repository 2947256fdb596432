package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Clusters;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.followup.SplitRows;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Proportional hazards where only the period of each event is known: ln(-ln(1 - p)) = &alpha;(period) + x'&beta; for
 * the probability p of an event in a period that a subject starts at risk (Prentice and Gloeckler 1978, Biometrics
 * 34:57-67). A row is at risk in the periods after its entry, up to its exit, and each stratum has its own &alpha;.
 *
 * <p>Needs the same periods for all subjects, and censoring only at their ends. Matched sets are not offered, since a
 * parameter for each set would bias it.
 */
public final class DiscreteCox implements Estimator {
    private static final String NAME = "discrete-cox";
    private static final int MOST_PERIODS = 500;

    @Override
    public Description describe() {
        return ModelOptions.withBoth(
                        Providers.weighted(NAME, "the discrete Cox model (complementary log-log regression)"))
                .citing("Prentice and Gloeckler 1978, Biometrics 34:57-67")
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.HAZARD_RATIO)
                .from(Shapes.individual(Adjustment.NONE, Adjustment.STRATA, Adjustment.COVARIATES));
    }

    @Override
    public Assessment assess(Request request) {
        Assessment numbered =
                Assessment.onRequest("It is valid where the times are the numbers of periods that all subjects share.");
        return HazardModels.ifExposed(request, numbered);
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Columns columns = Columns.of(sample);
        requireWholePeriods(sample, columns);
        try (Clusters clusters = Clusters.of(sample);
                RiskSets riskSets = RiskSets.atEvents(clusters.rows(), columns)) {
            riskSets.requireEventsAndRoom(1);
            List<String> labels = new ArrayList<>();
            int[] levels = numberPeriods(sample, riskSets, labels);
            Rows periods =
                    new SplitRows(riskSets.rows(), new PersonPeriods(columns.event(), levels), clusters.cluster());
            ModelMatrix matrix = ModelFormula.of(sample)
                    .strata(Predictor.factor("period", clusters.width() + 2, labels))
                    .over(sample.rows());
            Glm glm = new Glm(periods, matrix, Families.COMPLEMENTARY_LOG_LOG, Response.of(sample));
            Solution solution = glm.fit();

            Findings.Builder findings = Findings.builder()
                    .add(Dependence.allowFor(request, ModelReport.of(request, NAME, glm, solution, clusters.units()))
                            .explaining(HazardModels.baselineColumns(matrix))
                            .findings());
            int effects =
                    matrix.size() - 1 - HazardModels.baselineColumns(matrix).size();
            HazardModels.fewEvents(NAME, riskSets.totalCases(), effects).ifPresent(findings::add);
            return HazardModels.withoutCuts(request.settings(), NAME, findings.build());
        }
    }

    private static void requireWholePeriods(Sample sample, Columns columns) {
        Optional<Batch> fractional = sample.rows()
                .first((batch, i) ->
                        !isWhole(batch.column(columns.entry())[i]) || !isWhole(batch.column(columns.exit())[i]));
        if (fractional.isPresent()) {
            throw new DeclinedException("It needs entry and exit as the whole numbers of periods, and at "
                    + sample.origin().locate(fractional.get().row(0)) + " they are not.");
        }
    }

    private static boolean isWhole(double time) {
        return Math.abs(time - Math.rint(time)) <= TiedTimes.tolerance(time, 1);
    }

    /**
     * Returns each slot's level of the factor of periods, or -1. A period in which nobody or everybody has the event has
     * an infinite &alpha; and says nothing of &beta;, so it is left out, which changes neither estimates nor likelihood.
     */
    private static int[] numberPeriods(Sample sample, RiskSets riskSets, List<String> labels) {
        List<String> strata = sample.strata().map(s -> Predictor.of(s).labels()).orElse(List.of());
        int[] levels = new int[riskSets.size()];
        for (int k = 0; k < levels.length && labels.size() <= MOST_PERIODS; k++) {
            levels[k] = riskSets.events(k) < (1 - 1e-12) * riskSets.atRisk(k) ? labels.size() : -1;
            if (levels[k] >= 0) {
                labels.add((strata.isEmpty() ? "" : strata.get((int) riskSets.stratum(k)) + ", ")
                        + sample.exit().orElseThrow().name() + "=" + Words.exactly(Math.rint(riskSets.time(k))));
            }
        }
        if (labels.isEmpty() || labels.size() > MOST_PERIODS) {
            throw new DeclinedException(
                    labels.isEmpty()
                            ? "No period has both subjects with the event and subjects without."
                            : "Over " + MOST_PERIODS + " periods have events, counted in each stratum. Times so fine"
                                    + " suit cox.");
        }
        return levels;
    }

    /** Gives each row a copy for each period that it is at risk in, with the period's level in a further column. */
    private static final class PersonPeriods implements Mapping {
        private static final long serialVersionUID = 1;

        private final int eventColumn;
        private final int[] levels;

        PersonPeriods(int eventColumn, int[] levels) {
            this.eventColumn = eventColumn;
            this.levels = levels;
        }

        @Override
        public Batch apply(Batch batch) {
            double[] first = RiskSets.first(batch);
            double[] end = RiskSets.end(batch);
            int most = (int) (Arrays.stream(end).sum() - Arrays.stream(first).sum());
            int[] source = new int[most];
            int[] slot = new int[most];
            int size = 0;
            for (int i = 0; i < first.length; i++) {
                for (int k = (int) first[i]; k < end[i]; k++) {
                    source[size] = i;
                    slot[size] = k;
                    size += levels[k] >= 0 ? 1 : 0;
                }
            }
            Batch copies = batch.select(source, size);
            double[] period = new double[size];
            for (int j = 0; j < size; j++) {
                period[j] = levels[slot[j]];
                copies.column(eventColumn)[j] *= slot[j] + 1 == end[source[j]] ? 1 : 0;
            }
            return copies.plus(period);
        }
    }
}
