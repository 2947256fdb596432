/** Quantitative bias analysis. Read {@code BiasAnalysis} and {@code EValues} first. */
@NullMarked
package dev.fourfold.causal.bias;

import org.jspecify.annotations.NullMarked;
