package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;

/** A rate ratio to be detected, with a mean follow-up in each arm. */
record Rates(double reference, double rateRatio, double followUp, double indexFollowUp) implements Hypothesis {
    @Override
    public String kind() {
        return "rates";
    }

    @Override
    public String subject() {
        return "rates";
    }

    @Override
    public Rates at(double distance) {
        return new Rates(reference, Math.exp(distance), followUp, indexFollowUp);
    }

    @Override
    public Effect stated() {
        return new Effect("rate-ratio", "rate ratio", rateRatio, 1);
    }

    @Override
    public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
        // The size of an arm, for pooling rates, is its person-time.
        double index = reference * rateRatio;
        double common = Hypothesis.underNull(reference, index, ratio * followUp / indexFollowUp, nullVariance);
        return new TwoSampleFormula(Math.log(rateRatio), variances(common, common), variances(reference, index));
    }

    private Variances variances(double rate0, double rate1) {
        return new Variances(1 / (rate0 * followUp), 1 / (rate1 * indexFollowUp));
    }

    @Override
    public String effect(String size) {
        String time = followUp == indexFollowUp
                ? " per subject"
                : " per reference subject and " + Words.exactly(indexFollowUp) + " per index subject";
        return "a rate ratio of " + size + ", with a reference rate of " + Words.exactly(reference)
                + " and follow-up of " + Words.exactly(followUp) + time;
    }

    @Override
    public String tested() {
        return "the log rate ratio";
    }

    @Override
    public List<Option> options() {
        List<Option> all = List.of(
                Hypothesis.option("reference", reference),
                Hypothesis.option("rate-ratio", rateRatio),
                Hypothesis.option("follow-up", followUp),
                Hypothesis.option("follow-up-index", indexFollowUp));
        return followUp == indexFollowUp ? all.subList(0, 3) : all;
    }

    @Override
    public double leastExpected(double nReference, double nIndex) {
        return reference * Math.min(nReference * followUp, nIndex * rateRatio * indexFollowUp);
    }
}
