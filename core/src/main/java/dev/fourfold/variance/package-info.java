/**
 * The one routine that turns influence values into a variance, for counts, weights, clusters and strata. Start with
 * {@link dev.fourfold.variance.SamplingUnits}.
 */
@NullMarked
package dev.fourfold.variance;

import org.jspecify.annotations.NullMarked;
