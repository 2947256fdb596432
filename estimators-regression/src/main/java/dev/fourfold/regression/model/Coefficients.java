package dev.fourfold.regression.model;

import dev.fourfold.regression.model.ModelTerm.Part;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import dev.fourfold.study.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a solution into coefficients in the data's own units, in the order in which people read them. */
final class Coefficients {
    private static final List<Part> ORDER = List.of(Part.INTERCEPT, Part.EXPOSURE, Part.COVARIATE, Part.STRATA);

    /** The most products, in one step of each, that the fits which settle the signs of infinite coefficients may take. */
    private static final double AFFORDABLE = 5e7;

    private final ModelMatrix matrix;
    private final Solution solution;

    Coefficients(ModelMatrix matrix, Solution solution) {
        this.matrix = matrix;
        this.solution = solution;
    }

    /** Returns the columns that have a coefficient: main effects before products, and the strata last. */
    private List<Integer> shown() {
        return IntStream.range(0, matrix.size())
                .filter(j -> !solution.isAliased(j))
                .boxed()
                .sorted(Comparator.comparingInt(j -> rank(matrix.termOf(j))))
                .toList();
    }

    private static int rank(ModelTerm term) {
        Part part = term.part() == Part.WITH_EXPOSURE ? Part.COVARIATE : term.part();
        return ORDER.indexOf(part) * Term.MAX_COEFFICIENTS + term.predictors().size();
    }

    Fit fit(
            String estimator,
            Link link,
            CoefficientCovariance covariance,
            Baseline baseline,
            Fit.Convergence convergence) {
        List<Integer> shown = shown();
        double[] values = values(shown);
        OwnCovariance own = new OwnCovariance(
                shown, shown.stream().map(matrix::sparseWeightsOf).toList(), values, covariance, baseline);
        List<Coefficient> coefficients = new ArrayList<>();
        for (int a = 0; a < values.length; a++) {
            int column = shown.get(a);
            if (matrix.termOf(column).involvesExposure() && !solution.isEstimable(matrix.weightsOf(column))) {
                values[a] = Double.NaN;
            }
            coefficients.add(new Coefficient(
                    matrix.name(column),
                    values[a] + baseline.correction(column),
                    Math.sqrt(Math.max(0, own.between(a, a))),
                    baseline.isIdentified(column)));
        }
        return Fit.ofComputedCovariance(estimator, link, coefficients, own, convergence)
                .withBasis(shown.stream()
                        .filter(j -> matrix.termOf(j).isBasis())
                        .map(matrix::name)
                        .toList());
    }

    /** The covariance in the data's own units. It is NaN for a coefficient that is not finite. */
    private record OwnCovariance(
            List<Integer> columns,
            List<SparseVector> weights,
            double[] values,
            CoefficientCovariance covariance,
            Baseline baseline)
            implements Fit.Covariances {
        @Override
        public boolean covers(int a) {
            return covariance.isComplete(columns.get(a));
        }

        @Override
        public double between(int first, int second) {
            // In one order, so that the matrix is symmetric to the last digit.
            int a = Math.max(first, second);
            int b = Math.min(first, second);
            return Double.isFinite(values[a]) && Double.isFinite(values[b])
                    ? weights.get(a).covariance(weights.get(b), covariance)
                            + baseline.covarianceChange(columns.get(a), columns.get(b))
                    : Double.NaN;
        }
    }

    private double value(int column) {
        boolean alone = matrix.levels().contains(column)
                && matrix.sparseWeightsOf(column).columns().length == 1;
        return (alone ? solution.coefficient(column) : solution.contrast(matrix.weightsOf(column))).value();
    }

    /** Returns the coefficients. One that is not finite is infinite only if its sign is known, and otherwise NaN. */
    private double[] values(List<Integer> shown) {
        double[] values = shown.stream().mapToDouble(this::value).toArray();
        int[] open = IntStream.range(0, values.length)
                .filter(a -> !Double.isFinite(values[a]))
                .toArray();
        long terms = Arrays.stream(open)
                .map(a -> matrix.termOf(shown.get(a)).first())
                .distinct()
                .count();
        // Unless subjects are compared within sets, the levels of one factor have none in common, and go their own
        // ways.
        if (solution.hasOneWayOut() || (matrix.hasIntercept() && terms == 1)) {
            return values;
        }
        double size = matrix.size();
        double fits = AFFORDABLE / ((double) matrix.rows() * matrix.terms().size() + size * size * size);
        for (int k = 0; k < open.length; k++) {
            values[open[k]] = k < fits
                    ? solution.profile(matrix.weightsOf(shown.get(open[k]))).estimate()
                    : Double.NaN;
        }
        return values;
    }

    /** Returns the names of the aliased columns, apart from some that are explained elsewhere. */
    List<String> aliased(Set<Integer> explained) {
        return IntStream.range(0, matrix.size())
                .filter(j -> solution.isAliased(j) && !explained.contains(j))
                .mapToObj(matrix::name)
                .toList();
    }

    List<String> infinite() {
        return solution.status() != Solution.Status.SEPARATED
                ? List.of()
                : shown().stream()
                        .filter(j -> !Double.isFinite(value(j)))
                        .map(matrix::name)
                        .toList();
    }
}
