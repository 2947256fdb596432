package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import dev.fourfold.statement.Vocabulary;
import java.util.List;

/**
 * The designs in which each case is their own control: the self-controlled case series (Farrington 1995, Biometrics
 * 51:228-235) and the case-crossover study (Maclure 1991, Am J Epidemiol 133:144-153).
 */
public final class SelfControlledDesigns implements DesignProvider {
    private static final String LIMITATION = "it holds cases alone, and so does not show how often the outcome occurs";
    private static final String ALTERNATIVE = "Ask for the rate ratio of an exposure that changes within a person.";

    /** Creates the provider. */
    public SelfControlledDesigns() {}

    @Override
    public List<Scheme> schemes() {
        return List.of(
                Scheme.of("self-controlled", Sampling.CASES, LIMITATION, ALTERNATIVE)
                        .identifyingWithCorrection(Distribution.RELATIVE_RATE)
                        .usually(Measure.RATE_RATIO)
                        .requiring(Vocabulary.ID, "A self-controlled study compares each person with themselves.")
                        .noting("Each case is their own control, so what is fixed within a person cannot confound. An"
                                + " event must change neither later exposure nor the end of observation, and must be"
                                + " rare or recur independently."),
                Scheme.of("case-crossover", Sampling.OUTCOME, LIMITATION, ALTERNATIVE)
                        .identifyingWithCorrection(Distribution.RELATIVE_RATE)
                        .readingOddsRatioAs(Measure.RATE_RATIO)
                        .requiring(Vocabulary.SETS, "A case-crossover study compares the periods of one person.")
                        .noting("Each case's period before the event is compared with their own control periods. A"
                                + " trend in exposure over time biases that: exposure that is growing commoner, or that"
                                + " persists once begun, looks harmful. Control periods on both sides of the event, or"
                                + " the same comparison among non-cases, can show such a trend."));
    }
}
