package dev.fourfold.causal.weighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A confounder acts on the exposure or on the outcome through its square, while both models take it for linear. */
class DoubleRobustnessTest {
    private static final Fourfold FOURFOLD = Fourfold.load();
    private static final int STUDIES = 40;
    private static final int SIZE = 2500;

    /** A mean of so many studies has a standard error of about 0.008, in the outcome's units. */
    private static final double CHANCE = 0.025;

    /** Returns the mean error of a difference of means whose true value is 1. */
    private static double bias(String estimator, boolean exposureIsCurved, boolean outcomeIsCurved) {
        Random random = new Random(7);
        double errors = 0;
        for (int s = 0; s < STUDIES; s++) {
            double[] z = random.doubles(SIZE, 0, 2).toArray();
            double[] x = new double[SIZE];
            double[] y = new double[SIZE];
            for (int i = 0; i < SIZE; i++) {
                double logOdds = exposureIsCurved ? 1.3 * z[i] * z[i] - 2 : 2 * z[i] - 3;
                x[i] = random.nextDouble() < 1 / (1 + Math.exp(-logOdds)) ? 1 : 0;
                y[i] = x[i] + (outcomeIsCurved ? 2 * z[i] * z[i] : 4 * z[i]) + random.nextGaussian();
            }
            Study study = Study.of(
                            Design.cohort(),
                            Data.columns().with("z", z).with("x", x).with("y", y))
                    .outcome("y")
                    .exposure("x")
                    .adjust("z")
                    .state(Vocabulary.MEASURE, "mean-difference")
                    .state(Vocabulary.ESTIMATOR, estimator);
            errors += FOURFOLD.analyze(study).estimate(Measure.MEAN_DIFFERENCE).value() - 1;
        }
        return errors / STUDIES;
    }

    @Test
    void aipwIsUnbiasedWhereAWrongModelOfTheExposureBiasesIpw() {
        assertThat(Math.abs(bias("ipw", true, false))).isGreaterThan(3 * CHANCE);
        assertThat(bias("aipw", true, false)).isCloseTo(0, within(CHANCE));
    }

    @Test
    void aipwIsUnbiasedWhereAWrongModelOfTheOutcomeBiasesStandardization() {
        assertThat(Math.abs(bias("standardization", false, true))).isGreaterThan(3 * CHANCE);
        assertThat(bias("aipw", false, true)).isCloseTo(0, within(CHANCE));
    }

    @Test
    void itIsBiasedWhereBothAreWrong() {
        assertThat(Math.abs(bias("aipw", true, true))).isGreaterThan(3 * CHANCE);
    }
}
