package dev.fourfold.validation;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * How one estimate compares with the truth.
 *
 * @param error the estimate less the truth, on the log scale for a ratio
 * @param covers whether its interval holds the truth, which a missing interval does not
 * @param warned whether a warning said that the data are too few for the method
 */
record Outcome(String estimator, double error, boolean covers, boolean warned) {
    private static final Set<String> CAUTIONS = Set.of(Warning.SMALL_COUNTS, Warning.SEPARATION);

    /** Judges the contrast, or for a measure of one group the value for the exposed. It is empty if there is none. */
    static Optional<Outcome> of(Analysis analysis, ToDoubleFunction<Estimate> truth) {
        for (Warning warning : analysis.warnings()) {
            if (warning.code().equals(Warning.PLUGIN_FAILED)) {
                throw new IllegalStateException(warning.message());
            }
        }
        boolean warned = analysis.warnings().stream().anyMatch(warning -> CAUTIONS.contains(warning.code()));
        return analysis.estimates().stream()
                .filter(estimate -> !estimate.term().equals(Estimate.ALL)
                        && !estimate.term().endsWith("=0"))
                .findFirst()
                .map(estimate -> of(estimate, truth.applyAsDouble(estimate), warned));
    }

    private static Outcome of(Estimate estimate, double truth, boolean warned) {
        boolean ratio = estimate.measure().scale() == Measure.Scale.RATIO;
        return new Outcome(
                estimate.estimator(),
                ratio ? Math.log(estimate.value() / truth) : estimate.value() - truth,
                estimate.lower() <= truth && truth <= estimate.upper(),
                warned);
    }
}
