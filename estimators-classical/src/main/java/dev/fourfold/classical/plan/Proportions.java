package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;

/** A difference between two risks to be detected. */
record Proportions(double reference, double index) implements Hypothesis {
    @Override
    public String kind() {
        return "proportions";
    }

    @Override
    public String subject() {
        return "proportions";
    }

    @Override
    public Proportions at(double distance) {
        return new Proportions(reference, Hypothesis.shifted(reference, Math.exp(distance)));
    }

    @Override
    public Effect stated() {
        return new Effect("index", "risk in the index arm", index, reference);
    }

    @Override
    public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
        double common = Hypothesis.underNull(reference, index, ratio, nullVariance);
        return new TwoSampleFormula(index - reference, variances(common, common), variances(reference, index));
    }

    private static Variances variances(double p0, double p1) {
        return new Variances(p0 * (1 - p0), p1 * (1 - p1));
    }

    @Override
    public String effect(String size) {
        return "a risk of " + size + " in the index arm against " + Words.exactly(reference) + " in the reference arm";
    }

    @Override
    public String tested() {
        return "the risk difference";
    }

    @Override
    public List<Option> options() {
        return List.of(Hypothesis.option("reference", reference), Hypothesis.option("index", index));
    }

    @Override
    public double leastExpected(double nReference, double nIndex) {
        return Math.min(nReference * Hypothesis.rarer(reference), nIndex * Hypothesis.rarer(index));
    }
}
