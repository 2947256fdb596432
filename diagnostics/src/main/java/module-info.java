/** Test accuracy, ROC curves, model fit and influence. */
module dev.fourfold.diagnostics {
    requires transitive dev.fourfold.core;
    requires dev.fourfold.classical;
    requires dev.fourfold.regression;
    requires com.google.common;

    exports dev.fourfold.diagnostics;

    provides dev.fourfold.estimator.Estimator with
            dev.fourfold.diagnostics.accuracy.BayesAccuracy,
            dev.fourfold.diagnostics.accuracy.ClopperPearsonAccuracy,
            dev.fourfold.diagnostics.accuracy.KoopmanLikelihoodRatio,
            dev.fourfold.diagnostics.accuracy.WaldLikelihoodRatio,
            dev.fourfold.diagnostics.accuracy.WilsonAccuracy,
            dev.fourfold.diagnostics.markers.DeLongArea,
            dev.fourfold.diagnostics.markers.LogitArea;
    provides dev.fourfold.estimator.HypothesisTest with
            dev.fourfold.diagnostics.markers.DeLongComparison;
    provides dev.fourfold.estimator.Supplement with
            dev.fourfold.diagnostics.accuracy.TestCounts,
            dev.fourfold.diagnostics.checking.ModelChecks;
}
