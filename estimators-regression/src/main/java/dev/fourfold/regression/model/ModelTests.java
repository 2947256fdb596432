package dev.fourfold.regression.model;

import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.ModelTerm.Part;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.LinearHypothesis;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tests of the exposure and of each product with it. A term is tested together with every term that contains it, so
 * that no result depends on the choice of reference levels.
 */
final class ModelTests {
    /** Which tests to make. */
    enum Kind {
        LIKELIHOOD_RATIO("likelihood-ratio"),
        WALD("wald"),
        SCORE("score");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    private final ModelMatrix matrix;
    private final Solution solution;
    private final CoefficientCovariance covariance;
    private final Wald wald;
    private final List<TestResult> tests = new ArrayList<>();

    ModelTests(ModelMatrix matrix, Solution solution, CoefficientCovariance covariance, Wald wald) {
        this.matrix = matrix;
        this.solution = solution;
        this.covariance = covariance;
        this.wald = wald;
    }

    /** Returns the tests that are defined. The exposure goes by its own name, whatever stands for it in the model. */
    List<TestResult> run(Set<Kind> kinds, Sample sample) {
        String exposure = sample.exposure().orElseThrow().name();
        Set<Predictor> own = new HashSet<>();
        matrix.terms().stream()
                .filter(term -> term.part() == Part.EXPOSURE)
                .forEach(term -> own.addAll(term.predictors()));
        add(kinds, "", exposure, ModelTerm::involvesExposure);
        if (own.stream().anyMatch(Predictor::isNonLinear) && !own.stream().allMatch(Predictor::isNonLinear)) {

            Kind kind = kinds.contains(Kind.LIKELIHOOD_RATIO) ? Kind.LIKELIHOOD_RATIO : Kind.WALD;
            add(
                    Set.of(kind),
                    "non-linearity",
                    exposure,
                    term -> term.involvesExposure()
                            && term.predictors().stream()
                                    .anyMatch(p -> p.isNonLinear()
                                            && p.argument().name().equals(exposure)));
        }
        Function<ModelTerm, List<String>> factors = term -> term.predictors().stream()
                .map(p -> own.contains(p) ? exposure : p.term())
                .toList();
        matrix.terms().stream()
                .filter(term -> term.part() == Part.WITH_EXPOSURE)
                .map(factors)
                .distinct()
                .forEach(names -> add(
                        kinds,
                        "",
                        String.join(":", names),
                        other -> factors.apply(other).containsAll(names)));
        return tests;
    }

    /** Adds a test of each kind. Without a label, each is called by its kind. */
    private void add(Set<Kind> kinds, String label, String term, Predicate<ModelTerm> tested) {
        int[] columns = Arrays.stream(matrix.columnsOf(tested))
                .filter(j -> !solution.isAliased(j))
                .toArray();
        if (columns.length == 0) {
            return;
        }
        double[][] contrasts = contrasts(columns);
        LinearHypothesis hypothesis = solution.hypothesis(contrasts);
        double score = kinds.contains(Kind.SCORE) ? hypothesis.scoreStatistic() : Double.NaN;
        for (Kind kind : kinds) {
            double statistic = switch (kind) {
                case LIKELIHOOD_RATIO -> hypothesis.likelihoodRatio();
                case WALD -> wald.canTest(columns.length) ? wald(contrasts) : Double.NaN;
                case SCORE -> score;
            };
            if (!Double.isNaN(statistic)) {
                String name = label.isEmpty() ? kind.label : label;
                tests.add(
                        kind == Kind.WALD
                                ? wald.test(name, term, statistic, columns.length)
                                : TestResult.chiSquare(name, term, statistic, columns.length));
            }
        }
    }

    /**
     * Returns contrasts that are 0 when these columns' coefficients are. Where the orthogonalization mixes them only with
     * each other, the solver's own coefficients serve, and are far less correlated.
     */
    private double[][] contrasts(int[] columns) {
        double[][] own = Arrays.stream(columns).mapToObj(matrix::weightsOf).toArray(double[][]::new);
        boolean closed = IntStream.range(0, matrix.size())
                .filter(j -> Arrays.binarySearch(columns, j) < 0 && !solution.isAliased(j))
                .allMatch(j -> Arrays.stream(own).allMatch(weights -> weights[j] == 0));
        for (int k = 0; closed && k < own.length; k++) {
            Arrays.fill(own[k], 0);
            own[k][columns[k]] = 1;
        }
        return own;
    }

    private double wald(double[][] contrasts) {
        double[] values = Arrays.stream(contrasts)
                .mapToDouble(weights -> solution.contrast(weights).value())
                .toArray();
        Cholesky factor = Cholesky.of(covariance.among(contrasts));
        boolean defined =
                factor.rank() == values.length && Arrays.stream(values).allMatch(Double::isFinite);
        return defined ? Matrices.dot(values, factor.solve(values)) : Double.NaN;
    }
}
