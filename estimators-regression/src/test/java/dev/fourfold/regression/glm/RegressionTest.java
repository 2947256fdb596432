package dev.fourfold.regression.glm;

import static dev.fourfold.regression.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.design.Design;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from R's glm and lm, and the package sandwich, on the subjects of {@link Fixtures#cohort}. */
class RegressionTest {
    private static Sample sample(String adjustment) {
        return Sample.of(Fixtures.study(Design.cohort()).adjust(adjustment));
    }

    private static Variable variable(Sample sample, int term) {
        return sample.terms().get(term).variables().get(0);
    }

    private static Batch firstRow(Sample sample) {
        return sample.rows().first((batch, i) -> true).orElseThrow();
    }

    private static double[] robustErrors(Sample sample, FittedModel model) {
        return SamplingUnits.of(sample).stdErrors(sample.rows(), model.influence());
    }

    @Test
    void aPropensityModelLeavesOutTheExposureAndItsProducts() {
        try (Sample sample = sample("x*age + factor(site)")) {
            FittedModel model = Regression.of(sample)
                    .withAdjustment()
                    .logistic(Regression.valuesOf(sample.exposure().orElseThrow()));
            assertThat(model.terms()).containsExactly("(intercept)", "age", "site=1", "site=2");
            assertClose(model.coefficients()[0], -0.619440545969703);
            assertClose(Math.sqrt(model.covariance()[1][1]), 0.00705860358941);
            assertClose(robustErrors(sample, model)[0], 0.382697005797848);
            Batch row = firstRow(sample);
            assertClose(model.fitted(row)[0], 0.4554433019903);
            double[][] design = model.modelMatrix(row);
            double[] coefficients = model.coefficients();
            assertClose(
                    IntStream.range(0, 4)
                            .mapToDouble(j -> design[j][0] * coefficients[j])
                            .sum(),
                    model.linearPredictor(row)[0]);
        }
    }

    @Test
    void aWeightedLinearModelPredictsAtEachLevelOfTheExposure() {
        try (Sample sample = sample("age + sex + dose")) {
            Variable age = variable(sample, 0);
            Variable sex = variable(sample, 1);
            FittedModel model = Regression.of(sample)
                    .withExposure()
                    .withNumber("years", age::values)
                    .withTerm(sex)
                    .withTerm(sample.exposure().orElseThrow(), sex)
                    .weightedBy(age::values)
                    .linear(Regression.valuesOf(variable(sample, 2)));
            int product = model.terms().indexOf("x:sex");
            assertClose(model.coefficients()[product], 0.182604449022980);
            assertClose(Math.sqrt(model.covariance()[product][product]), 0.235866245189896);
            assertClose(robustErrors(sample, model)[product], 0.242274037018933);
            assertClose(model.residualVariance(), 103.5206486403);
            assertClose(model.fitted(model.withExposure(firstRow(sample), 1))[0], 2.345827578856);
            assertClose(model.fitted(model.withExposure(firstRow(sample), 0))[0], 2.221390209637);
        }
    }

    @Test
    void rowsWithNoWeightMayHaveNoResponse() {
        try (Sample sample = sample("age + sex + grade")) {
            Variable sex = variable(sample, 1);
            Variable grade = variable(sample, 2);
            Values known = batch -> IntStream.range(0, batch.size())
                    .mapToDouble(i -> sex.values(batch)[i] == 1 ? grade.values(batch)[i] : Double.NaN)
                    .toArray();
            Regression terms = Regression.of(sample.rows())
                    .withFactor(
                            "x",
                            List.of("no", "yes"),
                            Regression.valuesOf(sample.exposure().orElseThrow()));
            FittedModel model = terms.weightedBy(sex::values).poisson(known, variable(sample, 0)::values);
            assertClose(model.coefficients()[1], -0.09632789708444);
            assertClose(robustErrors(sample, model)[1], 0.10173736278386);
            assertThatThrownBy(() -> terms.poisson(known)).hasMessageContaining("missing");
            assertThatThrownBy(() -> terms.logistic(grade::values)).hasMessageContaining("over 1");
        }
    }

    @Test
    void aFormulaNamesTheSamplesVariables() {
        try (Sample sample = sample("age + factor(site) + dose")) {
            FittedModel model = Regression.of(sample)
                    .withFormula("AGE + site")
                    .logistic(sample.exposure().orElseThrow()::values);
            assertClose(model.coefficients()[0], -0.619440545969703);
            assertThatThrownBy(() -> Regression.of(sample).withFormula("sex"))
                    .hasMessageContaining("no variable 'sex'");
        }
    }
}
