package dev.fourfold.classical.plan;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Provenance.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The assumptions behind a planned comparison of an index arm with a reference arm. Immutable: each setter returns a
 * changed copy. Every method throws {@link InputException} on impossible input.
 *
 * <pre>{@code
 * Planning.oddsRatio(0.2, 2).ratio(4).sizeFor(0.9).nIndex();
 * Planning.proportions(0.1, 0.2).powerOf(154, 308).power();
 * }</pre>
 *
 * @see TwoSampleFormula
 */
public final class Planning {
    private static final double LARGEST_ARM = 1e15;

    final Hypothesis hypothesis;
    final double attrition;
    final NullVariance nullVariance;
    final double level;
    final double designEffect;
    private final OptionalDouble ratio;

    private Planning(
            Hypothesis hypothesis,
            OptionalDouble ratio,
            double attrition,
            NullVariance nullVariance,
            double level,
            double designEffect) {
        this.hypothesis = hypothesis;
        this.ratio = ratio;
        this.attrition = attrition;
        this.nullVariance = nullVariance;
        this.level = level;
        this.designEffect = designEffect;
    }

    private static Planning of(Hypothesis hypothesis) {
        return new Planning(hypothesis, OptionalDouble.empty(), 0, NullVariance.POOLED, 0.95, 1);
    }

    /** Plans to detect a difference in means, with one standard deviation for both arms that is taken as known. */
    public static Planning means(double difference, double sd) {
        Checks.require(Double.isFinite(difference), "difference", difference, "Give it as a finite number");
        Checks.effect(difference != 0, "difference", difference);
        Checks.positive("sd", sd, "the standard deviation");
        return of(new Hypothesis.Means(difference, sd));
    }

    /** Plans to detect the difference between two risks. */
    public static Planning proportions(double reference, double index) {
        Checks.probability("reference", reference, "a risk");
        Checks.probability("index", index, "a risk");
        Checks.effect(index != reference, "index", index);
        return of(new Hypothesis.Proportions(reference, index));
    }

    /** Plans a case-control study to detect an odds ratio. Cases are the index arm, and controls the reference arm. */
    public static Planning oddsRatio(double exposureAmongControls, double oddsRatio) {
        Checks.probability("reference", exposureAmongControls, "the share of controls who are exposed");
        Checks.positive("odds-ratio", oddsRatio, "the odds ratio");
        Checks.effect(oddsRatio != 1, "odds-ratio", oddsRatio);
        return of(new Hypothesis.OddsRatio(exposureAmongControls, oddsRatio));
    }

    /** Plans to detect a rate ratio, with a mean follow-up per subject in the rate's unit of time. */
    public static Planning rates(double referenceRate, double rateRatio, double followUp) {
        return rates(referenceRate, rateRatio, followUp, followUp);
    }

    /** Plans to detect a rate ratio, with a different mean follow-up in each arm. */
    public static Planning rates(
            double referenceRate, double rateRatio, double referenceFollowUp, double indexFollowUp) {
        Checks.positive("reference", referenceRate, "the reference rate");
        Checks.positive("rate-ratio", rateRatio, "the rate ratio");
        Checks.effect(rateRatio != 1, "rate-ratio", rateRatio);
        Checks.positive("follow-up", referenceFollowUp, "the follow-up");
        Checks.positive("follow-up-index", indexFollowUp, "the follow-up");
        return of(new Hypothesis.Rates(referenceRate, rateRatio, referenceFollowUp, indexFollowUp));
    }

    /**
     * Plans a matched case-control study to detect an odds ratio (Dupont 1988). Cases are the index arm, and {@link
     * #ratio} is the whole number of controls for each. {@link #attrition} is the share of sets that are lost.
     *
     * @param correlation that of exposure between a case and its controls, from 0 to under 1
     * @since 0.2.0
     */
    public static Planning matched(double exposureAmongControls, double oddsRatio, double correlation) {
        Planning unmatched = oddsRatio(exposureAmongControls, oddsRatio);
        Checks.require(
                correlation >= 0 && correlation < 1,
                "correlation",
                correlation,
                "Give the correlation of exposure within a set as a number from 0 to under 1, such as 0.2");
        return unmatched.testing(new MatchedSets(exposureAmongControls, oddsRatio, correlation));
    }

    /**
     * Plans to detect a hazard ratio (Schoenfeld 1983). The power depends on the {@link Plan#events() events}.
     *
     * @param referenceRisk the share of the reference arm who have the event during follow-up; 1 if everyone does
     * @since 0.2.0
     */
    public static Planning hazardRatio(double referenceRisk, double hazardRatio) {
        Checks.require(
                referenceRisk > 0 && referenceRisk <= 1,
                "reference",
                referenceRisk,
                "Give the reference arm's risk during follow-up as a number above 0 and up to 1");
        Checks.positive("hazard-ratio", hazardRatio, "the hazard ratio");
        Checks.effect(hazardRatio != 1, "hazard-ratio", hazardRatio);
        return of(new Hazards(referenceRisk, hazardRatio));
    }

    /**
     * Sets the factor by which clustering or weighting multiplies the variance, and so the sizes. The default is 1.
     *
     * @since 0.2.0
     */
    public Planning designEffect(double designEffect) {
        Checks.positive("design-effect", designEffect, "the design effect");
        return new Planning(hypothesis, ratio, attrition, nullVariance, level, designEffect);
    }

