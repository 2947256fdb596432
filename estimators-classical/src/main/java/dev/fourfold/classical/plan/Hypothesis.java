package dev.fourfold.classical.plan;

import dev.fourfold.classical.plan.TwoSampleFormula.Variances;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.OptionalDouble;

/**
 * An effect to be detected, which knows its own variances and how to say what it is. Records that are nested in an
 * interface are public in the class file, so these four stay where they were released, and each declares its own
 * {@code effect()}. New kinds get their own files.
 */
sealed interface Hypothesis
        permits Hypothesis.Means, Hypothesis.Proportions, Hypothesis.OddsRatio, Hypothesis.Rates, MatchedSets, Hazards {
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

    /** Returns the effect as it was stated. */
    default String effect() {
        return effect(Words.exactly(stated().value()));
    }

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
        public String effect() {
            return Hypothesis.super.effect();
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
            return List.of(option("difference", difference), option("sd", sd));
        }

        @Override
        public double leastExpected(double nReference, double nIndex) {
            return Double.POSITIVE_INFINITY;
        }
    }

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
            return new Proportions(reference, shifted(reference, Math.exp(distance)));
        }

        @Override
        public Effect stated() {
            return new Effect("index", "risk in the index arm", index, reference);
        }

        @Override
        public TwoSampleFormula formula(double ratio, NullVariance nullVariance) {
            double common = underNull(reference, index, ratio, nullVariance);
            return new TwoSampleFormula(index - reference, variances(common, common), variances(reference, index));
        }

        private static Variances variances(double p0, double p1) {
            return new Variances(p0 * (1 - p0), p1 * (1 - p1));
        }

        @Override
        public String effect() {
            return Hypothesis.super.effect();
        }

        @Override
        public String effect(String size) {
            return "a risk of " + size + " in the index arm against " + Words.exactly(reference)
                    + " in the reference arm";
        }

        @Override
        public String tested() {
            return "the risk difference";
        }

        @Override
        public List<Option> options() {
            return List.of(option("reference", reference), option("index", index));
        }

        @Override
        public double leastExpected(double nReference, double nIndex) {
            return Math.min(nReference * rarer(reference), nIndex * rarer(index));
        }
    }

    /** An odds ratio to be detected in an unmatched case-control study. */
    record OddsRatio(double reference, double oddsRatio) implements Hypothesis {
        private double index() {
            return shifted(reference, oddsRatio);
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
            double common = underNull(reference, index(), ratio, nullVariance);
            return new TwoSampleFormula(Math.log(oddsRatio), variances(common, common), variances(reference, index()));
        }

        private static Variances variances(double p0, double p1) {
            return new Variances(1 / (p0 * (1 - p0)), 1 / (p1 * (1 - p1)));
        }

        @Override
        public String effect() {
            return Hypothesis.super.effect();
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
            return List.of(option("reference", reference), option("odds-ratio", oddsRatio));
        }

        @Override
        public double leastExpected(double nReference, double nIndex) {
            return Math.min(nReference * rarer(reference), nIndex * rarer(index()));
        }

        @Override
        public String subjects(long nReference, long nIndex) {
            return Words.count(nIndex, "case") + " (index) and " + Words.count(nReference, "control") + " (reference)";
        }
    }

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
            double common = underNull(reference, index, ratio * followUp / indexFollowUp, nullVariance);
            return new TwoSampleFormula(Math.log(rateRatio), variances(common, common), variances(reference, index));
        }

        private Variances variances(double rate0, double rate1) {
            return new Variances(1 / (rate0 * followUp), 1 / (rate1 * indexFollowUp));
        }

        @Override
        public String effect() {
            return Hypothesis.super.effect();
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
                    option("reference", reference),
                    option("rate-ratio", rateRatio),
                    option("follow-up", followUp),
                    option("follow-up-index", indexFollowUp));
            return followUp == indexFollowUp ? all.subList(0, 3) : all;
        }

        @Override
        public double leastExpected(double nReference, double nIndex) {
            return reference * Math.min(nReference * followUp, nIndex * rateRatio * indexFollowUp);
        }
    }
}
