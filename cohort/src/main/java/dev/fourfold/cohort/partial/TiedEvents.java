package dev.fourfold.cohort.partial;

/**
 * The sums over d events at one time that the likelihood and its derivatives need. In Efron's method, event l = 0 to
 * d - 1 sees a risk set that has shrunk to the share q = 1 - f &times; share, where f = l/d. In Breslow's, f is 0.
 */
final class TiedEvents {
    /** Events this far from the last are summed in blocks of a hundredth of that distance. */
    private static final int SINGLY = 400;

    /** The sums of ln q, 1/q, f/q, 1/q&sup2;, f/q&sup2; and f&sup2;/q&sup2;. */
    double logs;

    double inverse;
    double fraction;
    double inverseSquared;
    double mixed;
    double fractionSquared;

    void setUntied(double events) {
        logs = 0;
        inverse = events;
        fraction = 0;
        inverseSquared = events;
        mixed = 0;
        fractionSquared = 0;
    }

    /** Sets Efron's sums, given the tied events' number, their mean weight, and their share of the risk set's total risk. */
    void setEfron(double events, double weight, double share) {
        setUntied(0);
        double left = 1;
        while (left <= events) {
            // Counts may run to billions. Gauss's three-point rule for sums is exact to the fifth power, and so to
            // rounding on blocks this short.
            double n = left < SINGLY ? 1 : Math.min(Math.floor(left / 100), events - left + 1);
            double middle = left + (n - 1) / 2;
            if (n == 1) {
                add(middle / events, share, weight);
            } else {
                double reach = Math.sqrt((3 * n * n - 7) / 20);
                double outer = 5 * n * (n * n - 1) / (6 * (3 * n * n - 7));
                add((middle - reach) / events, share, weight * outer);
                add(middle / events, share, weight * (n - 2 * outer));
                add((middle + reach) / events, share, weight * outer);
            }
            left += n;
        }
    }

    private void add(double remaining, double share, double weight) {
        double f = 1 - remaining;
        double q = (1 - share) + remaining * share;
        double each = weight / q;
        logs += weight * Math.log(q);
        inverse += each;
        fraction += f * each;
        inverseSquared += each / q;
        mixed += f * each / q;
        fractionSquared += f * f * each / q;
    }
}
