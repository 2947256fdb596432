package dev.fourfold.design;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.fourfold.design.Distribution.EXPOSURE_AMONG_CASES;
import static dev.fourfold.design.Distribution.EXPOSURE_GIVEN_OUTCOME;
import static dev.fourfold.design.Distribution.OUTCOME_GIVEN_EXPOSURE;
import static dev.fourfold.design.Distribution.RELATIVE_RATE;
import static dev.fourfold.design.Distribution.RELATIVE_RISK;
import static dev.fourfold.design.Distribution.WHOLE_POPULATION;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A quantity to estimate, with the distributions that it needs. A plugin may {@linkplain #of define} its own. */
public final class Measure {
    /** The kind of number that a measure is. It fixes the default null value, and how estimates are shown. */
    public enum Scale {
        /** Positive, 1 for no effect, with a standard error on the log scale. */
        RATIO(1),
        /** A difference of proportions or other plain numbers, 0 for no effect. */
        DIFFERENCE(0),
        /** A difference of rates, per unit of person-time. */
        RATE_DIFFERENCE(0),
        /** A relative excess, such as an attributable fraction, 0 for no effect. */
        EXCESS(0),
        /** Between 0 and 1. */
        PROPORTION(Double.NaN),
        /** Cases per unit of person-time. */
        RATE(Double.NaN),
        /** Any other number that describes one group. */
        AMOUNT(Double.NaN);

        private final double noEffect;

        Scale(double noEffect) {
            this.noEffect = noEffect;
        }

        /** Returns the value that means no effect, or NaN for a measure of one group. */
        public double noEffect() {
            return noEffect;
        }
    }

    private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");
    private static final List<Measure> BUILT_IN = new ArrayList<>();

    /** The share of a group that develops the disease. */
    public static final Measure RISK = builtIn("risk", Scale.PROPORTION, Distribution.RISK);
    /** The share of a group that has the disease. */
    public static final Measure PREVALENCE = builtIn("prevalence", Scale.PROPORTION, Distribution.PREVALENCE);
    /** The risk of the exposed over that of the unexposed. */
    public static final Measure RISK_RATIO = builtIn("risk-ratio", Scale.RATIO, RELATIVE_RISK);
    /** The prevalence among the exposed over that among the unexposed. */
    public static final Measure PREVALENCE_RATIO = builtIn("prevalence-ratio", Scale.RATIO, Distribution.PREVALENCE);
    /** The risk of the exposed less that of the unexposed. */
    public static final Measure RISK_DIFFERENCE = builtIn("risk-difference", Scale.DIFFERENCE, Distribution.RISK);
    /** The prevalence among the exposed less that among the unexposed. */
    public static final Measure PREVALENCE_DIFFERENCE =
            builtIn("prevalence-difference", Scale.DIFFERENCE, Distribution.PREVALENCE);
    /**
     * One over the size of the risk difference: the subjects who must be exposed for one case more, or one fewer.
     *
     * @since 0.2.0
     */
    public static final Measure NUMBER_NEEDED_TO_TREAT =
            builtIn("number-needed-to-treat", Scale.AMOUNT, Distribution.RISK);
    /** The odds of disease among the exposed over the odds among the unexposed. */
    public static final Measure ODDS_RATIO = builtIn("odds-ratio", Scale.RATIO, Distribution.ASSOCIATION);
    /** The share of exposed cases that are in excess: 1 - 1/RR. */
    public static final Measure ATTRIBUTABLE_FRACTION = builtIn("attributable-fraction", Scale.EXCESS, RELATIVE_RISK);
    /** The share of all cases that are in excess: the share of cases who are exposed, times 1 - 1/RR. */
    public static final Measure POPULATION_ATTRIBUTABLE_FRACTION = builtIn(
            "population-attributable-fraction", Scale.EXCESS, RELATIVE_RISK, EXPOSURE_AMONG_CASES, WHOLE_POPULATION);
    /**
     * The mean of an outcome that is a number.
     *
     * @since 0.2.0
     */
    public static final Measure MEAN = builtIn("mean", Scale.AMOUNT, OUTCOME_GIVEN_EXPOSURE);

    /**
     * That mean among the exposed less that among the unexposed.
     *
     * @since 0.2.0
     */
    public static final Measure MEAN_DIFFERENCE = builtIn("mean-difference", Scale.DIFFERENCE, OUTCOME_GIVEN_EXPOSURE);

    /** New cases per unit of person-time. */
    public static final Measure RATE = builtIn("rate", Scale.RATE, Distribution.RATE);
    /** The rate of the exposed over that of the unexposed. */
    public static final Measure RATE_RATIO = builtIn("rate-ratio", Scale.RATIO, RELATIVE_RATE);
    /** The rate of the exposed less that of the unexposed. */
    public static final Measure RATE_DIFFERENCE = builtIn("rate-difference", Scale.RATE_DIFFERENCE, Distribution.RATE);
    /** The mean of the strata's rates, weighted by a standard population. */
    public static final Measure STANDARDIZED_RATE = builtIn("standardized-rate", Scale.RATE, Distribution.RATE);
    /** The sum over intervals of rate times width. */
    public static final Measure CUMULATIVE_RATE = builtIn("cumulative-rate", Scale.AMOUNT, Distribution.RATE);
    /** Observed cases over those expected at standard rates. */
    public static final Measure STANDARDIZED_INCIDENCE_RATIO =
            builtIn("standardized-incidence-ratio", Scale.RATIO, Distribution.RATE);
    /** The probability of being free of the event at a time. */
    public static final Measure SURVIVAL = builtIn("survival", Scale.PROPORTION, Distribution.RATE);
    /**
     * The time by which half have had the event. It is infinite if that is not reached within follow-up.
     *
     * @since 0.2.0
     */
    public static final Measure MEDIAN_SURVIVAL = builtIn("median-survival", Scale.AMOUNT, Distribution.RATE);
    /**
     * The mean time free of the event up to a time: the area under survival.
     *
     * @since 0.2.0
     */
    public static final Measure RESTRICTED_MEAN = builtIn("restricted-mean", Scale.AMOUNT, Distribution.RATE);
    /**
     * The restricted mean of the exposed less that of the unexposed, in units of time.
     *
     * @since 0.2.0
     */
    public static final Measure RESTRICTED_MEAN_DIFFERENCE =
            builtIn("restricted-mean-difference", Scale.DIFFERENCE, Distribution.RATE);
    /** The integral of the hazard up to a time. */
    public static final Measure CUMULATIVE_HAZARD = builtIn("cumulative-hazard", Scale.AMOUNT, Distribution.RATE);
    /** The hazard of the exposed over that of the unexposed. */
    public static final Measure HAZARD_RATIO = builtIn("hazard-ratio", Scale.RATIO, Distribution.RATE);
    /**
     * Among competing events, the ratio of -ln(1 - risk) of the exposed to that of the unexposed.
     *
     * @since 0.2.0
     */
    public static final Measure SUBDISTRIBUTION_HAZARD_RATIO =
            builtIn("subdistribution-hazard-ratio", Scale.RATIO, Distribution.RATE);
    /**
     * One less the ratio of incidence among the vaccinated to that among the rest.
     *
     * @since 0.2.0
     */
    public static final Measure VACCINE_EFFECTIVENESS =
            builtIn("vaccine-effectiveness", Scale.EXCESS, Distribution.RELATIVE_INCIDENCE);
    /** The hazard ratio less one, per unit of exposure. */
    public static final Measure EXCESS_RELATIVE_RISK = builtIn("excess-relative-risk", Scale.EXCESS, Distribution.RATE);
    /** The hazard of the exposed less that of the unexposed. */
    public static final Measure HAZARD_DIFFERENCE =
            builtIn("hazard-difference", Scale.RATE_DIFFERENCE, Distribution.RATE);
    /** The share of cases who test positive. */
    public static final Measure SENSITIVITY = builtIn("sensitivity", Scale.PROPORTION, EXPOSURE_GIVEN_OUTCOME);
    /** The share of non-cases who test negative. */
    public static final Measure SPECIFICITY = builtIn("specificity", Scale.PROPORTION, EXPOSURE_GIVEN_OUTCOME);
    /** The share of non-cases who test positive. */
    public static final Measure FALSE_POSITIVE_RATE =
            builtIn("false-positive-rate", Scale.PROPORTION, EXPOSURE_GIVEN_OUTCOME);
    /** The share of cases who test negative. */
    public static final Measure FALSE_NEGATIVE_RATE =
            builtIn("false-negative-rate", Scale.PROPORTION, EXPOSURE_GIVEN_OUTCOME);
    /** The share of those who test positive who are cases. */
    public static final Measure PPV =
            builtIn("ppv", "positive predictive value", Scale.PROPORTION, OUTCOME_GIVEN_EXPOSURE);
    /** The share of those who test negative who are not cases. */
    public static final Measure NPV =
            builtIn("npv", "negative predictive value", Scale.PROPORTION, OUTCOME_GIVEN_EXPOSURE);
    /** The share of all subjects whom the test classifies rightly. */
    public static final Measure ACCURACY = builtIn("accuracy", Scale.PROPORTION, Distribution.JOINT);
    /** Sensitivity over the false positive rate. */
    public static final Measure LR_POSITIVE =
            builtIn("lr-positive", "positive likelihood ratio", Scale.RATIO, EXPOSURE_GIVEN_OUTCOME);
    /** The false negative rate over specificity. */
    public static final Measure LR_NEGATIVE =
            builtIn("lr-negative", "negative likelihood ratio", Scale.RATIO, EXPOSURE_GIVEN_OUTCOME);
    /** The probability that a case's marker points more to disease than a non-case's does. */
    public static final Measure AUC =
            builtIn("auc", "area under the ROC curve", Scale.PROPORTION, EXPOSURE_GIVEN_OUTCOME);

    private final String name;
    private final String label;
    private final Scale scale;
    private final Set<Distribution> needs;

    private Measure(String name, String label, Scale scale, Set<Distribution> needs) {
        checkArgument(NAME.matcher(name).matches(), "A measure's name is lower-case words and hyphens, not '%s'", name);
        this.name = name;
        this.label = label;
        this.scale = scale;
        this.needs = Collections.unmodifiableSet(needs);
    }

    /**
     * Defines a measure. Two plugins may define one name only if they define it alike.
     *
     * @param name the name in flags and JSON, such as {@code youden-index}
     * @param label the name in a sentence
     */
    public static Measure of(String name, String label, Scale scale, Distribution need, Distribution... moreNeeds) {
        return new Measure(name, label, scale, EnumSet.of(need, moreNeeds));
    }

    private static Measure builtIn(String name, Scale scale, Distribution need, Distribution... moreNeeds) {
        return builtIn(name, name.replace('-', ' '), scale, need, moreNeeds);
    }

    private static Measure builtIn(
            String name, String label, Scale scale, Distribution need, Distribution... moreNeeds) {
        Measure measure = of(name, label, scale, need, moreNeeds);
        BUILT_IN.add(measure);
        return measure;
    }

    /** Returns the measures that are constants of this class, in the order in which results list them. */
    public static List<Measure> builtIn() {
        return List.copyOf(BUILT_IN);
    }

    /** Returns the name in flags and JSON, such as {@code odds-ratio}. */
    public String name() {
        return name;
    }

    /** Returns the name in a sentence, such as "odds ratio". */
    public String label() {
        return label;
    }

    /** Returns the kind of number that the measure is. */
    public Scale scale() {
        return scale;
    }

    /** Returns the distributions that a design must identify for this measure to be reported. */
    public Set<Distribution> needs() {
        return needs;
    }

    /**
     * Returns the value nearest to a number that the measure can take: -1 to 1 for a difference of risks, for one.
     *
     * @since 0.2.0
     */
    public double nearestPossible(double value) {
        if (equals(RISK_DIFFERENCE) || equals(PREVALENCE_DIFFERENCE)) {
            return Math.max(-1, Math.min(1, value));
        }
        boolean fraction = equals(ATTRIBUTABLE_FRACTION)
                || equals(POPULATION_ATTRIBUTABLE_FRACTION)
                || equals(VACCINE_EFFECTIVENESS);
        boolean positive = scale == Scale.PROPORTION
                || scale == Scale.RATE
                || scale == Scale.RATIO
                || equals(CUMULATIVE_HAZARD)
                || equals(CUMULATIVE_RATE);
        double raised = positive ? Math.max(0, value) : value;
        return fraction || scale == Scale.PROPORTION ? Math.min(1, raised) : raised;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measure that
                && name.equals(that.name)
                && scale == that.scale
                && needs.equals(that.needs);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
