package dev.fourfold.causal.bias;

import dev.fourfold.causal.Bias;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.data.Control;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Probabilistic bias analysis. Each draw takes the parameters from their distributions, corrects the tables, and adds a
 * normal error with the corrected estimate's own standard error. Draws that cannot have given the tables are left out.
 *
 * @param values the distribution of each measure
 */
record Simulation(List<CorrectedValues> values, int draws, int impossible) {
    private static final int DEFAULT_DRAWS = 50_000;
    private static final int FEWEST_POSSIBLE = 200;
    private static final long MOST_TABLES = 20_000_000;

    /**
     * Makes the draws.
     *
     * @throws InputException if hardly any are possible, or there is too much to do
     */
    static Simulation of(Settings settings, Parameters parameters, Tables tables, List<PooledMeasure> measures) {
        int draws = (int) settings.stated().number(Bias.DRAWS).orElse(DEFAULT_DRAWS);
        int strata = tables.strata().size();
        if ((long) draws * strata > MOST_TABLES) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "With " + Wording.count(draws, "draw") + " of " + strata
                            + " strata, the bias analysis is over its limit of "
                            + Wording.count(MOST_TABLES, "corrected table") + ".",
                    "Join some strata, or ask for fewer draws with " + Bias.DRAWS + ".");
        }
        SplittableRandom random = new SplittableRandom(settings.seed());
        Supplier<Correction> corrections = parameters.draws(random);
        double[][] values = new double[measures.size()][draws];
        Supplier<InputException> lastFault = null;
        int possible = 0;
        for (int draw = 0; draw < draws; draw++) {
            Control.checkpoint();
            Correction correction = corrections.get();
            double error = random.nextGaussian();
            Optional<Supplier<InputException>> fault = correction.fault(tables);
            if (fault.isPresent()) {
                lastFault = fault.get();
                continue;
            }
            for (int m = 0; m < values.length; m++) {
                PooledMeasure.Value value = measures.get(m).of(tables, correction);
                values[m][possible] = value.centre() + error * value.stdError();
            }
            possible++;
        }
        if (lastFault != null && possible < FEWEST_POSSIBLE) {
            InputException example = lastFault.get();
            throw new InputException(
                    Reason.BAD_USAGE,
                    "Of " + Wording.count(draws, "draw") + ", " + possible
                            + " are possible, which is too few. Here is one that is not. " + example.problem(),
                    example.remedy());
        }
        List<CorrectedValues> distributions = new ArrayList<>();
        for (double[] ofMeasure : values) {
            distributions.add(new CorrectedValues.Drawn(
                    Arrays.stream(ofMeasure, 0, possible).sorted().toArray()));
        }
        return new Simulation(distributions, draws, draws - possible);
    }
}
