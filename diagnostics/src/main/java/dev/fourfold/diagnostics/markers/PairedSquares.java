package dev.fourfold.diagnostics.markers;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.diagnostics.roc.Placements;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.study.Sample;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * For each stratum and pair of markers, the sums over non-cases and over cases of the squared difference between a
 * subject's two centred placements. Differences are squared as they are, since Var + Var - 2 Cov would cancel for
 * markers that are nearly alike.
 */
final class PairedSquares implements Accumulator<PairedSquares> {
    private static final long serialVersionUID = 1;

    /** Working arrays of this length stay in the cache. */
    private static final int ROWS_AT_ONCE = 1024;

    /** By pair, then by cell: twice the stratum, plus the outcome. */
    private final double[][] sums;
    /** Curves are large, so they do not travel back with the sums. */
    private final transient Pass pass;

    private PairedSquares(Pass pass) {
        this.pass = pass;
        sums = new double[pair(0, pass.columns.markers().size())][2 * pass.columns.strataCount()];
    }

    static PairedSquares of(Sample sample, MarkerCurves curves) {
        List<Placed> strata = new ArrayList<>();
        for (MarkerCurves.Stratum stratum : curves.strata()) {
            strata.add(new Placed(
                    stratum.number(),
                    stratum.curves().stream().map(Placements::new).toList()));
        }
        return sample.rows().fold(new Pass(MarkerCurves.Columns.of(sample), strata));
    }

    private static int pair(int first, int second) {
        return second * (second - 1) / 2 + first;
    }

    /** Returns the variance of the difference between the areas of an earlier and a later marker. */
    double variance(MarkerCurves.Stratum stratum, int first, int second) {
        double[] ofPair = sums[pair(first, second)];
        return stratum.curves().get(first).variance(ofPair[2 * stratum.number() + 1], ofPair[2 * stratum.number()]);
    }

    @Override
    public void add(Batch batch) {
        double[] stratumOfRow = pass.columns.stratumOfRows(batch);
        for (int from = 0; from < batch.size(); from += ROWS_AT_ONCE) {
            int[][] rows = rowsOfStrata(stratumOfRow, from, Math.min(from + ROWS_AT_ONCE, batch.size()));
            for (Placed stratum : pass.strata) {
                if (rows[stratum.number()].length > 0) {
                    add(batch, rows[stratum.number()], stratum);
                }
            }
        }
    }

    private void add(Batch batch, int[] rows, Placed stratum) {
        double[] outcome = gather(pass.columns.outcome().values(batch), rows);
        double[] count = gather(pass.columns.count().values(batch), rows);
        double[][] centred = new double[stratum.markers().size()][];
        for (int second = 0; second < centred.length; second++) {
            double[] values = gather(pass.columns.markers().get(second).values(batch), rows);
            centred[second] = stratum.markers().get(second).centred(values, outcome);
            for (int first = 0; first < second; first++) {
                add(sums[pair(first, second)], 2 * stratum.number(), centred[first], centred[second], outcome, count);
            }
        }
    }

    private static void add(double[] into, int cell, double[] x, double[] y, double[] outcome, double[] count) {
        for (int i = 0; i < x.length; i++) {
            double difference = x[i] - y[i];
            into[cell + (int) outcome[i]] += count[i] * difference * difference;
        }
    }

    private int[][] rowsOfStrata(double[] stratumOfRow, int from, int to) {
        int[] sizes = new int[pass.columns.strataCount()];
        for (int i = from; i < to; i++) {
            sizes[(int) stratumOfRow[i]]++;
        }
        int[][] rows = new int[sizes.length][];
        for (int s = 0; s < sizes.length; s++) {
            rows[s] = new int[sizes[s]];
        }
        for (int i = to - 1; i >= from; i--) {
            int stratum = (int) stratumOfRow[i];
            rows[stratum][--sizes[stratum]] = i;
        }
        return rows;
    }

    private static double[] gather(double[] column, int[] rows) {
        double[] some = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            some[i] = column[rows[i]];
        }
        return some;
    }

    @Override
    public void merge(PairedSquares other) {
        CrossProducts.merge(sums, other.sums);
    }

    private record Placed(int number, List<Placements> markers) implements Serializable {}

    private record Pass(MarkerCurves.Columns columns, List<Placed> strata) implements Fold<PairedSquares> {
        @Override
        public PairedSquares start() {
            return new PairedSquares(this);
        }
    }
}
