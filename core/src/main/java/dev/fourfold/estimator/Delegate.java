package dev.fourfold.estimator;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Sample;

/**
 * The means by which a {@link Request} reaches the other installed estimators. Selection implements it. A plugin calls
 * {@link Request#run(String, Sample)}, and needs this only to make a {@link Context} in its own tests.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface Delegate {
    /**
     * Returns what the estimator of this name finds.
     *
     * @throws DeclinedException if the design refuses the measure, or the estimator is not valid for the sample
     */
    Findings run(String estimator, Measure measure, double nullValue, Sample sample);
}
