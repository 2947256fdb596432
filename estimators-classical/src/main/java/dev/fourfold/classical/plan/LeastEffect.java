package dev.fourfold.classical.plan;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.math.Roots;
import dev.fourfold.text.Words;
import java.util.function.ToDoubleFunction;

/** Finds the effect nearest to the null at which a study has a given power. */
final class LeastEffect {
    private static final double NEAREST = 1e-9;
    /** On a log scale this is a ratio of nearly 500 million; of means it is 20 standard deviations. */
    private static final double FARTHEST = 20;

    private static final double STEP = 1.1;

    private LeastEffect() {}

    /** Searches on the side of the null where {@code stated} lies. */
    static Hypothesis of(Hypothesis stated, ToDoubleFunction<Hypothesis> power, double wanted) {
        double side = Math.signum(stated.stated().value() - stated.stated().nullValue());
        // The power of a test of a log ratio falls again as one arm runs out of events. Bisecting a wide bracket
        // could miss the first crossing, so walk outwards.
        double near = 0;
        for (double far = NEAREST; far <= FARTHEST; near = far, far *= STEP) {
            Hypothesis tried = stated.at(side * far);
            if (tried.stated().value() == tried.stated().nullValue()) {
                continue;
            }
            if (!(tried.leastExpected(1, 1) > 0)) {
                break;
            }
            if (power.applyAsDouble(tried) >= wanted) {
                double distance = near == 0
                        ? far
                        : Roots.between(d -> power.applyAsDouble(stated.at(side * d)) - wanted, near, far, 1e-13 * far);
                return stated.at(side * distance);
            }
        }
        throw new InputException(
                Reason.BAD_VALUE,
                "With so few subjects, no " + stated.stated().label() + (side > 0 ? " above " : " below ")
                        + Words.exactly(stated.stated().nullValue()) + " is detected with a power of "
                        + Words.exactly(wanted) + ".",
                "Give larger sizes, or ask for less power.");
    }
}
