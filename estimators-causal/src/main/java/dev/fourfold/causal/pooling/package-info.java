/** Combines the analyses of completed data sets. Read {@link dev.fourfold.causal.pooling.Pooling} first. */
@NullMarked
package dev.fourfold.causal.pooling;

import org.jspecify.annotations.NullMarked;
