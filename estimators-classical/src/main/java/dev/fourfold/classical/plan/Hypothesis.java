package dev.fourfold.classical.plan;

import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.OptionalDouble;

/** An effect to be detected, which knows its own variances and how to say what it is. */
sealed interface Hypothesis permits Means, Proportions, OddsRatio, Rates, MatchedSets, Hazards {
    /** The size of the effect, under the name of the option that states it. */
    record Effect(String option, String label, double value, double nullValue) {}

    Effect stated();

    /** Returns the same assumptions with the effect at a signed distance from the null, on a scale with no bounds. */
    Hypothesis at(double distance);

    /** Returns what the plan is for, as in its title. */
    String subject();

    /** Returns the word that follows {@code plan}. */
    String kind();

    /** Returns the formula for arms in this ratio, on which the pooled variance depends. */
    TwoSampleFormula formula(double ratio, NullVariance nullVariance);

    /** Returns the effect as a noun phrase, given its size in words. */
    String effect(String size);

    /** Returns what is tested, as a noun phrase. */
    String tested();

    List<Option> options();

    /** Returns the smallest expected count, on which the normal approximation depends. */
    double leastExpected(double nReference, double nIndex);

    default String subjects(long nReference, long nIndex) {
        return Words.count(nIndex, "index subject") + " and " + Words.count(nReference, "reference subject");
    }

    default boolean choosesNullVariance() {
        return true;
    }

    /** Returns the events that are expected in both arms, if the power depends on them alone. */
    default OptionalDouble events(double nReference, double nIndex) {
        return OptionalDouble.empty();
    }

    /** Returns the whole number of reference subjects that go with an unrounded index arm. */
    default long referenceSize(double index, double ratio) {
        return roundUp(index * ratio);
    }

    static long roundUp(double size) {
        return Math.max(1, (long) Math.ceil(size));
    }

    /** Returns the probability whose odds are a multiple of another's. */
    static double shifted(double probability, double oddsRatio) {
        return oddsRatio * probability / (oddsRatio * probability + (1 - probability));
    }

    static Option option(String flag, double value) {
        return Option.of(flag, Words.exactly(value));
    }

    static double underNull(double reference, double index, double ratio, NullVariance choice) {
        return choice == NullVariance.REFERENCE ? reference : (ratio * reference + index) / (ratio + 1);
    }

    static double rarer(double probability) {
        return Math.min(probability, 1 - probability);
    }
}
