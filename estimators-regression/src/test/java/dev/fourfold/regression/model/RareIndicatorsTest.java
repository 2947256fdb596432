package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.column;
import static dev.fourfold.regression.Fixtures.data;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Progress;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Contrast;
import dev.fourfold.variance.SamplingUnits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values are those of the same columns taken as numbers, which are kept whole. */
class RareIndicatorsTest {
    private static final int ROWS = 3000;
    private static final int DRUGS = 30;
    private static final int HOSPITALS = 70;
    private static final int FIRST_DRUG = 3;

    private static Dataset claims() {
        Random random = new Random(1);
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("y", column(ROWS, i -> random.nextDouble() < 0.4 ? 1 : 0));
        columns.put("x", column(ROWS, i -> random.nextGaussian()));
        columns.put("hospital", column(ROWS, i -> i % HOSPITALS));
        for (int drug = 0; drug < DRUGS; drug++) {
            // One drug is common, and one subject takes them all.
            double share = drug == 7 ? 0.5 : 0.04;
            columns.put("drug" + drug, column(ROWS, i -> i == 300 || random.nextDouble() < share ? 1 : 0));
        }
        return data(columns).load(Load.of(columns.keySet().toArray(String[]::new)));
    }

    private static Glm glm(Rows rows, boolean asNumbers) {
        ModelFormula formula = ModelFormula.empty().exposure(Predictor.number("x", 1));
        for (int drug = 0; drug < DRUGS; drug++) {
            formula.add(new Predictor("drug" + drug, FIRST_DRUG + drug, List.of(), 0, asNumbers, List.of(), null));
            if (drug == DRUGS / 2) {
                formula.add(Predictor.factor(
                        "hospital",
                        2,
                        IntStream.range(0, HOSPITALS).mapToObj(k -> "h" + k).toList()));
            }
        }
        return new Glm(rows, formula.over(rows), Families.LOGISTIC, Response.of(0));
    }

    private static void compare(Function<Glm, Solution> fitter) {
        try (Dataset dataset = claims()) {
            Glm fast = glm(dataset.rows(), false);
            Glm plain = glm(dataset.rows(), true);
            assertThat(fast.matrix().terms().stream().filter(ModelTerm::isRare)).hasSize(DRUGS - 1);
            assertThat(plain.matrix().terms()).noneMatch(ModelTerm::isRare);
            Solution found = fitter.apply(fast);
            Solution expected = fitter.apply(plain);
            CoefficientCovariance robust =
                    new WideSandwich(fast, found.point(), Inverse.of(found), SamplingUnits.rows());
            SamplingUnits clusters = SamplingUnits.rows().clustered(2);
            CoefficientCovariance clustered = sandwich(fast, found, clusters);
            CoefficientCovariance plainRobust = sandwich(plain, expected, SamplingUnits.rows());
            CoefficientCovariance plainClustered = sandwich(plain, expected, clusters);
            for (int j = 0; j < found.size(); j++) {
                double[] ours = fast.matrix().weightsOf(j);
                double[] theirs = plain.matrix().weightsOf(j);
                Contrast contrast = expected.contrast(theirs);
                assertThat(found.contrast(ours).value()).isCloseTo(contrast.value(), within(1e-8));
                assertThat(found.contrast(ours).stdError()).isCloseTo(contrast.stdError(), within(1e-8));
                assertThat(robust.variance(ours)).isCloseTo(plainRobust.variance(theirs), within(1e-8));
                assertThat(clustered.variance(ours)).isCloseTo(plainClustered.variance(theirs), within(1e-8));
            }
        }
    }

    private static CoefficientCovariance sandwich(Glm glm, Solution fit, SamplingUnits units) {
        return CoefficientCovariance.of(
                Matrices.sandwich(fit.covariance(), units.covariance(glm.rows(), glm.scores(fit.point()))));
    }

    @Test
    void listsGiveTheFitOfWholeColumns() {
        compare(Glm::fit);
    }

    @Test
    void listsGiveThePenalizedFitOfWholeColumns() {
        compare(glm -> PenalizedLikelihood.fit(glm, Progress.NONE));
    }
}
