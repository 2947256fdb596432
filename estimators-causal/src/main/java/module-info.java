/** Weighting, multiple imputation and bias analysis. It uses nothing that a plugin cannot. */
module dev.fourfold.causal {
    requires transitive dev.fourfold.core;
    requires dev.fourfold.regression;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.statistics.distribution;

    exports dev.fourfold.causal;

    provides dev.fourfold.estimator.Estimator with
            dev.fourfold.causal.weighting.Ipw,
            dev.fourfold.causal.weighting.IpwFollowUp,
            dev.fourfold.causal.weighting.Aipw,
            dev.fourfold.causal.weighting.AipwFollowUp;
    provides dev.fourfold.estimator.Supplement with
            dev.fourfold.causal.bias.EValues,
            dev.fourfold.causal.bias.BiasAnalysis;
    provides dev.fourfold.estimator.Repeater with
            dev.fourfold.causal.imputation.MultipleImputation,
            dev.fourfold.causal.imputation.ImputedElsewhere;
}
