package dev.fourfold.diagnostics.roc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.study.Direction;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Expected values come from the definition: every subject is compared with every one of the other group. */
class PlacementsTest {
    private static final int SUBJECTS = 600;

    static Stream<Named<ToDoubleFunction<SplittableRandom>>> markers() {
        return Stream.of(
                Named.of("normal", SplittableRandom::nextGaussian),
                Named.of("skewed", random -> Math.exp(30 * random.nextGaussian())),
                Named.of("tied, with both zeros", random -> Math.rint(random.nextGaussian())),
                Named.of("constant", random -> 7),
                Named.of("of a range that overflows", random -> Double.MAX_VALUE * random.nextDouble(-1, 1)),
                Named.of("subnormal", random -> Double.MIN_VALUE * random.nextInt(-99, 99)),
                Named.of("adjacent doubles", random -> 1 + Math.ulp(1.0) * random.nextInt(99)));
    }

    @ParameterizedTest
    @MethodSource("markers")
    void placementsAreTheSharesOfTheOtherGroupInOrder(ToDoubleFunction<SplittableRandom> marker) {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = new double[SUBJECTS];
        double[] outcome = new double[SUBJECTS];
        Arrays.setAll(values, i -> marker.applyAsDouble(random));
        Arrays.setAll(outcome, i -> random.nextInt(2));

        for (Direction direction : Direction.values()) {
            double sign = direction == Direction.LOWER ? -1 : 1;
            ScoreTally tally = new ScoreTally(false);
            for (int i = 0; i < SUBJECTS; i++) {
                tally.add(sign * values[i], 2 * outcome[i] - 1);
            }
            EmpiricalCurve curve = tally.curve("x", direction).orElseThrow();
            double[] expected = new double[SUBJECTS];
            Arrays.setAll(expected, i -> placement(i, sign, values, outcome) - curve.area());

            assertThat(new Placements(curve).centred(values, outcome)).containsExactly(expected, within(1e-15));
        }
    }

    private static double placement(int subject, double sign, double[] values, double[] outcome) {
        double inOrder = 0;
        double others = 0;
        for (int other = 0; other < values.length; other++) {
            if (outcome[other] != outcome[subject]) {
                double lead = sign * (outcome[subject] - outcome[other]) * (values[subject] - values[other]);
                inOrder += (1 + Math.signum(lead)) / 2;
                others++;
            }
        }
        return inOrder / others;
    }
}
