package dev.fourfold.causal.bias;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import java.util.List;
import java.util.Optional;

/**
 * A measure of corrected tables, pooled by Mantel and Haenszel's weights: a sum of numerators over a sum of denominators.
 * A confounder raises the risk or the odds of the unexposed to what it would be with the exposed's share of it.
 */
enum PooledMeasure {
    ODDS_RATIO,
    RISK_RATIO,
    RISK_DIFFERENCE;

    /** The step of the numerical derivative, as a part of a cell. */
    private static final double STEP = 1e-6;

    /** A corrected estimate and its standard error. For a ratio they are those of its logarithm. */
    record Value(double centre, double stdError) {}

    /** Returns how a measure that was reported is corrected, if it can be. */
    static Optional<PooledMeasure> of(Measure measure, Design design, Tables tables) {
        if (measure.equals(Measure.ODDS_RATIO)
                || (design.readsOddsRatioAs(measure) && measure.scale() == Measure.Scale.RATIO)) {
            return Optional.of(ODDS_RATIO);
        }
        if (!tables.showRisks()) {
            return Optional.empty();
        }
        if (measure.equals(Measure.RISK_RATIO) || measure.equals(Measure.PREVALENCE_RATIO)) {
            return Optional.of(RISK_RATIO);
        }
        return Optional.of(RISK_DIFFERENCE)
                .filter(unused ->
                        measure.equals(Measure.RISK_DIFFERENCE) || measure.equals(Measure.PREVALENCE_DIFFERENCE));
    }

    /** Turns a value on the scale of the standard error into one of the measure. */
    double reported(double value) {
        return this == RISK_DIFFERENCE ? Math.max(-1, Math.min(1, value)) : Math.exp(value);
    }

    private double[] terms(double[] observed, Correction correction) {
        double[] cells = correction.correct(observed);
        double a = cells[0];
        double c = cells[2] * correction.confounding();
        double exposed = cells[0] + cells[1];
        double unexposed = cells[2] + cells[3];
        double n = exposed + unexposed;
        return switch (this) {
            case ODDS_RATIO -> new double[] {a * cells[3] / n, cells[1] * c / n};
            case RISK_RATIO -> new double[] {a * unexposed / n, c * exposed / n};
            case RISK_DIFFERENCE -> new double[] {(a * unexposed - c * exposed) / n, exposed * unexposed / n};
        };
    }

    /**
     * Returns the corrected estimate. Its standard error is by the delta method from the observed counts, since a
     * correction magnifies their random error. For one table and no bias it is Woolf's, Katz's or Wald's.
     */
    Value of(Tables tables, Correction correction) {
        List<double[]> strata = tables.strata();
        double[][] terms = new double[strata.size()][];
        double numerator = 0;
        double denominator = 0;
        for (int s = 0; s < terms.length; s++) {
            terms[s] = terms(strata.get(s), correction);
            numerator += terms[s][0];
            denominator += terms[s][1];
        }
        double value = Math.max(this == RISK_DIFFERENCE ? -1 : 0, numerator / denominator);
        double variance = 0;
        for (int s = 0; s < terms.length; s++) {
            for (int cell = 0; cell < 4; cell++) {
                double[] moved = strata.get(s).clone();
                double step = STEP * moved[cell];
                if (step > 0) {
                    moved[cell] += step;
                    double[] after = terms(moved, correction);
                    double slope = (after[0] - terms[s][0] - value * (after[1] - terms[s][1])) / (step * denominator);
                    variance += slope * slope * tables.variances().get(s)[cell];
                }
            }
        }
        return this == RISK_DIFFERENCE
                ? new Value(value, Math.sqrt(variance))
                : new Value(Math.log(value), Math.sqrt(variance) / value);
    }
}
