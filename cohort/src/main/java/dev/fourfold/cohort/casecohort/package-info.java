/** Regression models for all of a cohort's cases and a random subcohort. Start with {@link Prentice}. */
@NullMarked
package dev.fourfold.cohort.casecohort;

import org.jspecify.annotations.NullMarked;
