package dev.fourfold.math;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.data.Control;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Solves equations in one unknown by bracketing, which cannot run away as Newton's method can. */
public final class Roots {
    private static final int MAX_EVALUATIONS = 2000;
    private static final double RELATIVE_ACCURACY = 1e-15;

    private Roots() {}

    /** Returns a root between two points where f has opposite signs, to within an absolute accuracy. */
    public static double between(DoubleUnaryOperator f, double from, double to, double accuracy) {
        double atFrom = f.applyAsDouble(from);
        double atTo = f.applyAsDouble(to);
        if (atFrom == 0 || atTo == 0) {
            return atFrom == 0 ? from : to;
        }
        // The solver tells signs by multiplying values, which underflows in a far tail unless they are rescaled.
        double scale = Math.min(1, Math.sqrt(Math.abs(atFrom)) * Math.sqrt(Math.abs(atTo)));
        int[] evaluations = {0};
        UnivariateFunction scaled = x -> {
            if (++evaluations[0] % 8 == 0) {
                Control.checkpoint();
            }
            return (x == from ? atFrom : x == to ? atTo : f.applyAsDouble(x)) / scale;
        };
        // By default it would also stop where |f| is merely small.
        return new BrentSolver(RELATIVE_ACCURACY, accuracy, 0)
                .solve(MAX_EVALUATIONS, scaled, Math.min(from, to), Math.max(from, to));
    }

    /**
     * Returns the root of an increasing function on the whole line, searching from a guess in steps that double. It is
     * infinite if the function keeps its sign for as long as the argument is finite.
     */
    public static double ofIncreasing(DoubleUnaryOperator f, double guess, double firstStep, double accuracy) {
        checkArgument(firstStep > 0, "The first step must be positive");
        double near = guess;
        double sign = Math.signum(f.applyAsDouble(near));
        checkArgument(!Double.isNaN(sign), "The function is undefined at the guess");
        if (sign == 0) {
            return guess;
        }
        for (double step = -sign * firstStep; ; step *= 2) {
            double far = near + step;
            if (Double.isInfinite(far)) {
                return far;
            }
            if (f.applyAsDouble(far) * sign <= 0) {
                return between(f, near, far, accuracy);
            }
            near = far;
        }
    }
}
