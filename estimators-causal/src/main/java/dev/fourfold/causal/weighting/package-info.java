/** Weighting by the propensity score. Read {@code Propensity} first, and then the three estimators. */
@NullMarked
package dev.fourfold.causal.weighting;

import org.jspecify.annotations.NullMarked;
