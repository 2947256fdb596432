package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.SUBJECTS;
import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.cohort;
import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.data;
import static dev.fourfold.regression.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Contrast;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GlmTest {
    /** Fits a model of the simulated cohort. Its columns are x, age, sex, y, grade and time. */
    private static void check(
            Family family, Response response, String covariate, double slope, double stdError, double logLikelihood) {
        Map<String, double[]> columns = cohort();
        columns.put("time", column(SUBJECTS, i -> columns.get("age")[i] / 10));
        try (Dataset dataset = data(columns).load(Load.of("x", "age", "sex", "y", "grade", "time"))) {
            ModelMatrix matrix = ModelFormula.empty()
                    .exposure(Predictor.number("x", 0))
                    .add(Predictor.number(covariate, covariate.equals("age") ? 1 : 2))
                    .over(dataset.rows());
            Solution solution = new Glm(dataset.rows(), matrix, family, response).fit();
            Contrast found = solution.contrast(matrix.weightsOf(2));
            assertClose(found.value(), slope, 1e-8);
            assertClose(found.stdError(), stdError);
            assertClose(solution.logLikelihood(), logLikelihood);
        }
    }

    @Test
    void complementaryLogLogMatchesR() {
        // glm(y ~ x + age, binomial("cloglog"))
        check(Families.COMPLEMENTARY_LOG_LOG, Response.of(3), "age", 0.76060866238, 0.150375681363, -347.306126726);
    }

    @Test
    void poissonMatchesRWithPersonTime() {
        // glm(grade ~ x + sex + offset(log(time)), poisson)
        check(Families.POISSON, Response.of(4).withSize(5), "sex", -0.0377030505477, 0.0806378222268, -766.03759732);
    }

    @Test
    void additivePoissonMatchesR() {
        // glm(grade ~ 0 + time + I(time * x) + I(time * sex), poisson("identity"))
        check(
                Families.POISSON_IDENTITY,
                Response.of(4).withSize(5),
                "sex",
                -0.00827939633181,
                0.0166439469282,
                -766.023700258);
    }

    @Test
    void anAdditiveRateOfZeroIsOnTheBoundary() {
        try (Dataset cells = table("x cases time", 0, 12, 1000, 1, 0, 500).load(Load.of("x", "cases", "time"))) {
            ModelMatrix matrix =
                    ModelFormula.empty().add(Predictor.number("x", 0)).over(cells.rows());
            Glm glm = new Glm(
                    cells.rows(),
                    matrix,
                    Families.POISSON_IDENTITY,
                    Response.of(1).withSize(2));
            assertThat(glm.fit().status()).isEqualTo(Solution.Status.BOUNDARY);
        }
    }

    @Test
    void thePoissonLikelihoodKeepsItsDigitsAtLargeCounts() {
        // R: dpois(1e9, 1e9 + 1e4, log = TRUE) and dpois(1000, 900, log = TRUE)
        assertClose(Families.poisson(1e9, 1e9 + 1e4), -11.33057111843, 1e-11);
        assertClose(Families.poisson(1000, 900), -9.7334151638526, 1e-11);
    }
}
