package dev.fourfold.cohort.curves;

/**
 * The variances of a curve of independent subjects without weights. Those of risks and areas are by the delta method,
 * with the events at each time multinomial among those at risk. Without competing events that is Greenwood's formula.
 */
final class Greenwood {
    private final Curve curve;
    private final double[] risk;
    private final double[] hazard;

    /**
     * Carries the covariance of survival S and risk F from step to step. The closed formula divides by those left at
     * risk, who may be none, and is a difference of large sums.
     */
    Greenwood(Curve curve) {
        this.curve = curve;
        risk = new double[curve.steps()];
        hazard = new double[curve.steps()];
        double ofSurvival = 0;
        double covariance = 0;
        for (int s = 1; s < risk.length; s++) {
            double event = curve.eventShare[s];
            double free = curve.freeShare[s];
            double scale = curve.survival[s - 1] * curve.survival[s - 1] / curve.atRisk[s];
            double others = free + curve.competingShare[s];
            risk[s] = risk[s - 1] + event * (2 * covariance + event * ofSurvival + scale * others);
            covariance = free * (covariance + event * (ofSurvival - scale));
            ofSurvival = free * (free * ofSurvival + scale * (event + curve.competingShare[s]));
            risk[s] = curve.competingRisk[s] == 0 ? ofSurvival : risk[s];
            hazard[s] = hazard[s - 1] + event / curve.atRisk[s];
        }
    }

    double variance(Reading reading) {
        return switch (reading.quantity()) {
            case RISK -> Math.max(0, risk[reading.step()]);
            case HAZARD -> hazard[reading.step()];
            case AREA -> ofArea(reading.step(), reading.value());
        };
    }

    /** Returns &Sigma; A&sup2; d / (n (n - d)), where A is the part of the area that lies after each time. */
    private double ofArea(int step, double area) {
        double sum = 0;
        for (int s = 1; s <= step && curve.freeShare[s] > 0; s++) {
            double after = area - curve.area[s];
            sum += after * after * curve.eventShare[s] / (curve.atRisk[s] * curve.freeShare[s]);
        }
        return sum;
    }
}
