/** Completes data sets by chained equations. Read {@link dev.fourfold.causal.imputation.MultipleImputation} first. */
@NullMarked
package dev.fourfold.causal.imputation;

import org.jspecify.annotations.NullMarked;
