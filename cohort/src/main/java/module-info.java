/** Rates, standardization, Lexis splitting, survival curves and hazard models. */
module dev.fourfold.cohort {
    requires transitive dev.fourfold.core;
    requires dev.fourfold.classical;
    requires dev.fourfold.regression;

    exports dev.fourfold.cohort.lexis;
    exports dev.fourfold.cohort.rates;
    exports dev.fourfold.cohort.relativerisk;

    provides dev.fourfold.design.DesignProvider with
            dev.fourfold.cohort.selfcontrolled.SelfControlledDesigns;
    provides dev.fourfold.estimator.Estimator with
            dev.fourfold.cohort.selfcontrolled.ConditionalPoisson,
            dev.fourfold.cohort.incidence.ExactRate,
            dev.fourfold.cohort.incidence.WaldRate,
            dev.fourfold.cohort.incidence.ExactRateRatio,
            dev.fourfold.cohort.incidence.WaldRateContrast,
            dev.fourfold.cohort.incidence.MantelHaenszelRates,
            dev.fourfold.cohort.incidence.Poisson,
            dev.fourfold.cohort.incidence.AdditivePoisson,
            dev.fourfold.cohort.incidence.GammaStandardizedRate,
            dev.fourfold.cohort.incidence.WaldStandardizedRate,
            dev.fourfold.cohort.incidence.ExactIncidenceRatio,
            dev.fourfold.cohort.incidence.WaldIncidenceRatio,
            dev.fourfold.cohort.incidence.CumulativeRate,
            dev.fourfold.cohort.incidence.LinearizedRates,
            dev.fourfold.cohort.curves.KaplanMeier,
            dev.fourfold.cohort.curves.KaplanMeierRisks,
            dev.fourfold.cohort.curves.NelsonAalen,
            dev.fourfold.cohort.curves.AalenJohansen,
            dev.fourfold.cohort.competing.FineGray,
            dev.fourfold.cohort.standardized.CoxStandardization,
            dev.fourfold.cohort.hazards.Cox,
            dev.fourfold.cohort.hazards.DiscreteCox,
            dev.fourfold.cohort.hazards.LinYing,
            dev.fourfold.cohort.casecohort.Prentice,
            dev.fourfold.cohort.casecohort.Borgan,
            dev.fourfold.cohort.casecohort.Schouten,
            dev.fourfold.cohort.excess.AdditiveRelativeRisk;
    provides dev.fourfold.estimator.HypothesisTest with
            dev.fourfold.cohort.incidence.RateHomogeneity,
            dev.fourfold.cohort.competing.Gray,
            dev.fourfold.cohort.curves.LogRank;
    provides dev.fourfold.estimator.Supplement with
            dev.fourfold.cohort.followup.ImmortalTime,
            dev.fourfold.cohort.incidence.PersonTimeTables,
            dev.fourfold.cohort.curves.FollowUpTable,
            dev.fourfold.cohort.curves.CurveTables;
}
