/** One Newton solver, and the regression models that are fitted with it. */
module dev.fourfold.regression {
    requires transitive dev.fourfold.core;
    requires commons.math3;

    exports dev.fourfold.regression.glm;
    exports dev.fourfold.regression.solver;
    exports dev.fourfold.regression.matrix to
            dev.fourfold.cohort,
            dev.fourfold.diagnostics;
    exports dev.fourfold.regression.model to
            dev.fourfold.cohort,
            dev.fourfold.diagnostics;

    provides dev.fourfold.estimator.Estimator with
            dev.fourfold.regression.logistic.Logistic,
            dev.fourfold.regression.logistic.ExposureLogistic,
            dev.fourfold.regression.logistic.LogLinear,
            dev.fourfold.regression.logistic.Firth,
            dev.fourfold.regression.conditional.ConditionalLogistic,
            dev.fourfold.regression.risk.LogBinomial,
            dev.fourfold.regression.risk.ModifiedPoisson,
            dev.fourfold.regression.risk.Standardization,
            dev.fourfold.regression.risk.MeanStandardization,
            dev.fourfold.regression.linear.Linear,
            dev.fourfold.regression.survey.Linearized;
}
