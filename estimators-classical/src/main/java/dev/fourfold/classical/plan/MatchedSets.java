package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * An odds ratio ψ to be detected in sets of one case and M controls (Dupont 1988, Biometrics 44:1157-1168). Given that m
 * members of a set are exposed, the case is one of them with chance mψ / (mψ + M - m + 1). The test compares the number
 * of exposed cases with what those chances give at ψ = 1.
 *
 * @param reference the share of controls who are exposed
 * @param correlation that of exposure between a case and each of its controls
 */
record MatchedSets(double reference, double oddsRatio, double correlation) implements Hypothesis {
    static final int MOST_CONTROLS = 1000;

    @Override
    public String kind() {
        return "matched";
    }

    @Override
    public String subject() {
        return "matched sets";
    }

    @Override
    public MatchedSets at(double distance) {
        return new MatchedSets(reference, Math.exp(distance), correlation);
    }

    @Override
    public Effect stated() {
        return new Effect("odds-ratio", "odds ratio", oddsRatio, 1);
    }

    @Override
    public long referenceSize(double index, double ratio) {
        return Hypothesis.roundUp(index) * (long) ratio;
    }

    @Override
    public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
        Checks.require(
                ratio == Math.rint(ratio) && ratio <= MOST_CONTROLS,
                "ratio",
                ratio,
                "Give every case the same whole number of controls, from 1 to " + MOST_CONTROLS);
        int controls = (int) ratio;
        double[] sets = chanceOfExposedMembers(controls);
        double excess = 0;
        double underNull = 0;
        double underAlternative = 0;
        for (int m = 1; m <= controls; m++) {
            double byChance = m / (ratio + 1);
            double byEffect = m * oddsRatio / (m * oddsRatio + (ratio + 1 - m));
            excess += sets[m] * (byEffect - byChance);
            underNull += sets[m] * byChance * (1 - byChance);
            underAlternative += sets[m] * byEffect * (1 - byEffect);
        }
        return new TwoSampleFormula(excess, perSet(underNull, ratio), perSet(underAlternative, ratio));
    }

    /** Shares a set's variance between its case and its controls, so that n sets have one nth of it. */
    private static Variances perSet(double variance, double controls) {
        return new Variances(controls * variance / 2, variance / 2);
    }

    /** Returns the chance that a set has 0, 1, ... M + 1 exposed members. */
    private double[] chanceOfExposedMembers(int controls) {
        double index = index();
        double covariance = correlation * Math.sqrt(index * (1 - index) * reference * (1 - reference));
        var ofExposedCase = new BinomialDistribution(null, controls, Math.min(1, reference + covariance / index));
        var ofOtherCase = new BinomialDistribution(null, controls, Math.max(0, reference - covariance / (1 - index)));
        double[] chances = new double[controls + 2];
        for (int m = 0; m < chances.length; m++) {
            chances[m] = index * ofExposedCase.probability(m - 1) + (1 - index) * ofOtherCase.probability(m);
        }
        return chances;
    }

    /**
     * Returns the share of cases who are exposed. The discordant pairs are in the ratio ψ when u, the root of the
     * unmatched odds ratio, solves u² + φ(ψ - 1)u = ψ.
     */
    private double index() {
        double half = correlation * (oddsRatio - 1) / 2;
        double root = oddsRatio / (Math.sqrt(half * half + oddsRatio) + half);
        return Hypothesis.shifted(reference, root * root);
    }

    @Override
    public String effect(String size) {
        return "an odds ratio of " + size + ", with a share of " + Words.exactly(reference)
                + " of controls exposed and a correlation of " + Words.exactly(correlation)
                + " between the exposure of a case and that of its controls";
    }

    @Override
    public String tested() {
        return "the odds ratio within sets";
    }

    @Override
    public boolean choosesNullVariance() {
        return false;
    }

    @Override
    public List<Option> options() {
        return List.of(
                Hypothesis.option("reference", reference),
                Hypothesis.option("odds-ratio", oddsRatio),
                Hypothesis.option("correlation", correlation));
    }

    /** Returns the discordant sets that are expected with an exposed case, or with an unexposed one if fewer. */
    @Override
    public double leastExpected(double nReference, double nIndex) {
        int controls = (int) Math.rint(nReference / nIndex);
        double[] sets = chanceOfExposedMembers(controls);
        double exposed = 0;
        double unexposed = 0;
        for (int m = 1; m <= controls; m++) {
            double share = m * oddsRatio / (m * oddsRatio + (controls + 1 - m));
            exposed += sets[m] * share;
            unexposed += sets[m] * (1 - share);
        }
        return nIndex * Math.min(exposed, unexposed);
    }

    @Override
    public String subjects(long nReference, long nIndex) {
        return Words.count(nIndex, "case") + " (index) and " + Words.count(nReference / nIndex, "matched control")
                + " for each (reference)";
    }
}
