package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;

/** An odds ratio to be detected in an unmatched case-control study. */
record OddsRatio(double reference, double oddsRatio) implements Hypothesis {
    private double index() {
        return Hypothesis.shifted(reference, oddsRatio);
    }

    @Override
    public String kind() {
        return "odds-ratio";
    }

    @Override
    public String subject() {
        return "an odds ratio";
    }

    @Override
    public OddsRatio at(double distance) {
        return new OddsRatio(reference, Math.exp(distance));
    }

    @Override
    public Effect stated() {
        return new Effect("odds-ratio", "odds ratio", oddsRatio, 1);
    }

    @Override
    public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
        double common = Hypothesis.underNull(reference, index(), ratio, nullVariance);
        return new TwoSampleFormula(Math.log(oddsRatio), variances(common, common), variances(reference, index()));
    }

    private static Variances variances(double p0, double p1) {
        return new Variances(1 / (p0 * (1 - p0)), 1 / (p1 * (1 - p1)));
    }

    @Override
    public String effect(String size) {
        return "an odds ratio of " + size + ", with a share of " + Words.exactly(reference)
                + " of controls exposed and so " + Words.about(index()) + " of cases";
    }

    @Override
    public String tested() {
        return "the log odds ratio";
    }

    @Override
    public List<Option> options() {
        return List.of(Hypothesis.option("reference", reference), Hypothesis.option("odds-ratio", oddsRatio));
    }

    @Override
    public double leastExpected(double nReference, double nIndex) {
        return Math.min(nReference * Hypothesis.rarer(reference), nIndex * Hypothesis.rarer(index()));
    }

    @Override
    public String subjects(long nReference, long nIndex) {
        return Words.count(nIndex, "case") + " (index) and " + Words.count(nReference, "control") + " (reference)";
    }
}
