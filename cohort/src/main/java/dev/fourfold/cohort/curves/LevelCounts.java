package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.Runs;
import dev.fourfold.cohort.riskset.SlotSums;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.study.Variable;

/** For each level of the exposure in each slot: the subjects at risk, their events and their competing events. */
public final class LevelCounts implements Accumulator<LevelCounts> {
    private static final long serialVersionUID = 1;

    private final Causes causes;
    private final Variable exposure;
    private final int levels;
    private final SlotSums atRisk;
    private final double[] events;
    private final double[] competing;

    private LevelCounts(Causes causes, Variable exposure, Runs runs, int slots) {
        this.causes = causes;
        this.exposure = exposure;
        levels = exposure.levels().size();
        atRisk = new SlotSums(runs, levels, false);
        events = new double[slots * levels];
        competing = new double[causes.hasCompeting() ? slots * levels : 0];
    }

    /** Counts over risk sets that have a slot at each event of either kind. */
    public static LevelCounts of(RiskSets endings, Causes causes, Variable exposure) {
        int width = exposure.levels().size() * (causes.hasCompeting() ? 3 : 2);
        endings.requireEventsAndRoom(width);
        Runs runs = endings.runs();
        int slots = endings.size();
        LevelCounts counts = endings.rows()
                .fold(Passes.holding((long) slots * width, () -> new LevelCounts(causes, exposure, runs, slots)));
        // Sums of whole numbers are exact, so the quick way always serves.
        counts.atRisk.finish();
        return counts;
    }

    public int levels() {
        return levels;
    }

    public double atRisk(int slot, int level) {
        return atRisk.get(slot, level);
    }

    public double events(int slot, int level) {
        return events[slot * levels + level];
    }

    public double competing(int slot, int level) {
        return competing[slot * levels + level];
    }

    @Override
    public void add(Batch batch) {
        double[] first = RiskSets.first(batch);
        double[] end = RiskSets.end(batch);
        double[] count = batch.column(causes.columns().count());
        double[] vector = new double[levels];
        for (int i = 0; i < first.length; i++) {
            if (first[i] < end[i]) {
                int level = (int) exposure.values(batch)[i];
                int last = ((int) end[i] - 1) * levels + level;
                vector[level] = count[i];
                atRisk.add((int) first[i], (int) end[i], vector);
                vector[level] = 0;
                events[last] += count[i] * batch.column(causes.columns().event())[i];
                if (causes.hasCompeting()) {
                    competing[last] += count[i] * batch.column(causes.competing())[i];
                }
            }
        }
    }

    @Override
    public void merge(LevelCounts other) {
        atRisk.merge(other.atRisk);
        CrossProducts.merge(events, other.events);
        CrossProducts.merge(competing, other.competing);
    }
}
