package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.curves.Causes;
import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.text.Words;
import java.io.Serializable;

/**
 * The chance G of being under observation at each time of a stratum, up to a constant: the Kaplan-Meier estimate of not
 * having been censored, times that of having entered (Geskus 2011, Biometrics 67:39-49). Those with an event count as
 * at risk of censoring at the same time, as in R's cmprsk.
 */
final class Observation implements Serializable {
    private static final long serialVersionUID = 1;

    /** Sums of weights in each slot. */
    private final double[] atRisk;

    private final double[] joining;
    private final double[] censored;
    private final double[] chance;

    /**
     * Estimates it from the risk sets at every entry and exit.
     *
     * @throws DeclinedException if it is 0 between a competing event and a later event
     */
    Observation(RiskSets everyTime, Causes causes) {
        int slots = everyTime.size();
        Flows flows = everyTime.rows().fold(Passes.holding(4L * slots, () -> new Flows(causes, slots)));
        censored = flows.censored;
        joining = flows.entering;
        atRisk = new double[slots];
        chance = new double[slots];
        boolean anyCompeting = false;
        double emptySince = Double.NaN;
        for (int k = 0; k < slots; k++) {
            if (k > 0 && everyTime.stratum(k) != everyTime.stratum(k - 1)) {
                anyCompeting = false;
                emptySince = Double.NaN;
            }
            if (everyTime.runs().opensAt(k)) {
                emptySince = anyCompeting && Double.isNaN(emptySince) ? everyTime.time(k - 1) : emptySince;
                atRisk[k] = joining[k];
                joining[k] = 0;
                chance[k] = 1;
            } else {
                double staying = atRisk[k - 1] - flows.leaving[k - 1];
                atRisk[k] = staying + joining[k];
                chance[k] = chance[k - 1] * (1 - censored[k - 1] / atRisk[k - 1]) * (atRisk[k] / staying);
            }
            if (everyTime.events(k) > 0 && !Double.isNaN(emptySince)) {
                throw new DeclinedException("Nobody was at risk just after time " + Words.about(emptySince)
                        + ", so those with an earlier competing event cannot be weighted in later risk sets. Start"
                        + " follow-up after that time.");
            }
            anyCompeting |= flows.competing[k] > 0;
        }
    }

    double chance(int slot) {
        return chance[slot];
    }

    /** Returns what one subject who is censored in a slot takes from ln G afterwards. */
    double lossByCensoring(int slot) {
        return 1 / atRisk[slot];
    }

    /** Returns what one subject who joins others in a slot adds to ln G from then on. */
    double gainByJoining(int slot) {
        return joining[slot] > 0 ? 1 / (atRisk[slot] - joining[slot]) : 0;
    }

    /** Returns the mean gain less the mean loss among those at risk in a slot. */
    double meanChange(int slot) {
        return atRisk[slot] > 0
                ? (joining[slot] * gainByJoining(slot) - censored[slot] * lossByCensoring(slot)) / atRisk[slot]
                : 0;
    }

    private static final class Flows implements Accumulator<Flows> {
        private static final long serialVersionUID = 1;

        final double[] entering;
        final double[] leaving;
        final double[] censored;
        final double[] competing;
        private final Causes causes;

        Flows(Causes causes, int slots) {
            this.causes = causes;
            entering = new double[slots];
            leaving = new double[slots];
            censored = new double[slots];
            competing = new double[slots];
        }

        @Override
        public void add(Batch batch) {
            double[] first = RiskSets.first(batch);
            double[] end = RiskSets.end(batch);
            double[] weight = causes.weights(batch);
            double[] ended = causes.ended(batch);
            double[] isCompeting = causes.competing(batch);
            for (int i = 0; i < first.length; i++) {
                if (first[i] < end[i]) {
                    int last = (int) end[i] - 1;
                    entering[(int) first[i]] += weight[i];
                    leaving[last] += weight[i];
                    censored[last] += weight[i] * (1 - ended[i]);
                    competing[last] += weight[i] * isCompeting[i];
                }
            }
        }

        @Override
        public void merge(Flows other) {
            CrossProducts.merge(entering, other.entering);
            CrossProducts.merge(leaving, other.leaving);
            CrossProducts.merge(censored, other.censored);
            CrossProducts.merge(competing, other.competing);
        }
    }
}
