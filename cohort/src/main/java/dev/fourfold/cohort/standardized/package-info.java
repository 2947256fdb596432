/** Risks over time from Cox models, averaged over the covariates. Start with {@link CoxStandardization}. */
@NullMarked
package dev.fourfold.cohort.standardized;

import org.jspecify.annotations.NullMarked;
