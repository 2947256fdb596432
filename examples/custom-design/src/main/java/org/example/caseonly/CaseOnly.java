package org.example.caseonly;

import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import java.util.List;

/**
 * The case-only design for gene-environment interaction (Piegorsch, Weinberg and Taylor 1994, Stat Med 13:153-162).
 *
 * <p>Only cases are sampled. If a gene G and an exposure E are independent in the source population, their odds ratio
 * among the cases is RR(G and E) / (RR(G alone) RR(E alone)): how far the two risk ratios depart from multiplying.
 * Name the gene as the outcome and the environment as the exposure:
 *
 * <pre>
 * fourfold analyze cases.csv --design case-only --outcome carrier --exposure smoker
 * </pre>
 *
 * <p>Every estimator of the odds ratio then serves it, with strata and covariates too.
 */
public final class CaseOnly implements DesignProvider {
    /** The risk ratio of the exposure among carriers, over that among non-carriers. */
    public static final Measure INTERACTION_RATIO = Measure.of(
            "interaction-ratio", "interaction ratio", Measure.Scale.RATIO, Distribution.EXPOSURE_AMONG_CASES);

    /** The design. */
    public static final Scheme SCHEME = Scheme.of(
                    "case-only",
                    Sampling.TOTAL,
                    "it holds cases alone, so it shows neither how common the disease is nor what either factor does by itself",
                    "Ask for the interaction ratio instead.")
            .showing(Distribution.EXPOSURE_AMONG_CASES)
            .readingOddsRatioAs(INTERACTION_RATIO)
            .noting("The interaction ratio assumes that the gene and the exposure are independent in the source"
                    + " population, within any strata. Cases alone cannot check that.");

    /** Creates the provider. */
    public CaseOnly() {}

    @Override
    public List<Scheme> schemes() {
        return List.of(SCHEME);
    }
}
