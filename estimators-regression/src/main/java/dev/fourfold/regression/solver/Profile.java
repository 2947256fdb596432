package dev.fourfold.regression.solver;

import dev.fourfold.math.Roots;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.matrix.SolverAccess;
import dev.fourfold.result.Interval;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The likelihood of one contrast, with everything else maximized (Venzon and Moolgavkar 1988, Appl Stat 37:87-94). Use
 * it from one thread.
 */
public final class Profile {
    private static final int MAX_TRIALS = 60;
    private static final double ACCURACY = 1e-10;
    private static final int MAX_SECANTS = 5;
    private static final double NEAR_WALD = 0.02;

    /** A profile likelihood that falls by less than this is flat. */
    private static final double FLAT = 1e-4;

    static {
        SolverAccess.grantScore(Profile::new);
    }

    private final Solution full;
    private final boolean byScore;
    private final Refit refit;
    private final int position;
    private final double estimate;
    private final double centre;
    private final double spread;

    /** The deviances so far: infinite outside the model, and NaN where a fit failed. */
    private final Map<Double, Double> known = new HashMap<>();

    Profile(Solution full, Ascent ascent, double[] contrast) {
        this.full = full;
        byScore = false;
        Point anchor = ascent.anchor();
        position = Refit.of(ascent).mostInvolved(contrast);
        refit = Refit.of(ascent).replacing(position, contrast);
        estimate = full.isFinite(contrast) ? full.contrast(contrast).value() : infinity(contrast);
        centre = Double.isFinite(estimate) ? estimate : Matrices.dot(contrast, anchor.coefficients());
        double stdError = Math.sqrt(Matrices.dot(contrast, anchor.factor().solve(contrast)));
        // On the way to infinity the standard error is vast, and says nothing of where the finite limit lies.
        double least = Math.abs(contrast[position]) / Math.sqrt(ascent.problem().reference()[position]);
        spread = Double.isFinite(estimate) ? stdError : Math.min(stdError, least);
    }

    /** Copies a profile, with the score statistic in place of the likelihood ratio. */
    private Profile(Profile likelihood) {
        full = likelihood.full;
        byScore = true;
        refit = likelihood.refit;
        position = likelihood.position;
        estimate = likelihood.estimate;
        centre = likelihood.centre;
        spread = likelihood.spread;
    }

    /**
     * The profile of a contrast that runs to infinity falls all the way from there, so its sign is the side of 0 on which
     * the climb ended. Where other terms separate the outcomes by themselves, it drifts off although 0 fits as well.
     */
    private double infinity(double[] contrast) {
        return deviance(0) > FLAT ? Matrices.dot(contrast, full.point()) * Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** Returns the value that fits best. Under separation it may be infinite, or NaN where every value fits as well. */
    public double estimate() {
        return estimate;
    }

    /**
     * Returns the likelihood-ratio statistic for a value of the contrast. It is infinite if no feasible point was found
     * there, and NaN if the fit failed.
     */
    public double deviance(double value) {
        return known.computeIfAbsent(
                value,
                key -> refit.fixing(new int[] {position}, new double[] {value}, !byScore)
                        .map(fit -> byScore ? full.restricted(fit).scoreStatistic() : refit.deviance(fit))
                        .orElse(Double.POSITIVE_INFINITY));
    }

    /**
     * Returns the values that a likelihood-ratio test does not reject. A limit is infinite if the likelihood never falls
     * far enough, the edge of the model if that comes first, and NaN if a fit on the way fails.
     */
    public Interval limits(double level) {
        double critical = Tails.critical(level);
        return new Interval(estimate, limit(-1, critical), limit(1, critical));
    }

    private double limit(int side, double critical) {
        if (Double.isNaN(estimate) || side * estimate == Double.POSITIVE_INFINITY) {
            return estimate;
        }
        // The root of the deviance is nearly linear, so the search needs few fits.
        DoubleUnaryOperator excess = value -> value == estimate ? -critical : Math.sqrt(deviance(value)) - critical;
        double inside = centre;
        double step = side * critical * spread;
        OptionalDouble near = Double.isFinite(estimate) ? nearWald(excess, centre + step) : OptionalDouble.empty();
        if (near.isPresent()) {
            return near.getAsDouble();
        }
        for (int trial = 0; excess.applyAsDouble(inside) > 0 && trial < MAX_TRIALS; trial++) {
            inside -= step * (trial + 1);
        }
        return excess.applyAsDouble(inside) < 0 ? search(excess, inside, step) : Double.NaN;
    }

    /** In a large study the limit is so near Wald's that the secant method finds it in fewer fits than a bracket takes. */
    private OptionalDouble nearWald(DoubleUnaryOperator excess, double wald) {
        double before = centre;
        double at = wald;
        for (int trial = 0; trial < MAX_SECANTS && Math.abs(excess.applyAsDouble(at)) < NEAR_WALD; trial++) {
            double value = excess.applyAsDouble(at);
            double next = at - value * (at - before) / (value - excess.applyAsDouble(before));
            if (!(Math.abs(next - wald) < 2 * NEAR_WALD * spread)) {
                break;
            }
            // In standard errors, a secant's error is less than the product of the two errors before it.
            if (Math.abs((next - at) / spread * (next - before) / spread) < ACCURACY) {
                return OptionalDouble.of(next);
            }
            before = at;
            at = next;
        }
        return OptionalDouble.empty();
    }

    private double search(DoubleUnaryOperator excess, double from, double firstStep) {
        double inside = from;
        double step = firstStep;
        // Once a trial has gone too far to be fitted, the search bisects towards it.
        double obstacle = 0;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double value = excess.applyAsDouble(inside + step);
            if (!Double.isFinite(value)) {
                obstacle = value;
            } else if (value >= 0) {
                return root(excess, inside, inside + step);
            } else {
                inside += step;
            }
            step *= obstacle == 0 ? 2 : 0.5;
            if (Math.abs(step) < ACCURACY * spread) {
                return Double.isNaN(obstacle) ? Double.NaN : inside;
            }
        }
        return obstacle == 0 ? step * Double.POSITIVE_INFINITY : Double.NaN;
    }

    private double root(DoubleUnaryOperator excess, double inside, double outside) {
        DoubleUnaryOperator stopping = value -> {
            double result = excess.applyAsDouble(value);
            return Double.isFinite(result) ? result : 0;
        };
        double root = Roots.between(stopping, inside, outside, ACCURACY * spread);
        return Double.isFinite(excess.applyAsDouble(root)) ? root : Double.NaN;
    }
}
