package dev.fourfold.causal.weighting;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.Random;

/** A simulated cohort in which age and sex confound. {@link Random}'s sequence is fixed by its specification. */
final class Cohort {
    private static final List<String> NAMES = List.of("age", "sex", "x", "y", "bp", "time", "status", "w", "site");

    final double[][] columns;

    /** Draws the subjects. The log odds of exposure are linear in age, plus a multiple of its square. */
    Cohort(long seed, int size, double exposureCurve) {
        Random random = new Random(seed);
        columns = new double[NAMES.size()][size];
        for (int i = 0; i < size; i++) {
            double age = 4 * random.nextDouble() - 2;
            double sex = random.nextInt(2);
            double square = age * age - 4.0 / 3;
            double x = random.nextDouble() < chance(-0.4 + 0.5 * age + 0.6 * sex + exposureCurve * square) ? 1 : 0;
            double odds = -1.2 + 0.5 * age + 0.4 * sex;
            double y = random.nextDouble() < chance(odds + 0.6 * x) ? 1 : 0;
            double bp = 120 + 5 * age + 3 * x + 8 * random.nextGaussian();
            double event = Math.ceil(-40 * StrictMath.log(random.nextDouble()) / StrictMath.exp(0.4 * age + 0.5 * x));
            double censoring = 1 + random.nextInt(60);
            double status = event > censoring ? 0 : random.nextInt(4) == 0 ? 2 : 1;
            double[] row = {age, sex, x, y, bp, Math.min(event, censoring), status, 1 + random.nextInt(4), i % 40};
            for (int c = 0; c < row.length; c++) {
                columns[c][i] = row[c];
            }
        }
    }

    /** Returns the cohort that was analysed in R. */
    static Cohort usual() {
        return new Cohort(1, 600, 0);
    }

    private static double chance(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    Study study(Design design) {
        Data data = Data.columns();
        for (int c = 0; c < columns.length; c++) {
            data = data.with(NAMES.get(c), columns[c]);
        }
        return Study.of(design, data).outcome("y").exposure("x").adjust("age + sex");
    }
}
