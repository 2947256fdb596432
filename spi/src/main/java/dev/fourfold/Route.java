package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.NumberNeeded;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Set;

/**
 * A way to reach a measure: by estimating it, or by estimating another that gives it under the design.
 *
 * @param reported the measure that the analyst sees
 * @param estimated the measure that estimators are asked for
 */
record Route(Measure reported, Measure estimated, Design design) {
    static List<Route> to(Measure measure, Sample sample) {
        return to(measure, sample.design(), sample.shape().layout());
    }

    static List<Route> to(Measure measure, Design design, Shape.Layout layout) {
        if (measure.equals(Measure.VACCINE_EFFECTIVENESS) && !design.readsOddsRatioAs(measure)) {
            return List.of(new Route(
                    measure,
                    to(ratioOfIncidence(design, layout), design, layout).get(0).estimated(),
                    design));
        }
        if (measure.equals(Measure.ATTRIBUTABLE_FRACTION)) {
            Measure riskRatio = to(Measure.RISK_RATIO, design, layout).get(0).estimated();
            return List.of(new Route(measure, measure, design), new Route(measure, riskRatio, design));
        }
        if (measure.equals(Measure.NUMBER_NEEDED_TO_TREAT)) {
            return List.of(new Route(measure, measure, design), new Route(measure, Measure.RISK_DIFFERENCE, design));
        }
        return List.of(new Route(measure, design.readsOddsRatioAs(measure) ? Measure.ODDS_RATIO : measure, design));
    }

    /** Returns the ratio that suits the data, of those that the design identifies. */
    static Measure ratioOfIncidence(Design design, Shape.Layout layout) {
        List<Measure> suited = switch (layout) {
            case FOLLOW_UP -> List.of(Measure.HAZARD_RATIO, Measure.RATE_RATIO);
            case PERSON_TIME -> List.of(Measure.RATE_RATIO);
            default -> List.of(Measure.RISK_RATIO, Measure.RATE_RATIO);
        };
        return suited.stream().filter(design::identifies).findFirst().orElse(suited.get(0));
    }

    /** Returns whether the reported measure is 1 - RR of an estimated ratio. */
    boolean isComplementOfRatio() {
        return reported.equals(Measure.VACCINE_EFFECTIVENESS);
    }

    /** Returns whether the reported measure is 1 - 1/RR of an estimated ratio. */
    boolean isFractionOfRatio() {
        return reported.equals(Measure.ATTRIBUTABLE_FRACTION) && !estimated.equals(reported);
    }

    /** Returns what the sample must show. Where the design reads the odds ratio as the measure, it has vouched. */
    Set<Distribution> needs() {
        return estimated.equals(Measure.ODDS_RATIO) && !reported.equals(estimated) ? Set.of() : estimated.needs();
    }

    /** Returns what an estimator has found, in terms of the reported measure. */
    Findings report(Findings found) {
        if (!reported.equals(Measure.NUMBER_NEEDED_TO_TREAT) || estimated.equals(reported)) {
            return found.mapEstimates(this::report);
        }
        Findings.Builder inverted = Findings.builder().add(found.mapEstimates(NumberNeeded::of));
        found.estimates().forEach(difference -> inverted.note(NumberNeeded.describe(difference)));
        return inverted.build();
    }

    private Estimate report(Estimate estimate) {
        Estimate result = estimate.withValue(reported, estimate.value());
        if (isFractionOfRatio()) {
            result = result.withValue(reported, fraction(estimate.value()))
                    .withLimits(fraction(estimate.lower()), fraction(estimate.upper()))
                    .withStdError(estimate.stdError() / estimate.value())
                    .withPValue(estimate.pValue(), fraction(estimate.nullValue()));
        } else if (isComplementOfRatio()) {
            result = result.withValue(reported, 1 - estimate.value())
                    .withLimits(1 - estimate.upper(), 1 - estimate.lower())
                    .withStdError(estimate.stdError() * estimate.value())
                    .withPValue(estimate.pValue(), 1 - estimate.nullValue());
        }
        return design.approximates(reported) ? result.asApproximate() : result;
    }

    private static double fraction(double ratio) {
        return 1 - 1 / ratio;
    }
}
