package dev.fourfold.cohort.excess;

import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import java.util.Arrays;
import java.util.List;

/**
 * A likelihood plus weight &times; ln(s / (1 + s)) for the slack s of each constraint. It has its maximum inside the region,
 * and as the weight falls to 0 that maximum moves to the likelihood's own, on the boundary or not. The term is bounded
 * above, so it does not drive a coefficient to infinity.
 */
record LogBarrier(Likelihood likelihood, FeasibleRegion region, List<double[]> constraints, double weight)
        implements Likelihood {
    @Override
    public Evaluation at(double[] point) {
        Evaluation own = likelihood.at(point);
        if (!own.isFeasible()) {
            return own;
        }
        double logLikelihood = own.logLikelihood();
        double[] score = own.score().clone();
        double[][] information =
                Arrays.stream(own.information()).map(double[]::clone).toArray(double[][]::new);
        double edge = region.edge();
        for (double[] z : constraints) {
            double s = region.slack(z, point);
            double slope = 1 / (s * (1 + s));
            logLikelihood += weight * Math.log(s / (1 + s));
            for (int j = 0; j < z.length; j++) {
                score[j] -= weight * slope * z[j] / edge;
                for (int k = 0; k <= j; k++) {
                    information[j][k] += weight * slope * slope * (1 + 2 * s) * z[j] * z[k] / (edge * edge);
                }
            }
        }
        return Evaluation.of(logLikelihood, score, information);
    }

    @Override
    public double negligibleInformation() {
        return likelihood.negligibleInformation();
    }
}
