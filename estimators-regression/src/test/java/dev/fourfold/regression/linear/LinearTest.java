package dev.fourfold.regression.linear;

import static dev.fourfold.regression.Fixtures.analyze;
import static dev.fourfold.regression.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Expected values are from R's lm, on the subjects of {@link Fixtures#cohort}. */
class LinearTest {
    private static Study ofDose(Design design, Map<String, double[]> columns) {
        return Fixtures.study(design, Fixtures.data(columns)).outcome("dose").measure(Measure.MEAN_DIFFERENCE);
    }

    private static Study ofDose() {
        return ofDose(Design.cohort(), Fixtures.cohort());
    }

    @Test
    void limitsAreStudentsWhateverTheUnitsOfTheOutcome() {
        for (double unit : new double[] {1, 1e-12, 1e12}) {
            Map<String, double[]> columns = Fixtures.cohort();
            columns.put(
                    "dose",
                    Arrays.stream(columns.get("dose"))
                            .map(dose -> unit * (dose + 1000))
                            .toArray());
            Estimate estimate = analyze(
                            ofDose(Design.cohort(), columns).adjust("age").strata("site"))
                    .estimate(Measure.MEAN_DIFFERENCE);
            assertThat(estimate.estimator()).isEqualTo("linear");
            assertClose(estimate.value(), unit * 0.01510216722376);
            assertClose(estimate.upper(), unit * 0.2482938960328);
            assertClose(estimate.pValue(), 0.89883169904242);
        }
    }

    @Test
    void theTestOfSeveralLevelsIsTheFTest() {
        TestResult test =
                Fixtures.test(analyze(ofDose().exposure("grade").factor("grade").adjust("age")), "wald", "grade");
        assertClose(test.pValue(), 0.76677, 1e-5);
    }

    @Test
    void modifiersAreAveragedOver() {
        // The contrast at the mean age, whose variance gains the product's coefficient squared times that of the mean.
        Estimate estimate = analyze(ofDose().adjust("x*age")).estimate(Measure.MEAN_DIFFERENCE);
        assertThat(estimate.estimator()).isEqualTo("standardization");
        assertClose(estimate.value(), 0.01529105503592);
        assertClose(estimate.stdError(), 0.11871126974365);
    }

    @Test
    void samplingByOutcomeRefusesIt() {
        assertThatThrownBy(() -> analyze(ofDose(Design.caseControl(), Fixtures.cohort())))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("sampled by outcome");
    }
}
