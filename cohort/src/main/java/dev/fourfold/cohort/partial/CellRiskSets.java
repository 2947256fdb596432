package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Rows;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;

/**
 * Cells of cases and person-time as risk sets, one for each stratum or matched set. Given a stratum's cases, their cells
 * are multinomial with probabilities in proportion to person-time times relative risk. That is Breslow's partial
 * likelihood, where a cell's weight is its person-time and its event is its rate. It is also the Poisson likelihood with
 * each stratum's baseline profiled out, so the two have the same estimates, information and likelihood ratios.
 */
public final class CellRiskSets implements AutoCloseable {
    private final Rows rows;
    private final RiskSets riskSets;

    /** Forms the risk sets of a sample's grouped person-time, within its sets or else its strata. */
    public CellRiskSets(Sample sample) {
        Variable cases = sample.outcome();
        Variable personTime = sample.personTime().orElseThrow();
        int sampling = Columns.weight(sample);
        rows = sample.rows().map(batch -> {
            double[] exit = new double[batch.size()];
            double[] rate = new double[batch.size()];
            double[] weight = personTime.values(batch).clone();
            Arrays.fill(exit, 1);
            for (int i = 0; sampling >= 0 && i < weight.length; i++) {
                weight[i] *= batch.column(sampling)[i];
            }
            Arrays.setAll(rate, i -> cases.values(batch)[i] / personTime.values(batch)[i]);
            return batch.plus(new double[batch.size()], exit, rate, weight);
        });
        int first = Columns.width(sample);
        int stratum = sample.sets().or(sample::strata).map(Variable::column).orElse(-1);
        riskSets = RiskSets.atEvents(
                rows, new Columns(first, first + 1, first + 2, sample.count().column(), first + 3, stratum));
    }

    public RiskSets riskSets() {
        return riskSets;
    }

    /** Returns the covariance of the total score over a sample's units, for a robust variance. */
    public double[][] scoreCovariance(SamplingUnits units, Influence scores) {
        return units.weighted(riskSets.columns().weight()).covariance(riskSets.rows(), scores);
    }

    @Override
    public void close() {
        rows.close();
    }
}
