package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.variance.Influence;
import java.util.Arrays;

/**
 * Each subject's score residual (Lin and Wei 1989, J Am Stat Assoc 84:1074-1078): the integral of u less its mean in the
 * risk set, over the subject's observed less its expected events. Times the inverse of the information, it is the
 * subject's influence on the coefficients. A fold over the likelihood's {@link RiskSets#rows()} may capture it.
 */
public final class ScoreResiduals implements Influence {
    private static final long serialVersionUID = 1;

    private final ModelState state;
    private final Spans hazard;
    private final Spans hazardMeans;
    private final double[] slotWeights;
    private final double[] spared;
    private final double[] sparedMeans;
    private final double[] eventMeans;

    /** Prepares the residuals of a score in which the events of each slot have a weight. */
    ScoreResiduals(HazardSteps steps, double[] slotWeights) {
        this.slotWeights = slotWeights;
        state = steps.state;
        hazard = new Spans(state.runs, 1, weighted(steps.hazard.clone()), steps.needsCare);
        hazardMeans = new Spans(state.runs, size(), weighted(steps.hazardMeans(false)), steps.needsCare);
        spared = steps.spared;
        sparedMeans = steps.hazardMeans(true);
        eventMeans = steps.eventMeans();
    }

    private double[] weighted(double[] bySlot) {
        int width = bySlot.length / slotWeights.length;
        Arrays.setAll(bySlot, at -> bySlot[at] * slotWeights[at / width]);
        return bySlot;
    }

    @Override
    public int size() {
        return state.model.size();
    }

    @Override
    public Vectors in(Batch batch) {
        return new OfBatch(batch);
    }

    /** The residuals of one batch's rows. */
    private final class OfBatch implements Vectors {
        private final Batch batch;
        private final ModelState.Cursor rows = state.new Cursor();
        private int loaded = -1;

        private OfBatch(Batch batch) {
            this.batch = batch;
        }

        @Override
        public void add(int row, double multiple, double[] sum) {
            int i = row % Block.ROWS;
            if (loaded != row - i) {
                loaded = row - i;
                rows.load(batch, loaded);
            }
            int first = rows.first[i];
            int end = rows.end[i];
            if (first >= end) {
                return;
            }
            int size = size();
            double event = rows.event[i] * slotWeights[end - 1];
            double expected = rows.risk[i] * (hazard.sum(first, end, 0) - event * spared[end - 1]);
            rows.terms.addRow(i, multiple * (event - expected), sum);
            for (int j = 0; j < size; j++) {
                int own = (end - 1) * size + j;
                double expectedMean = hazardMeans.sum(first, end, j) - event * sparedMeans[own];
                sum[j] += multiple * (rows.risk[i] * expectedMean - event * eventMeans[own]);
            }
        }
    }
}
