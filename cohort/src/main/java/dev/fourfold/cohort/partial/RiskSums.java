package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.followup.Passes;
import dev.fourfold.cohort.riskset.SlotChanges;
import dev.fourfold.cohort.riskset.SlotSums;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.Folds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first pass at given coefficients: the sums of ru, of ruu' if wanted, and of r, in that order, over each risk set
 * and over its tied events.
 */
final class RiskSums implements Accumulator<RiskSums> {
    private static final long serialVersionUID = 1;

    /** With fewer terms, it is not worth looking for their zeros. */
    static final int MANY_TERMS = 64;

    /** The sums of ru, if they are kept as lists. The other sums over the risk sets then hold r alone. */
    final @Nullable SlotChanges changes;

    final double[] tied;
    double logRiskOfEvents;

    /** The sum of u over the events, which like the sums of ruu' is kept only to spare a second pass. */
    final double[] termsOfEvents;

    private transient ModelState.@Nullable Cursor cursor;
    private final ModelState state;
    private final double[] vector;
    private final boolean sparse;
    private final SlotSums atRisk;
    /** The listed sums, once a caller has needed them written out. */
    private transient double @Nullable [] expanded;

    private RiskSums(ModelState state, boolean careful, boolean listed) {
        this.state = state;
        sparse = state.model.size() >= MANY_TERMS && !careful && !state.keepsProducts();
        vector = new double[state.width];
        termsOfEvents = new double[state.model.size()];
        changes = listed ? new SlotChanges(state.runs) : null;
        atRisk = new SlotSums(state.runs, listed ? 1 : vector.length, careful);
        tied = new double[state.ties * vector.length];
    }

    static RiskSums of(Rows rows, ModelState state, boolean listed) {
        long numbers = (long) (state.tie.length + state.ties) * (state.width + 1);
        Fold<RiskSums> fold = () -> new RiskSums(state, false, listed);
        // Joining lists takes as long as making them.
        RiskSums quick = rows.fold(listed ? Folds.inParts(1, fold) : Passes.holding(numbers, fold));
        if (!Double.isFinite(quick.logRiskOfEvents) || quick.atRisk.finish()) {
            return quick;
        }
        RiskSums careful = rows.fold(Passes.holding(2 * numbers, () -> new RiskSums(state, true, false)));
        careful.atRisk.finish();
        return careful;
    }

    /** Returns the sum of r over a slot's risk set. */
    double risk(int slot) {
        return atRisk.weight(slot);
    }

    /** Returns one of the other sums over it. */
    double atRisk(int slot, int element) {
        if (changes == null) {
            return atRisk.get(slot, element);
        }
        if (expanded == null) {
            expanded = changes.sums(termsOfEvents.length);
        }
        return expanded[slot * termsOfEvents.length + element];
    }

    @Override
    public void add(Batch batch) {
        ModelState.Cursor rows = cursor == null ? state.new Cursor() : cursor;
        cursor = rows;
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            rows.load(batch, from);
            for (int i = 0; i < rows.size; i++) {
                if (rows.first[i] < rows.end[i]) {
                    add(rows, i);
                } else if (Double.isNaN(rows.logRisk[i])) {
                    logRiskOfEvents = Double.NaN;
                }
            }
        }
    }

    private void add(ModelState.Cursor rows, int i) {
        double weight = rows.total[i] * rows.risk[i];
        // Any row that overflows or lies outside the model spoils the likelihood, whether or not it has an event.
        logRiskOfEvents += rows.total[i] * rows.event[i] * rows.logRisk[i] + 0 * weight;
        int tie = rows.event[i] > 0 ? state.tie[rows.end[i] - 1] : -1;
        if (sparse) {
            addSparse(rows, i, weight);
            if (tie >= 0) {
                rows.terms.addRow(i, weight, tied, tie * vector.length);
                tied[(tie + 1) * vector.length - 1] += weight;
            }
            return;
        }
        Arrays.fill(vector, 0);
        rows.terms.addRow(i, weight, vector);
        vector[vector.length - 1] = weight;
        if (state.keepsProducts() && weight > 0) {
            fillProducts(weight);
            rows.terms.addRow(i, rows.total[i] * rows.event[i], termsOfEvents);
        }
        atRisk.add(rows.first[i], rows.end[i], vector);
        addTied(tie);
    }

    private void addSparse(ModelState.Cursor rows, int i, double weight) {
        int first = rows.first[i];
        int end = rows.end[i];
        SlotChanges lists = changes;
        if (lists == null) {
            atRisk.add(first, end, weight, (by, sums, at) -> rows.terms.addRow(i, by, sums, at));
        } else {
            vector[0] = weight;
            atRisk.add(first, end, vector);
            rows.terms.forEachInRow(i, (column, value) -> lists.add(first, end, column, weight * value));
        }
    }

    private void fillProducts(double weight) {
        int at = termsOfEvents.length;
        for (int j = 0; j < termsOfEvents.length; j++) {
            double term = vector[j] / weight;
            for (int k = 0; k <= j; k++) {
                vector[at++] = term * vector[k];
            }
        }
    }

    private void addTied(int tie) {
        for (int j = 0; tie >= 0 && j < vector.length; j++) {
            tied[tie * vector.length + j] += vector[j];
        }
    }

    @Override
    public void merge(RiskSums other) {
        atRisk.merge(other.atRisk);
        if (changes != null && other.changes != null) {
            changes.merge(other.changes);
        }
        CrossProducts.merge(tied, other.tied);
        CrossProducts.merge(termsOfEvents, other.termsOfEvents);
        logRiskOfEvents += other.logRiskOfEvents;
    }
}
