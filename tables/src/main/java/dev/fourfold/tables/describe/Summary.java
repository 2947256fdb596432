package dev.fourfold.tables.describe;

/** One column in one group. What is undefined is NaN. */
final class Summary {
    private final Sums.Cell sums;
    private final double mean;
    private final double missing;
    private final double[] quartiles;

    /** Takes sums about the mean. */
    Summary(Sums.Cell sums, double mean, double missing, double[] quartiles) {
        this.sums = sums;
        this.mean = mean;
        this.missing = missing;
        this.quartiles = quartiles;
    }

    /** Returns the subjects who have a value. */
    double known() {
        return sums.subjects;
    }

    double missing() {
        return missing;
    }

    double subjectsAt(int level) {
        return sums.subjectsAt[level];
    }

    /** Returns a level's weighted share of those who have a value. */
    double share(int level) {
        return sums.weightAt[level] / sums.powers[0];
    }

    double mean() {
        return least() == greatest() ? least() : mean;
    }

    /** Returns the weighted mean square times n/(n - 1), which without weights is the usual variance. */
    double variance() {
        if (known() < 2) {
            return Double.NaN;
        }
        return least() == greatest() ? 0 : sums.powers[2] / sums.powers[0] * known() / (known() - 1);
    }

    double sd() {
        return Math.sqrt(variance());
    }

    double skewness() {
        return variance() > 0 ? sums.powers[3] / sums.powers[0] / Math.pow(sums.powers[2] / sums.powers[0], 1.5) : 0;
    }

    double q1() {
        return quartiles[0];
    }

    double median() {
        return quartiles[1];
    }

    double q3() {
        return quartiles[2];
    }

    double least() {
        return known() > 0 ? sums.least : Double.NaN;
    }

    double greatest() {
        return known() > 0 ? sums.greatest : Double.NaN;
    }
}
