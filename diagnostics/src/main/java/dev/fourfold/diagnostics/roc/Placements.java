package dev.fourfold.diagnostics.roc;

import java.io.Serializable;

/**
 * Finds subjects' placements on a curve from their values. A binary search of a million scores would wait on memory at
 * most of its steps, so an index of evenly spaced buckets says where to begin. Skewed scores only lengthen the search.
 */
public final class Placements implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SCORES_PER_BUCKET = 4;

    private final EmpiricalCurve curve;
    private final double least;
    private final double bucketsPerUnit;
    /** The rank at which each bucket's search begins. */
    private final int[] starts;
    /** Every search covers as many ranks as the fullest bucket holds. */
    private final int span;

    /** Indexes a curve. */
    public Placements(EmpiricalCurve curve) {
        this.curve = curve;
        starts = new int[curve.size() / SCORES_PER_BUCKET + 1];
        least = curve.score(0);
        bucketsPerUnit = starts.length / (curve.score(curve.size() - 1) - least);
        for (double score : curve.scores()) {
            starts[bucket(score)]++;
        }
        span = toStarts(starts, curve.size());
    }

    /** Turns the buckets' sizes into starts from which no search overruns the scores, and returns the largest. */
    private static int toStarts(int[] buckets, int scores) {
        int largest = 0;
        for (int size : buckets) {
            largest = Math.max(largest, size);
        }
        int below = 0;
        for (int b = 0; b < buckets.length; b++) {
            int size = buckets[b];
            buckets[b] = Math.min(below, scores - largest);
            below += size;
        }
        return largest;
    }

    /** Never falls as the score rises, even if the range overflows or is zero, since a cast takes NaN to 0. */
    private int bucket(double score) {
        return Math.min((int) ((score - least) * bucketsPerUnit), starts.length - 1);
    }

    /** Returns the placement less the area, for subjects on the curve who have these values and these outcomes, 0 or 1. */
    public double[] centred(double[] values, double[] outcome) {
        double[] wanted = new double[values.length];
        int[] ranks = begin(values, wanted);
        for (int length = span; length > 1; length -= length >>> 1) {
            step(curve.scores(), wanted, ranks, length >>> 1);
        }
        return centred(ranks, outcome);
    }

    private int[] begin(double[] values, double[] wanted) {
        int[] ranks = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            wanted[i] = curve.oriented(values[i]) + 0.0;
            ranks[i] = starts[bucket(wanted[i])];
        }
        return ranks;
    }

    /** Many searches take each step together and without branching, so that their waits on memory overlap. */
    private static void step(double[] scores, double[] wanted, int[] ranks, int stride) {
        for (int i = 0; i < ranks.length; i++) {
            // The difference of two doubles has the right sign however close they are, and is +0 if they are equal.
            int overshoots = (int) (Double.doubleToRawLongBits(wanted[i] - scores[ranks[i] + stride]) >> 63);
            ranks[i] += stride & ~overshoots;
        }
    }

    private double[] centred(int[] ranks, double[] outcome) {
        double[] casesUnder = midranks(curve.casesUpTo(), ranks);
        double[] nonCasesUnder = midranks(curve.nonCasesUpTo(), ranks);
        double[] centred = new double[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            centred[i] = outcome[i] * (nonCasesUnder[i] / curve.nonCases())
                    + (1 - outcome[i]) * ((curve.cases() - casesUnder[i]) / curve.cases())
                    - curve.area();
        }
        return centred;
    }

    /** Returns the subjects under each rank, with ties counting half. The loop only fetches, so many waits overlap. */
    private static double[] midranks(double[] upTo, int[] ranks) {
        double[] under = new double[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            int rank = ranks[i];
            under[i] = 0.5 * (upTo[rank] + (rank == 0 ? 0 : upTo[rank - 1]));
        }
        return under;
    }
}
