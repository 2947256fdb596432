package dev.fourfold;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The measures that an analyst expects of each kind of data. Those that the design refuses are listed as refused. */
final class UsualMeasures {
    private UsualMeasures() {}

    static List<Measure> of(Sample sample) {
        List<Measure> usual = new ArrayList<>();
        switch (sample.shape().layout()) {
            case COUNTS -> counts(sample, usual);
            case PERSON_TIME, FOLLOW_UP -> followUp(sample, usual);
            case TEST ->
                Collections.addAll(
                        usual,
                        Measure.SENSITIVITY,
                        Measure.SPECIFICITY,
                        Measure.FALSE_POSITIVE_RATE,
                        Measure.FALSE_NEGATIVE_RATE,
                        Measure.PPV,
                        Measure.NPV,
                        Measure.ACCURACY,
                        Measure.LR_POSITIVE,
                        Measure.LR_NEGATIVE);
            case MARKERS -> usual.add(Measure.AUC);
            case MEASUREMENTS -> Collections.addAll(usual, Measure.MEAN, Measure.MEAN_DIFFERENCE);
            case CATEGORIES -> {}
        }
        usual.addAll(sample.design().scheme().usualMeasures());
        return usual;
    }

    private static void counts(Sample sample, List<Measure> usual) {
        boolean prevalent = sample.design().identifies(Distribution.PREVALENCE);
        usual.add(Measure.RISK);
        addIf(prevalent, usual, Measure.PREVALENCE);
        if (sample.exposure().isPresent()) {
            Collections.addAll(
                    usual,
                    Measure.RISK_RATIO,
                    Measure.RISK_DIFFERENCE,
                    Measure.ODDS_RATIO,
                    Measure.ATTRIBUTABLE_FRACTION,
                    Measure.POPULATION_ATTRIBUTABLE_FRACTION);
            addIf(prevalent, usual, Measure.PREVALENCE_RATIO, Measure.PREVALENCE_DIFFERENCE);
        }
    }

    private static void followUp(Sample sample, List<Measure> usual) {
        Settings settings = sample.settings();
        boolean compared = sample.exposure().isPresent();
        boolean individual = sample.exit().isPresent();
        usual.add(Measure.RATE);
        // With covariates, rate contrasts would need a constant hazard, which individual times make needless.
        boolean modelled = !sample.terms().isEmpty()
                || sample.exposure().filter(x -> !x.hasLevels()).isPresent();
        addIf(compared && !(individual && modelled), usual, Measure.RATE_RATIO, Measure.RATE_DIFFERENCE);
        addIf(compared && individual, usual, Measure.HAZARD_RATIO);
        addIf(settings.standard().isPresent(), usual, Measure.STANDARDIZED_RATE, Measure.STANDARDIZED_INCIDENCE_RATIO);
        addIf(!settings.cuts().isEmpty() || sample.width().isPresent(), usual, Measure.CUMULATIVE_RATE);
        if (individual) {
            overTime(sample, usual);
        }
    }

    private static void overTime(Sample sample, List<Measure> usual) {
        boolean compared = sample.exposure().isPresent();
        boolean timed = !sample.settings().times().isEmpty();
        boolean competing = sample.competing().isPresent();
        addIf(timed || !compared, usual, Measure.SURVIVAL, Measure.CUMULATIVE_HAZARD);
        addIf(timed || (competing && !compared), usual, Measure.RISK);
        addIf(timed && compared, usual, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE);
        addIf(competing && compared, usual, Measure.SUBDISTRIBUTION_HAZARD_RATIO);
    }

    /** Returns the measures that are given where the data allow, and are not missed where they do not. */
    static List<Measure> whereReached(Sample sample) {
        return sample.exit().isPresent() ? List.of(Measure.MEDIAN_SURVIVAL) : List.of();
    }

    /** Returns whether a measure describes a curve without being given a time, as risks and restricted means cannot. */
    static boolean isWholeCurve(Measure measure) {
        return measure.equals(Measure.SURVIVAL) || measure.equals(Measure.MEDIAN_SURVIVAL);
    }

    private static void addIf(boolean condition, List<Measure> usual, Measure... measures) {
        if (condition) {
            Collections.addAll(usual, measures);
        }
    }
}
