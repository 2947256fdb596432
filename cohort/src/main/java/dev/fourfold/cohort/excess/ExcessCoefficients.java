package dev.fourfold.cohort.excess;

import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the global maximum into coefficients in the data's units, with their covariance. */
final class ExcessCoefficients {
    private final ModelMatrix matrix;
    private final PartialLikelihood likelihood;
    private final int[] free;
    private final SearchResult maximum;

    /** The exponential terms, fitted afresh so that the solver tells which of them are aliased or infinite. */
    private final Solution outer;

    private final int[] shown;

    ExcessCoefficients(
            ModelMatrix matrix,
            PartialLikelihood likelihood,
            LocalSearch localSearch,
            int[] free,
            SearchResult maximum) {
        this.matrix = matrix;
        this.likelihood = likelihood;
        this.free = free;
        this.maximum = maximum;
        double[] start = new double[matrix.size()];
        Arrays.stream(free).forEach(j -> start[j] = maximum.point[j]);
        outer = localSearch.outer(start);
        double[][] covariance = outer.covariance();
        IntStream estimated = IntStream.range(0, start.length)
                .filter(j -> covariance[j][j] > 0 || !outer.isFinite(matrix.weightsOf(j)));
        shown = IntStream.concat(Arrays.stream(free), estimated).distinct().toArray();
    }

    /** Returns the fit. Unless the maximum is regular, the covariance is that of the exponential terms alone. */
    Fit fit(String name, Map<String, Interval> inner, boolean regular, Findings.Builder remarks) {
        double[][] weights = Arrays.stream(shown).mapToObj(matrix::weightsOf).toArray(double[][]::new);
        double[][] covariance = Matrices.sandwich(weights, regular ? jointCovariance() : outer.covariance());
        List<Coefficient> coefficients = new ArrayList<>();
        for (int a = 0; a < shown.length; a++) {
            String term = matrix.name(shown[a]);
            Interval limits = inner.get(term);
            double value = limits == null ? outer.contrast(weights[a]).value() : limits.value();
            for (int b = 0; b < shown.length && !(Double.isFinite(value) && (regular || limits == null)); b++) {
                covariance[a][b] = Double.NaN;
                covariance[b][a] = Double.NaN;
            }
            if (limits == null && !Double.isFinite(value)) {
                remarks.warn(Warning.SEPARATION, "The " + name + " model has no finite coefficient for " + term + ".");
            }
            coefficients.add(new Coefficient(term, value, Math.sqrt(covariance[a][a]), true));
        }
        boolean finite = inner.values().stream().allMatch(limits -> Double.isFinite(limits.value()));
        Fit.Convergence how = new Fit.Convergence(maximum.logLikelihood, finite, maximum.iterations);
        return Fit.of(name, Link.IDENTITY, coefficients, covariance, how);
    }

    private double[][] jointCovariance() {
        double[][] information = likelihood.at(maximum.point).information();
        double[][] own = outer.covariance();
        Set<Integer> inner = Arrays.stream(free).boxed().collect(Collectors.toSet());
        double[][] kept = CrossProducts.triangle(information.length);
        for (int j = 0; j < kept.length; j++) {
            for (int k = 0; k <= j; k++) {
                boolean both = (own[j][j] > 0 || inner.contains(j)) && (own[k][k] > 0 || inner.contains(k));
                kept[j][k] = both ? information[j][k] : 0;
            }
        }
        return Cholesky.of(kept).inverse();
    }
}
