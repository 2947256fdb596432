package dev.fourfold.testkit.checks;

import dev.fourfold.testkit.simulation.Scenario;
import java.util.List;

/** Checks that an estimator which is handed a continuous exposure gives the effect of one unit of it, or declines. */
public final class ContinuousExposure {
    private ContinuousExposure() {}

    /** Returns one trial for each measure and shape that a continuous exposure can have. The design matters little. */
    public static List<Trial> among(List<Trial> trials) {
        return trials.stream()
                .filter(trial -> trial.plain().canBeContinuous() && trial.isFirstOfItsShape())
                .toList();
    }

    public static void check(Trial trial) {
        Recovery.check(
                new Trial(trial.candidate(), trial.described(), trial.plain().as(Scenario.Variant.CONTINUOUS)));
    }
}
