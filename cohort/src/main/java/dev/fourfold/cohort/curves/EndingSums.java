package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Runs;
import dev.fourfold.cohort.riskset.SlotSums;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.CrossProducts;

/** At each time of events of either kind: the numbers and the weights of those at risk, by what became of them. */
final class EndingSums implements Accumulator<EndingSums> {
    private static final long serialVersionUID = 1;

    private static final int EVENTS = 0;
    private static final int ENDED = 1;
    private static final int EVENT_WEIGHT = 2;
    private static final int COMPETING_WEIGHT = 3;
    private static final int WIDTH = 4;

    private final Causes causes;

    /** Subjects and their weights. */
    private final SlotSums atRisk;

    private final double[] ending;

    private EndingSums(Causes causes, Runs runs, int slots, boolean careful) {
        this.causes = causes;
        atRisk = new SlotSums(runs, 2, careful);
        ending = new double[slots * WIDTH];
    }

    /** Returns the sums over risk sets that {@link Causes#atEndings} has formed. */
    static EndingSums of(RiskSets endings, Causes causes) {
        EndingSums quick = fold(endings, causes, false);
        if (quick.atRisk.finish()) {
            return quick;
        }
        EndingSums careful = fold(endings, causes, true);
        careful.atRisk.finish();
        return careful;
    }

    private static EndingSums fold(RiskSets endings, Causes causes, boolean careful) {
        Runs runs = endings.runs();
        int slots = endings.size();
        return endings.rows().fold(Passes.holding(8L * slots, () -> new EndingSums(causes, runs, slots, careful)));
    }

    double subjects(int slot) {
        return atRisk.get(slot, 0);
    }

    double events(int slot) {
        return ending[slot * WIDTH + EVENTS];
    }

    double eventWeight(int slot) {
        return ending[slot * WIDTH + EVENT_WEIGHT];
    }

    double competingWeight(int slot) {
        return ending[slot * WIDTH + COMPETING_WEIGHT];
    }

    /** Whether anyone is left is decided by whole numbers, since sums of weights differ by rounding. */
    double freeWeight(int slot) {
        return subjects(slot) == ending[slot * WIDTH + ENDED]
                ? 0
                : Math.max(0, atRisk.weight(slot) - eventWeight(slot) - competingWeight(slot));
    }

    double weightAtRisk(int slot) {
        return freeWeight(slot) + eventWeight(slot) + competingWeight(slot);
    }

    @Override
    public void add(Batch batch) {
        double[] first = RiskSets.first(batch);
        double[] end = RiskSets.end(batch);
        double[] count = batch.column(causes.columns().count());
        double[] event = batch.column(causes.columns().event());
        double[] competing = causes.competing(batch);
        double[] weight = causes.weights(batch);
        double[] vector = new double[2];
        for (int i = 0; i < first.length; i++) {
            if (first[i] < end[i]) {
                vector[0] = count[i];
                vector[1] = weight[i];
                atRisk.add((int) first[i], (int) end[i], vector);
                int last = ((int) end[i] - 1) * WIDTH;
                ending[last + EVENTS] += count[i] * event[i];
                ending[last + ENDED] += count[i] * (event[i] + competing[i]);
                ending[last + EVENT_WEIGHT] += weight[i] * event[i];
                ending[last + COMPETING_WEIGHT] += weight[i] * competing[i];
            }
        }
    }

    @Override
    public void merge(EndingSums other) {
        atRisk.merge(other.atRisk);
        CrossProducts.merge(ending, other.ending);
    }
}