    /**
     * Sets the design effect to 1 + (size - 1) × correlation, for clusters of one size that lie wholly in one arm.
     *
     * @param size the subjects who are analysed in each cluster
     * @param correlation the intracluster correlation, from 0 to 1
     * @since 0.2.0
     */
    public Planning clusters(double size, double correlation) {
        Checks.require(size >= 1 && Double.isFinite(size), "cluster-size", size, "Give a size of 1 or more");
        Checks.require(correlation >= 0 && correlation <= 1, "icc", correlation, "Give a correlation from 0 to 1");
        return designEffect(1 + (size - 1) * correlation);
    }

    /** Sets the reference subjects per index subject, such as controls per case. The default is 1. */
    public Planning ratio(double ratio) {
        Checks.positive("ratio", ratio, "the reference subjects per index subject");
        return new Planning(hypothesis, OptionalDouble.of(ratio), attrition, nullVariance, level, designEffect);
    }

    /** Sets the share of those enrolled who will be lost to the analysis. The default is 0. */
    public Planning attrition(double attrition) {
        Checks.require(
                attrition >= 0 && attrition < 1,
                "attrition",
                attrition,
                "Give the share who will be lost as a number from 0 to under 1, such as 0.1 for 10%");
        return new Planning(hypothesis, ratio, attrition, nullVariance, level, designEffect);
    }

    /** Sets where the variance under the null hypothesis comes from. The default is {@link NullVariance#POOLED}. */
    public Planning nullVariance(NullVariance nullVariance) {
        if (nullVariance != NullVariance.POOLED
                && !hypothesis.choosesNullVariance()
                && !(hypothesis instanceof Hypothesis.Means)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "A plan for " + hypothesis.subject() + " has no choice of null variance.",
                    "Leave it out.");
        }
        return new Planning(hypothesis, ratio, attrition, nullVariance, level, designEffect);
    }

    /** Sets the confidence level. The default, 0.95, is a two-sided test at 5%. */
    public Planning level(double level) {
        Checks.probability("level", level, "the confidence level");
        return new Planning(hypothesis, ratio, attrition, nullVariance, level, designEffect);
    }

    /** Returns the numbers to enrol for a power, each rounded up. */
    public Plan sizeFor(double power) {
        double perIndex = ratio.orElse(1);
        double index = hypothesis.formula(perIndex, nullVariance).indexSize(perIndex, power, level) / effective();
        if (!(Math.max(index, index * perIndex) <= LARGEST_ARM)) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "An arm would need more than 10^15 subjects.",
                    "Plan for a larger effect, or a commoner outcome.");
        }
        List<Option> asked = List.of(Hypothesis.option("power", power), Hypothesis.option("ratio", perIndex));
        return new Plan(
                this,
                hypothesis.referenceSize(index, perIndex),
                Hypothesis.roundUp(index),
                asked,
                Plan.Solved.SIZES,
                hypothesis.events(kept() * index * perIndex, kept() * index));
    }

    /** Returns the power of a study that enrols these numbers. A {@link #ratio}, if one was set, must agree. */
    public Plan powerOf(long nReference, long nIndex) {
        return withSizes(nReference, nIndex, sizes(nReference, nIndex), Plan.Solved.POWER);
    }

    /**
     * Returns the plan with the least effect that these numbers detect with a power: see {@link Plan#detectable()}. The
     * effect that was stated only says on which side of the null to look.
     *
     * @since 0.2.0
     */
    public Plan detectable(long nReference, long nIndex, double power) {
        List<Option> asked = new ArrayList<>(sizes(nReference, nIndex));
        TwoSampleFormula.checkPower(power, level);
        asked.add(Hypothesis.option("power", power));
        if (hypothesis.stated().value() < hypothesis.stated().nullValue()) {
            asked.add(Option.of("direction", "lower"));
        }
        Hypothesis least =
                LeastEffect.of(hypothesis, tried -> testing(tried).power((double) nReference, (double) nIndex), power);
        return testing(least).withSizes(nReference, nIndex, asked, Plan.Solved.EFFECT);
    }

    private Planning testing(Hypothesis hypothesis) {
        return new Planning(hypothesis, ratio, attrition, nullVariance, level, designEffect);
    }

    private Plan withSizes(long nReference, long nIndex, List<Option> asked, Plan.Solved solved) {
        OptionalDouble events = hypothesis.events(kept() * (double) nReference, kept() * (double) nIndex);
        return new Plan(this, nReference, nIndex, asked, solved, events);
    }

    private List<Option> sizes(long nReference, long nIndex) {
        checkSize("n-reference", nReference);
        checkSize("n-index", nIndex);
        ratio.ifPresent(stated -> Checks.require(
                Math.abs((double) nReference - stated * (double) nIndex) <= Math.max(1, stated),
                "ratio",
                stated,
                "The two sizes have another ratio. Leave the ratio out when you give both"));
        Checks.require(
                !(hypothesis instanceof MatchedSets) || nReference % nIndex == 0,
                "n-reference",
                (double) nReference,
                "Give every case the same number of controls, so that this is a multiple of the cases");
        return List.of(
                Option.of("n-reference", Long.toString(nReference)), Option.of("n-index", Long.toString(nIndex)));
    }

    private double kept() {
        return 1 - attrition;
    }

    /** Returns what one enrolled subject is worth, in subjects of a simple random sample. */
    double effective() {
        return kept() / designEffect;
    }

    double power(double nReference, double nIndex) {
        return hypothesis
                .formula(nReference / nIndex, nullVariance)
                .power(effective() * nReference, effective() * nIndex, level);
    }

    private static void checkSize(String flag, long size) {
        Checks.require(
                size >= 1 && (double) size <= LARGEST_ARM,
                flag,
                (double) size,
                "Give the size of the arm as a whole number from 1 to 10^15");
    }
}
