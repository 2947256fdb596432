package dev.fourfold.estimator;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.util.ServiceLoader;
import java.util.function.Function;

/**
 * Analyses several variations of a study and combines the results, as multiple imputation and subgroup analysis do. It
 * is found with {@link ServiceLoader}, and takes over an analysis once the study makes every statement that its
 * description {@linkplain Description#requiring requires}. It knows how to vary a study, and not what is estimated.
 *
 * <p>What it returns is screened as an estimator's findings are, so it can report no measure that the design refuses.
 *
 * @since 0.2.0
 */
public non-sealed interface Repeater extends Plugin {
    /**
     * Returns the combined analysis.
     *
     * @param study the study as the analyst stated it
     * @param analyzer analyses a variation, leaving out the statements that this provider takes. It may be called from
     *     several threads, and throws as {@code Fourfold.analyze} does
     * @throws DeclinedException if it cannot repeat this study; the analysis is then refused with that reason
     */
    Analysis analyze(Study study, Function<Study, Analysis> analyzer);

    /**
     * Returns its place among repeaters that apply together: one of lesser depth repeats one of greater. Several
     * exposures are at 2, all terms at 3, subgroups at 4 and imputation at 10, so at the default of 0 it repeats all those.
     */
    default int depth() {
        return 0;
    }

    /**
     * Returns a warning about any analysis's data, with a sentence added if this provider's statement is a remedy for
     * it. It is asked about its own variations too.
     */
    default Warning advise(Warning warning, Sample sample) {
        return warning;
    }
}
