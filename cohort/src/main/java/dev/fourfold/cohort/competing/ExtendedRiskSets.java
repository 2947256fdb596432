package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.curves.Causes;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Runs;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Fine and Gray's risk sets, in which a subject with a competing event at T stays at each later time t with the weight
 * G(t)/G(T). No row is repeated for that: the weight is a factor of the slot's times a factor of the row's.
 *
 * <p>There are two series of slots. <em>Slots</em> are the times of events. <em>Moments</em> are all the times of entry
 * and exit, at which G changes.
 */
final class ExtendedRiskSets implements AutoCloseable {
    /** What a pass over the rows needs to know of the slots. */
    static final class Slots implements Serializable {
        private static final long serialVersionUID = 1;

        final Causes causes;
        final Runs runs;
        final int[] stratum;

        /** The sum of the weights of each slot's events. */
        final double[] events;

        final int[] moment;

        /** G in each slot. */
        final double[] chance;

        private Slots(RiskSets atEvents, Causes causes, Observation observation) {
            int size = atEvents.size();
            this.causes = causes;
            runs = atEvents.runs();
            Events found = atEvents.rows().fold(Passes.holding(2L * size, () -> new Events(causes, size)));
            events = found.weights;
            moment = found.moments;
            stratum = new int[size];
            chance = new double[size];
            Arrays.setAll(stratum, k -> (int) atEvents.stratum(k));
            Arrays.setAll(chance, k -> observation.chance(moment[k]));
        }

        int size() {
            return events.length;
        }

        boolean continuesStratum(int slot) {
            return slot > 0 && slot < size() && stratum[slot] == stratum[slot - 1];
        }
    }

    final RiskSets everyTime;
    final RiskSets atEvents;
    final Observation observation;
    final Slots slots;

    ExtendedRiskSets(Rows rows, Causes causes) {
        everyTime = RiskSets.atEveryTime(rows, causes.columns());
        Observation found = new Observation(everyTime, causes);
        observation = found;
        atEvents = RiskSets.atEvents(
                everyTime.rows().map(batch -> batch.plus(rowFactors(batch, causes, found))), causes.columns());
        slots = new Slots(atEvents, causes, found);
    }

    private static double[] rowFactors(Batch batch, Causes causes, Observation observation) {
        double[] competing = causes.competing(batch);
        double[] first = RiskSets.first(batch);
        double[] end = RiskSets.end(batch);
        double[] factors = new double[end.length];
        Arrays.setAll(
                factors, i -> competing[i] > 0 && first[i] < end[i] ? 1 / observation.chance((int) end[i] - 1) : 0);
        return factors;
    }

    Rows rows() {
        return atEvents.rows();
    }

    @Override
    public void close() {
        everyTime.close();
    }

    /** One batch of these rows, whose terms and relative risks are loaded a block at a time. */
    static final class Cursor {
        final Block terms;
        final double[] logRisk = new double[Block.ROWS];
        final double[] risk = new double[Block.ROWS];

        /** The rest are indexed by the row of the batch, and not of the block. */
        final double[] weight;

        final double[] event;
        final double[] firstMoment;
        final double[] endMoment;
        final double[] first;
        final double[] end;

        /** 1/G(T) for a row with a competing event and a later slot to stay in, and otherwise 0. */
        final double[] staying;

        private final Batch batch;
        private final double[] coefficients;

        Cursor(Batch batch, Slots slots, ModelMatrix matrix, double[] coefficients) {
            this.batch = batch;
            this.coefficients = coefficients;
            terms = matrix.block();
            weight = slots.causes.weights(batch);
            event = batch.column(slots.causes.columns().event());
            firstMoment = batch.column(batch.width() - 5);
            endMoment = endMoment(batch);
            first = RiskSets.first(batch);
            end = RiskSets.end(batch);
            staying = batch.column(batch.width() - 3).clone();
            int strata = slots.causes.columns().stratum();
            for (int i = 0; i < staying.length; i++) {
                int next = (int) end[i];
                boolean hasLater =
                        next < slots.size() && (strata < 0 || slots.stratum[next] == batch.column(strata)[i]);
                staying[i] = hasLater ? staying[i] : 0;
            }
        }

        /** Loads the block that starts at a row, and returns its size. */
        int load(int from) {
            int size = terms.load(batch, from);
            terms.predict(coefficients, logRisk);
            for (int i = 0; i < size; i++) {
                risk[i] = first[from + i] < end[from + i] || staying[from + i] > 0 ? Math.exp(logRisk[i]) : 0;
            }
            return size;
        }
    }

    private static double[] endMoment(Batch batch) {
        return batch.column(batch.width() - 4);
    }

    private static final class Events implements Accumulator<Events> {
        private static final long serialVersionUID = 1;

        final double[] weights;
        final int[] moments;
        private final Causes causes;

        Events(Causes causes, int slots) {
            this.causes = causes;
            weights = new double[slots];
            moments = new int[slots];
        }

        @Override
        public void add(Batch batch) {
            double[] event = batch.column(causes.columns().event());
            double[] weight = causes.weights(batch);
            for (int i = 0; i < event.length; i++) {
                if (event[i] > 0) {
                    int slot = (int) RiskSets.end(batch)[i] - 1;
                    weights[slot] += weight[i];
                    moments[slot] = Math.max(moments[slot], (int) endMoment(batch)[i] - 1);
                }
            }
        }

        @Override
        public void merge(Events other) {
            CrossProducts.merge(weights, other.weights);
            Arrays.setAll(moments, k -> Math.max(moments[k], other.moments[k]));
        }
    }
}
