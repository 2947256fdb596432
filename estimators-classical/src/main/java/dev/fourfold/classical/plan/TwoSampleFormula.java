package dev.fourfold.classical.plan;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.math.Tails;
import dev.fourfold.text.Words;

/**
 * The formula behind every plan: a two-sided test of the difference between two asymptotically normal estimators, one
 * from each arm (Lachin 1981, Control Clin Trials 2:93-113).
 *
 * <p>With standard errors s0 under the null hypothesis and s1 under the alternative, the power is Φ((|θ| - z s0) / s1)
 * + Φ((-|θ| - z s0) / s1). Sizes solve this without its second term, the chance of a significant result in the wrong
 * direction.
 *
 * @param effect θ, the difference between the arms on the scale of the test
 * @param underNull the variances if there is no effect
 * @param underAlternative the variances if the effect is θ
 */
public record TwoSampleFormula(double effect, Variances underNull, Variances underAlternative) {
    /**
     * The variance that one subject contributes in each arm: that of the arm's estimator, times the arm's size.
     *
     * @param reference in the reference arm
     * @param index in the index arm
     */
    public record Variances(double reference, double index) {
        /** Checks that both are positive and finite. */
        public Variances {
            if (!(reference > 0 && index > 0 && Double.isFinite(reference + index))) {
                throw new InputException(
                        Reason.BAD_VALUE,
                        "The variances for one subject are " + Words.about(reference) + " and " + Words.about(index)
                                + ", and must be positive and finite.",
                        "Give less extreme assumptions, or change their units.");
            }
        }

        private double stdError(double nReference, double nIndex) {
            return Math.sqrt(reference / nReference + index / nIndex);
        }
    }

    /** Checks that there is an effect. */
    public TwoSampleFormula {
        Checks.require(Double.isFinite(effect), "difference", effect, "Give the effect as a finite number");
        Checks.effect(effect != 0, "difference", effect);
    }

    /**
     * Returns the power of a test at a confidence level such as 0.95, with arms of these sizes.
     *
     * @throws InputException if a size is not positive, or the level is not between 0 and 1
     */
    public double power(double nReference, double nIndex, double level) {
        Checks.positive("n-reference", nReference, "the size of the reference arm");
        Checks.positive("n-index", nIndex, "the size of the index arm");
        double threshold = critical(level) * underNull.stdError(nReference, nIndex);
        double spread = underAlternative.stdError(nReference, nIndex);
        return Tails.normalAbove((threshold - effect) / spread) + Tails.normalAbove((threshold + effect) / spread);
    }

    /**
     * Returns the size of the index arm that gives a power, unrounded. The reference arm is {@code ratio} times as
     * large.
     *
     * @throws InputException if the ratio is not positive, or the power is not between 1 - level and 1
     */
    public double indexSize(double ratio, double power, double level) {
        double z = critical(level);
        Checks.positive("ratio", ratio, "the reference subjects per index subject");
        checkPower(power, level);
        double needed =
                z * underNull.stdError(ratio, 1) + Tails.normalQuantile(power) * underAlternative.stdError(ratio, 1);
        return Math.pow(Math.max(0, needed) / effect, 2);
    }

    static void checkPower(double power, double level) {
        Checks.probability("power", power, "the power");
        Checks.require(
                power + level > 1,
                "power",
                power,
                "A test at this level rejects " + Words.about(100 * (1 - level))
                        + "% of the time with no effect at all. Ask for more power than that, such as 0.8");
    }

    private static double critical(double level) {
        Checks.probability("level", level, "the confidence level");
        return Tails.critical(level);
    }
}
