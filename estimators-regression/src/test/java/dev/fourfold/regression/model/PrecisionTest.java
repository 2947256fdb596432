package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.codes;
import static dev.fourfold.regression.Fixtures.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Inputs on which the plain arithmetic loses every digit. */
class PrecisionTest {
    private static Study byYear(String exposure) {
        Map<String, double[]> columns = Fixtures.cohort();
        columns.put(
                "year",
                Arrays.stream(columns.get("set")).map(set -> 2000 + set % 5).toArray());
        return Study.of(Design.cohort(), Fixtures.data(columns))
                .outcome("y")
                .exposure(exposure)
                .factor("grade")
                .adjust(exposure + "*(year + I(year^2))");
    }

    @Test
    void productsWithPowersOfACalendarYearAreNotAliased() {
        // R's glm, with the year centred on 2002, which leaves the coefficient of the highest product as it is.
        Analysis binary = oddsRatio(byYear("x"), "logistic");
        assertThat(codes(binary)).doesNotContain(Warning.ALIASED);
        assertClose(binary.fit("logistic").convergence().logLikelihood(), -357.6010768297);
        assertClose(binary.fit("logistic").coefficient("x:I(year^2)").estimate(), 0.01982439715980, 1e-7);
        // The deviance of y ~ x + c + I(c^2) + x:I(year^2), less that of the whole model.
        assertClose(Fixtures.test(binary, "likelihood-ratio", "x:year").statistic(), 0.03297899733229, 1e-5);

        Fit levels = oddsRatio(byYear("grade"), "logistic").fit("logistic");
        assertClose(levels.convergence().logLikelihood(), -363.1636148711);
        assertClose(levels.coefficient("grade=1:I(year^2)").estimate(), 0.37776640423338, 1e-7);
        assertClose(levels.coefficient("grade=1:I(year^2)").stdError(), 0.1423267892379, 1e-7);
    }

    @Test
    void theLikelihoodRatioSurvivesHugeCounts() {
        // It equals Pearson's statistic in the limit: 1e16 / (8 * 3e15) = 5/12.
        Data even = Fixtures.table("x y n", 1, 1, 1e15, 1, 0, 3e15, 0, 1, 1e15, 0, 0, 3e15 + 1e8);
        Analysis close = oddsRatio(Fixtures.study(Design.cohort(), even).count("n"), "logistic");
        assertClose(Fixtures.test(close, "likelihood-ratio", "x").statistic(), 5.0 / 12, 1e-6);

        // Beside so many unexposed, it is the binomial deviance of 12 cases in 20 against a known risk of 1/4.
        Data uneven = Fixtures.table("x y n", 1, 1, 12, 1, 0, 8, 0, 1, 1e12, 0, 0, 3e12);
        Analysis far = oddsRatio(Fixtures.study(Design.cohort(), uneven).count("n"), "logistic");
        double deviance = 2 * (12 * Math.log(12.0 / 5) + 8 * Math.log(8.0 / 15));
        assertClose(Fixtures.test(far, "likelihood-ratio", "x").statistic(), deviance, 1e-7);
    }
}
