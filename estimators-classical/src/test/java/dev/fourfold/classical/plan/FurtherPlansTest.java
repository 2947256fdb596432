package dev.fourfold.classical.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fourfold.error.InputException;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class FurtherPlansTest {
    @Test
    void matchedSetsNeedTheCasesOfDupontsExample() {
        // Dupont 1988, Biometrics 44:1157-1168.
        Planning planning = Planning.matched(0.6, 3, 0.2);
        assertEquals(80, planning.sizeFor(0.8).nIndex());
        assertEquals(50, planning.ratio(3).sizeFor(0.8).nIndex());
        assertEquals(150, planning.ratio(3).sizeFor(0.8).nReference());
    }

    @Test
    void uncorrelatedPairsAgreeWithTheFormulaForDiscordantPairs() {
        // With 0.2 exposed and an odds ratio of 2, a third of cases are exposed and 0.4 of pairs are discordant.
        // Two thirds of those have an exposed case, against half under the null.
        double discordant = Math.pow((1.959964 / 2 + 1.281552 * Math.sqrt(2) / 3) * 6, 2);
        assertEquals(
                (long) Math.ceil(discordant / 0.4),
                Planning.matched(0.2, 2, 0).sizeFor(0.9).nIndex());
    }

    @Test
    void everyCaseHasTheSameControls() {
        Planning planning = Planning.matched(0.3, 2, 0.1);
        assertThrows(InputException.class, () -> planning.ratio(1.5).sizeFor(0.8));
        assertThrows(InputException.class, () -> planning.powerOf(150, 100));
        assertThrows(InputException.class, () -> planning.nullVariance(NullVariance.REFERENCE));
    }

    @Test
    void eventsAreSchoenfeldsWhateverTheRisk() {
        // 4 (1.959964 + 0.841621)^2 / ln(0.7)^2 = 246.8, and 9/8 of that at 2:1.
        assertEquals(247, Planning.hazardRatio(1, 0.7).sizeFor(0.8).events().orElseThrow());
        Plan plan = Planning.hazardRatio(0.3, 0.7).ratio(2).attrition(0.2).sizeFor(0.8);
        assertEquals(278, plan.events().orElseThrow());
        double expected = 0.8 * (0.3 * plan.nReference() + (1 - Math.pow(0.7, 0.7)) * plan.nIndex());
        assertEquals(278, expected, 1);
    }

    @Test
    void aDesignEffectMultipliesTheSizes() {
        Planning planning = Planning.proportions(0.1, 0.2);
        assertEquals(
                planning.powerOf(200, 200).power(),
                planning.clusters(21, 0.05).powerOf(400, 400).power(),
                1e-12);
        // R 4.2.2: power.prop.test(p1 = 0.1, p2 = 0.2, power = 0.8)$n is 198.96.
        assertEquals(398, planning.designEffect(2).sizeFor(0.8).nIndex());
    }

    @Test
    void theDetectableRiskAgreesWithR() {
        // R 4.2.2: power.prop.test(n = 400, p1 = 0.22, power = 0.8), which leaves out the far tail.
        Plan plan = Planning.proportions(0.22, 0.9).detectable(400, 400, 0.8);
        assertEquals(0.30715, plan.detectable().orElseThrow(), 1e-5);
        assertFalse(plan.provenance().options().toString().contains("0.307"));
    }

    @Test
    void theDetectableEffectHasThePowerOnEitherSide() {
        List<DoubleFunction<Planning>> kinds = List.of(
                ratio -> Planning.means(Math.log(ratio), 3),
                ratio -> Planning.oddsRatio(0.2, ratio),
                ratio -> Planning.matched(0.2, ratio, 0.2),
                ratio -> Planning.rates(0.05, ratio, 4),
                ratio -> Planning.hazardRatio(0.3, ratio));
        for (DoubleFunction<Planning> kind : kinds) {
            for (double side : new double[] {0.5, 2}) {
                Plan plan = kind.apply(side).attrition(0.1).detectable(600, 300, 0.9);
                double least = plan.detectable().orElseThrow();
                double ratio = kind == kinds.get(0) ? Math.exp(least) : least;
                assertEquals(side > 1, ratio > 1);
                assertEquals(
                        0.9, kind.apply(ratio).attrition(0.1).powerOf(600, 300).power(), 1e-9);
            }
        }
    }

    @Test
    void aStudyTooSmallForAnyEffectIsRefused() {
        var error = assertThrows(
                InputException.class, () -> Planning.proportions(0.9, 0.95).detectable(5, 5, 0.9));
        assertTrue(error.getMessage().contains("no risk in the index arm above 0.9"), error.getMessage());
    }
}
