package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.followed;
import static dev.fourfold.cohort.Cohorts.statistic;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A factor of 70 levels, with late entry, ties and strata, whose sums are formed from their changes. Expected values are
 * from coxph and cox.zph of survival 3.5 in R 4.2.2, with the same generator.
 */
class WideCoxTest {
    private long seed = 1;

    private double uniform() {
        seed = seed * 48_271 % Integer.MAX_VALUE;
        return seed / (double) Integer.MAX_VALUE;
    }

    private Study model() {
        List<String> names = List.of("x", "age", "entry", "exit", "event", "hospital", "sex");
        double[][] columns = new double[names.size()][1500];
        for (int i = 0; i < 1500; i++) {
            double x = uniform() < 0.4 ? 1 : 0;
            double age = uniform();
            double entry = Math.floor(300 * uniform());
            double exit = entry + 1 + Math.floor(1500 * uniform() / (1 + x + age));
            double[] row = {x, age, entry, exit, uniform() < 0.7 ? 1 : 0, i % 70, uniform() < 0.5 ? 1 : 0};
            for (int c = 0; c < row.length; c++) {
                columns[c][i] = row[c];
            }
        }
        Data data = Data.columns();
        for (int c = 0; c < columns.length; c++) {
            data = data.with(names.get(c), columns[c]);
        }
        return followed(Design.cohort(), data)
                .exposure("x")
                .adjust("age + factor(hospital)")
                .strata("sex");
    }

    @Test
    void efronAndItsTestsMatchR() {
        Analysis analysis = analyze(model().measure(Measure.HAZARD_RATIO));
        agrees(analysis.estimate(Measure.HAZARD_RATIO), 0.9606253157698, 0.0751424297042);
        Coefficient level = analysis.fit("cox").coefficient("hospital=10");
        agrees(level.estimate(), -0.2186182699580);
        agrees(level.stdError(), 0.3608827553479);
        agrees(statistic(analysis, "proportional-hazards", "x"), 39.1378901549);
        agrees(statistic(analysis, "proportional-hazards", "(all terms)"), 143.1233991443);
    }

    @Test
    void theRobustVarianceMatchesR() {
        Analysis analysis = analyze(model().measure(Measure.HAZARD_RATIO).option("variance", "robust"));
        agrees(analysis.estimate(Measure.HAZARD_RATIO), 0.96062531576982, 0.07243200385719);
        agrees(analysis.fit("cox").coefficient("hospital=10").stdError(), 0.33060135382303);
    }

    @Test
    void breslowMatchesR() {
        Analysis analysis = analyze(model().measure(Measure.HAZARD_RATIO).option("ties", "breslow"));
        agrees(analysis.estimate(Measure.HAZARD_RATIO), 0.9592273103993, 0.0751284037533);
    }

    @Test
    void theExcessRiskOfAYesNoExposureIsItsHazardRatioLessOne() {
        Analysis analysis = analyze(model().measure(Measure.EXCESS_RELATIVE_RISK));
        agrees(analysis.estimate(Measure.EXCESS_RELATIVE_RISK).value(), Math.expm1(0.9606253157698));
    }
}
