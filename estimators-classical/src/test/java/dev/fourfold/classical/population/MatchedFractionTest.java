package dev.fourfold.classical.population;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.repeated;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.sets;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import org.junit.jupiter.api.Test;

class MatchedFractionTest {
    private static final Measure FRACTION = Measure.POPULATION_ATTRIBUTABLE_FRACTION;
    /** Both exposed in 20 pairs, the case alone in 30, the control alone in 10, and neither in 40. */
    private static final long[][] PAIRS =
            repeated(new long[] {1, 1, 0, 0, 20}, new long[] {1, 0, 0, 1, 30}, new long[] {0, 1, 1, 0, 10}, new long[] {
                0, 0, 1, 1, 40
            });

    @Test
    void pairsAgreeWithTheClosedForm() {
        // The fraction is (a + b)(b - c) / (n b). Its derivatives by the four counts give the multinomial variance.
        double a = 20, b = 30, c = 10, d = 40, n = 100;
        double fraction = (a + b) * (b - c) / (n * b);
        double logVariance = a * Math.pow(1 / (a + b) - 1 / n, 2)
                + b * Math.pow(1 / (a + b) + 1 / (b - c) - 1 / b - 1 / n, 2)
                + c * Math.pow(1 / (b - c) + 1 / n, 2)
                + d / (n * n);
        Estimate estimate =
                run(sets(Design.caseControl().assumingRareOutcome(), PAIRS)).estimate(FRACTION);
        agrees(estimate.value(), fraction);
        agrees(estimate.stdError(), fraction * Math.sqrt(logVariance));
    }

    @Test
    void theRefusalNamesTheAssumptionThatLiftsIt() {
        assertThatThrownBy(() -> run(sets(Design.caseControl(), PAIRS).measure(FRACTION)))
                .hasMessageContaining("assumingRareOutcome");
    }
}
