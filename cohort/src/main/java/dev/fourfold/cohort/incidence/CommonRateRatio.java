package dev.fourfold.cohort.incidence;

import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The Poisson model with a baseline for each stratum and interval and a ratio for each level, fitted to a table's cells. */
final class CommonRateRatio implements Likelihood {
    /** The cells of each stratum and interval that has cases. */
    private final List<List<RateTable.Cell>> strata;

    private final int levels;
    private double deviance;
    private double excessDeviance;
    private int degreesOfFreedom;

    CommonRateRatio(List<RateTable.Cell> cells, int levels) {
        this.levels = levels;
        strata = cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> List.of(cell.stratum(), (long) cell.interval()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(stratum -> stratum.size() > 1 && cases(stratum) > 0)
                .toList();
        Solution solution = Newton.withDefaults().maximize(this, new double[levels]);
        for (List<RateTable.Cell> stratum : strata) {
            double[] expected = expected(stratum, solution.point());
            for (int c = 0; c < expected.length; c++) {
                compare(stratum.get(c).events().cases(), expected[c]);
            }
            degreesOfFreedom--;
        }
        double[][] covariance = solution.covariance();
        degreesOfFreedom -= (int)
                IntStream.range(0, levels).filter(j -> covariance[j][j] > 0).count();
    }

    private void compare(double observed, double expected) {
        // A level whose ratio is 0 is fitted exactly, and its cells are free to show nothing.
        if (observed > 0 || expected > 1e-6) {
            double excess = observed - expected;
            deviance += 2 * ((observed == 0 ? 0 : observed * Math.log1p(excess / expected)) - excess);
            excessDeviance += 1 / (6 * Math.max(1, expected));
            degreesOfFreedom++;
        }
    }

    double deviance() {
        return Math.max(0, deviance);
    }

    int degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** Returns about how far the deviance's mean exceeds its degrees of freedom: 1/6m for a cell that expects m cases. */
    double excessDeviance() {
        return excessDeviance;
    }

    private static double cases(List<RateTable.Cell> stratum) {
        return stratum.stream().mapToDouble(cell -> cell.events().cases()).sum();
    }

    private static double[] expected(List<RateTable.Cell> stratum, double[] logRatios) {
        double[] risk = stratum.stream()
                .mapToDouble(cell -> cell.events().personTime() * Math.exp(logRatios[cell.level()]))
                .toArray();
        double baseline = cases(stratum) / Arrays.stream(risk).sum();
        return Arrays.stream(risk).map(r -> r * baseline).toArray();
    }

    /** Returns the likelihood with the baselines profiled out. They absorb one of the ratios, which is found aliased. */
    @Override
    public Evaluation at(double[] logRatios) {
        double logLikelihood = 0;
        double[] score = new double[levels];
        double[][] information = CrossProducts.triangle(levels);
        for (List<RateTable.Cell> stratum : strata) {
            double[] expected = expected(stratum, logRatios);
            double total = cases(stratum);
            for (int a = 0; a < expected.length; a++) {
                int level = stratum.get(a).level();
                double observed = stratum.get(a).events().cases();
                logLikelihood += observed == 0 ? 0 : observed * Math.log(expected[a] / observed);
                score[level] += observed - expected[a];
                information[level][level] += expected[a];
                for (int b = 0; b <= a; b++) {
                    information[level][stratum.get(b).level()] -= expected[a] * expected[b] / total;
                }
            }
        }
        return Double.isFinite(logLikelihood)
                ? Evaluation.of(logLikelihood, score, information)
                : Evaluation.INFEASIBLE;
    }
}
