/** Weighting, multiple imputation and bias analysis. It uses nothing that a plugin cannot. */
module dev.fourfold.causal {
    requires transitive dev.fourfold.core;
    requires dev.fourfold.regression;

    exports dev.fourfold.causal;
}
