/** Discovery and selection of estimators, and the {@code Fourfold} entry point. */
module dev.fourfold.spi {
    requires transitive dev.fourfold.core;

    exports dev.fourfold;

    uses dev.fourfold.design.DesignProvider;
    uses dev.fourfold.estimator.Estimator;
    uses dev.fourfold.estimator.HypothesisTest;
    uses dev.fourfold.estimator.Repeater;
    uses dev.fourfold.estimator.Supplement;
}
