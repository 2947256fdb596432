package dev.fourfold.estimator;

/**
 * What every provider has in common. A provider has a public constructor with no arguments and no mutable state: one
 * instance serves every analysis, on any thread. Later versions may add kinds of provider.
 */
public sealed interface Plugin permits Estimator, HypothesisTest, Repeater, Supplement {
    /** Returns the provider's name, and what it can be applied to. It is called once. */
    Description describe();
}
