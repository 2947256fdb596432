package dev.fourfold.classical.plan;

import static dev.fourfold.classical.Studies.agrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.error.InputException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class PlanningTest {
    @Test
    void proportionsAgreeWithR() {
        // R 4.2.2: power.prop.test(p1 = 0.15, p2 = 0.3) gives n = 160.78 for 90%, and this power with strict = TRUE.
        Planning planning = Planning.proportions(0.15, 0.3);
        assertThat(planning.sizeFor(0.9).nIndex()).isEqualTo(161);
        agrees(planning.powerOf(100, 100).power(), 0.7222818877653);
    }

    @Test
    void attritionInflatesSizesAndLowersPower() {
        Planning planning = Planning.proportions(0.15, 0.3).attrition(0.2);
        assertThat(planning.sizeFor(0.9).nReference()).isEqualTo(201);
        agrees(planning.powerOf(125, 125).power(), 0.7222818877653);
        assertThat(planning.sizeFor(0.9).statement()).contains("201 index subjects", "20% are lost", "pooled");
    }

    @Test
    void unequalFollowUpIsUnequalPersonTime() {
        for (NullVariance choice : NullVariance.values()) {
            agrees(
                    Planning.rates(0.02, 0.7, 6, 3)
                            .nullVariance(choice)
                            .powerOf(1000, 1000)
                            .power(),
                    Planning.rates(0.02, 0.7, 3)
                            .nullVariance(choice)
                            .powerOf(2000, 1000)
                            .power());
        }
    }

    @Test
    void theGeneralFormulaIsTheFamiliarOneForMeans() {
        TwoSampleFormula formula = new TwoSampleFormula(0.5, new Variances(4, 4), new Variances(4, 4));
        agrees(
                formula.indexSize(3, 0.8, 0.95),
                (4 + 4 / 3.0) * Math.pow((1.959963984540054 + 0.8416212335729143) / 0.5, 2));
        assertThat(Planning.means(-0.5, 2).ratio(3).sizeFor(0.8).nIndex()).isEqualTo(168);
    }

    @Test
    void impossibleInputIsRefusedWithItsReason() {
        refused(() -> Planning.proportions(0.1, 1.2), "index cannot be 1.2");
        refused(() -> Planning.oddsRatio(0.2, 1), "no effect");
        refused(() -> Planning.means(1, Double.NaN), "sd");
        refused(() -> Planning.means(1, 1).sizeFor(0.04), "with no effect at all");
        refused(() -> Planning.means(1, 1).attrition(1), "attrition");
        refused(() -> Planning.means(1, 1).ratio(3).powerOf(50, 50), "another ratio");
        refused(() -> Planning.means(1e-12, 1).sizeFor(0.8), "10^15");
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(words);
    }
}
