package dev.fourfold.diagnostics.support;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.List;

/** Tests and markers are judged in each stratum by itself. This names the strata, and says that none are pooled. */
public final class PerStratum {
    private static final int MAX_STRATA = 1000;

    private PerStratum() {}

    /** Returns the shapes of a layout that are handled: with strata or without. */
    public static List<Shape> shapes(Shape.Layout layout) {
        return Shape.of(layout, Shape.Adjustment.NONE, Shape.Adjustment.STRATA);
    }

    /**
     * Returns the number of strata, which is 1 if there are none.
     *
     * @throws DeclinedException if there are too many to report
     */
    public static int count(Sample sample) {
        int count = sample.strata().map(strata -> strata.levels().size()).orElse(1);
        if (count > MAX_STRATA) {
            throw new DeclinedException("Each stratum is reported by itself, and " + Words.grouped(count)
                    + " strata are past the limit of " + Words.grouped(MAX_STRATA) + ".");
        }
        return count;
    }

    /** Returns a label such as {@code sex=female}, or an empty one if there are no strata. */
    public static String label(Sample sample, int stratum) {
        return sample.strata()
                .map(strata -> sample.strataColumns().size() == 1
                        ? strata.group(stratum)
                        : strata.levels().get(stratum))
                .orElse("");
    }

    /** Returns a term such as {@code psa | age=60-69}, or the name alone if there are no strata. */
    public static String term(Sample sample, String name, int stratum) {
        return sample.strata().isEmpty() ? name : name + " | " + label(sample, stratum);
    }

    /** Starts findings with what the analyst should know of the strata and of any standard population. */
    public static Findings.Builder findings(Sample sample) {
        Findings.Builder findings = Findings.builder();
        if (sample.strata().isPresent()) {
            findings.note(
                    "Each stratum of " + sample.strata().get().name() + " is reported by itself, and none are pooled"
                            + (sample.design().samplingStrata().isEmpty()
                                    ? ". Leave out " + Vocabulary.STRATA + " for all subjects together."
                                    : ": the sampling decided the mix of strata."));
        }
        if (sample.settings().standard().isPresent()) {
            findings.warn(Warning.UNUSED, "The standard population was not used: test accuracy is not standardized.");
        }
        return findings;
    }
}
