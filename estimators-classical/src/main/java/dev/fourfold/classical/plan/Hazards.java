package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A hazard ratio to be detected by the log-rank test. With D events, and shares p and q of the subjects in the two arms,
 * its logarithm has variance 1 / (D p q) (Schoenfeld 1983, Biometrics 39:499-503).
 *
 * @param reference the share of the reference arm who have the event during follow-up
 */
record Hazards(double reference, double hazardRatio) implements Hypothesis {
    private double index() {
        return -Math.expm1(hazardRatio * Math.log1p(-reference));
    }

    @Override
    public String kind() {
        return "hazard-ratio";
    }

    @Override
    public String subject() {
        return "a hazard ratio";
    }

    @Override
    public Hazards at(double distance) {
        return new Hazards(reference, Math.exp(distance));
    }

    @Override
    public Effect stated() {
        return new Effect("hazard-ratio", "hazard ratio", hazardRatio, 1);
    }

    @Override
    public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
        double subjectsPerEvent = (ratio + 1) / (ratio * reference + index());
        var variances = new Variances(subjectsPerEvent, subjectsPerEvent);
        return new TwoSampleFormula(Math.log(hazardRatio), variances, variances);
    }

    @Override
    public OptionalDouble events(double nReference, double nIndex) {
        return OptionalDouble.of(nReference * reference + nIndex * index());
    }

    @Override
    public String effect(String size) {
        return "a hazard ratio of " + size + ", "
                + (reference == 1
                        ? "if everyone is followed until the event"
                        : "with a risk during follow-up of " + Words.exactly(reference)
                                + " in the reference arm and so " + Words.about(index()) + " in the index arm");
    }

    @Override
    public String tested() {
        return "the log hazard ratio";
    }

    @Override
    public boolean choosesNullVariance() {
        return false;
    }

    @Override
    public List<Option> options() {
        return List.of(Hypothesis.option("reference", reference), Hypothesis.option("hazard-ratio", hazardRatio));
    }

    @Override
    public double leastExpected(double nReference, double nIndex) {
        return Math.min(nReference * reference, nIndex * index());
    }
}
