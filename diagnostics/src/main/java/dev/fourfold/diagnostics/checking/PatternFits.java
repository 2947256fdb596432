package dev.fourfold.diagnostics.checking;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Control;
import dev.fourfold.data.Fold;
import dev.fourfold.diagnostics.roc.FittedScore;
import dev.fourfold.diagnostics.roc.ScoreTally;
import dev.fourfold.diagnostics.support.Patterns;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.result.Link;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One pass over the covariate patterns: the sums of the fit statistics, the fitted values, and each pattern's residual. */
final class PatternFits implements Accumulator<PatternFits> {
    private static final long serialVersionUID = 1;

    /** A pattern's covariates and its residual. */
    record Entry(double[] covariates, Residual residual, double severity) implements Serializable {}

    static final Comparator<Entry> BY_COVARIATES = (a, b) -> Arrays.compare(a.covariates(), b.covariates());
    static final Comparator<Entry> WORST_FIRST =
            Comparator.comparingDouble(Entry::severity).reversed().thenComparing(BY_COVARIATES);

    /** The model, and how many patterns to keep. Past that number, those with the least influence are dropped. */
    record Pass(
            ModelMatrix matrix,
            double[] coefficients,
            Inverse covariance,
            boolean separated,
            Patterns.Layout layout,
            int[] covariates,
            int capacity,
            boolean distributed)
            implements Fold<PatternFits> {
        @Override
        public PatternFits start() {
            return new PatternFits(this);
        }

        @Override
        public int parts() {
            return 2;
        }
    }

    private final Pass pass;
    private final List<Entry> entries = new ArrayList<>();
    final ScoreTally fitted;
    long patterns;
    long separated;
    long flagged;
    long expectedUnderFive;
    long expectedUnderOne;
    double pearson;
    double deviance;

    private PatternFits(Pass pass) {
        this.pass = pass;
        fitted = new ScoreTally(pass.distributed());
    }

    @Override
    public void add(Batch batch) {
        Block block = pass.matrix().block();
        double[] predictor = new double[Block.ROWS];
        double[] variance = new double[Block.ROWS];
        double[] cases = batch.column(pass.layout().cases());
        double[] subjects = batch.column(pass.layout().size());
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            int rows = block.load(batch, from);
            block.predict(pass.coefficients(), predictor);
            block.quadraticForms(pass.covariance(), variance);
            for (int i = 0; i < rows; i++) {
                Residual residual =
                        Residual.of(cases[from + i], subjects[from + i], predictor[i], variance[i], pass.separated());
                add(batch, from + i, residual, predictor[i]);
            }
        }
        if (entries.size() > 2 * pass.capacity()) {
            prune();
        }
    }

    private void add(Batch batch, int row, Residual residual, double predictor) {
        double[] covariates = new double[pass.covariates().length];
        Arrays.setAll(covariates, c -> batch.column(pass.covariates()[c])[row] + 0.0);
        Entry entry = new Entry(covariates, residual, residual.severity());
        entries.add(entry);
        patterns++;
        flagged += entry.severity() > 1 ? 1 : 0;
        double score = residual.isSeparated() ? residual.fitted() : Link.LOGIT.inverse(FittedScore.of(predictor));
        fitted.add(score, residual.cases(), residual.subjects() - residual.cases());
        if (residual.isSeparated()) {
            separated++;
        } else {
            pearson += Math.pow(residual.pearson(), 2);
            deviance += Math.pow(residual.deviance(), 2);
            countIfSmall(residual.subjects() * residual.fitted());
            countIfSmall(residual.subjects() * residual.complement());
        }
    }

    private void countIfSmall(double expected) {
        expectedUnderFive += expected < 5 ? 1 : 0;
        expectedUnderOne += expected < 1 ? 1 : 0;
    }

    @Override
    public void merge(PatternFits other) {
        entries.addAll(other.entries);
        fitted.merge(other.fitted);
        patterns += other.patterns;
        separated += other.separated;
        flagged += other.flagged;
        expectedUnderFive += other.expectedUnderFive;
        expectedUnderOne += other.expectedUnderOne;
        pearson += other.pearson;
        deviance += other.deviance;
        prune();
    }

    private void prune() {
        if (entries.size() <= pass.capacity()) {
            return;
        }
        // Sorting the severities alone is many times as fast as sorting the patterns.
        double[] severities = entries.stream().mapToDouble(Entry::severity).toArray();
        Arrays.sort(severities);
        double cut = severities[severities.length - pass.capacity() - 1];
        List<Entry> tied = entries.stream()
                .filter(entry -> Double.compare(entry.severity(), cut) == 0)
                .sorted(BY_COVARIATES)
                .toList();
        entries.removeIf(entry -> Double.compare(entry.severity(), cut) <= 0);
        entries.addAll(tied.subList(0, pass.capacity() - entries.size()));
    }

    /** Returns the patterns that are kept, in the order of their covariates. */
    List<Entry> entries() {
        prune();
        sort(BY_COVARIATES);
        return entries;
    }

    /** A million patterns take a second to sort, which is too long to ignore a cancellation. */
    private void sort(Comparator<Entry> order) {
        int[] comparisons = {0};
        entries.sort((a, b) -> {
            if (++comparisons[0] % 16_384 == 0) {
                Control.checkpoint();
            }
            return order.compare(a, b);
        });
    }
}
