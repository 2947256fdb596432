package dev.fourfold.testkit.simulation;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.study.Shape.Layout;
import java.util.Set;

/**
 * How the outcome depends on stratum, covariate and exposure. No population has a constant odds ratio, risk ratio and
 * risk difference at once, so each measure gets the one in which it is constant.
 *
 * @param effect the ratio or difference by which exposure raises the chance of the outcome
 * @param frequency a factor for every risk or odds, below 1 for a rare outcome
 */
record Model(Link link, double effect, double frequency) {
    /** The scale on which effects combine. */
    enum Link {
        ODDS,
        RATIO,
        DIFFERENCE
    }

    private static final double[] BASELINE = {0.09, 0.14, 0.2};
    private static final double COVARIATE_RATIO = 1.4;
    private static final double COVARIATE_DIFFERENCE = 0.04;

    static Model of(Link link, Layout layout, double frequency) {
        if (layout == Layout.TEST || layout == Layout.MARKERS) {
            return new Model(Link.ODDS, 9, frequency);
        }
        return new Model(link, link == Link.DIFFERENCE ? 0.15 : 2, frequency);
    }

    static Link linkOf(Measure measure) {
        if (measure.equals(Measure.MEAN)
                || measure.scale() == Measure.Scale.DIFFERENCE
                || measure.scale() == Measure.Scale.RATE_DIFFERENCE) {
            return Link.DIFFERENCE;
        }
        return measure.needs().equals(Set.of(Distribution.ASSOCIATION)) ? Link.ODDS : Link.RATIO;
    }

    double risk(Kind kind) {
        double baseline = BASELINE[kind.stratum()];
        if (link == Link.DIFFERENCE) {
            return frequency * (baseline + COVARIATE_DIFFERENCE * kind.covariate() + effect * kind.exposure());
        }
        double product =
                frequency * baseline * Math.pow(COVARIATE_RATIO, kind.covariate()) * Math.pow(effect, kind.exposure());
        return link == Link.RATIO ? product : product / (1 + product);
    }

    /** Returns the ratio or the difference by which one more unit of the covariate raises the chance of the outcome. */
    double covariateEffect() {
        return link == Link.DIFFERENCE ? frequency * COVARIATE_DIFFERENCE : COVARIATE_RATIO;
    }

    /** Returns the constant hazard of a kind, in studies with follow-up times. */
    double hazard(Kind kind) {
        return risk(kind) / FollowUp.TYPICAL_TIME;
    }
}
