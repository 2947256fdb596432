package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;

/** A difference in means to be detected, with one standard deviation for both arms. */
record Means(double difference, double sd) implements Hypothesis {
    @Override
    public String kind() {
        return "means";
    }

    @Override
    public String subject() {
        return "means";
    }

    @Override
    public Means at(double distance) {
        return new Means(distance * sd, sd);
    }

    @Override
    public Effect stated() {
        return new Effect("difference", "difference", difference, 0);
    }

    @Override
    public boolean choosesNullVariance() {
        return false;
    }

    @Override
    public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
        return new TwoSampleFormula(difference / sd, new Variances(1, 1), new Variances(1, 1));
    }

    @Override
    public String effect(String size) {
        return "a difference in means of " + size + ", with a standard deviation of " + Words.exactly(sd)
                + " in each arm";
    }

    @Override
    public String tested() {
        return "the difference";
    }

    @Override
    public List<Option> options() {
        return List.of(Hypothesis.option("difference", difference), Hypothesis.option("sd", sd));
    }

    @Override
    public double leastExpected(double nReference, double nIndex) {
        return Double.POSITIVE_INFINITY;
    }
}
