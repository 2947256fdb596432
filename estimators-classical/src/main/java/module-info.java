/** Tables, strata, matched sets, exact inference and study planning. */
@SuppressWarnings("module") // The modules that the proportions are exported to are built after this one.
module dev.fourfold.classical {
    requires transitive dev.fourfold.core;
    requires commons.math3;

    exports dev.fourfold.classical.plan;
    exports dev.fourfold.classical.proportions to
            dev.fourfold.cohort,
            dev.fourfold.diagnostics;

    provides dev.fourfold.design.DesignProvider with
            dev.fourfold.classical.table.TestNegativeDesign;
    provides dev.fourfold.estimator.Estimator with
            dev.fourfold.classical.exact.ExactOddsRatio,
            dev.fourfold.classical.exact.MidPOddsRatio,
            dev.fourfold.classical.matched.MatchedRisk,
            dev.fourfold.classical.matched.WaldPairs,
            dev.fourfold.classical.matched.WilsonPairs,
            dev.fourfold.classical.population.DirectStandardization,
            dev.fourfold.classical.population.MatchedAttributableFraction,
            dev.fourfold.classical.population.MiettinenAttributableFraction,
            dev.fourfold.classical.population.PropImpAttributableFraction,
            dev.fourfold.classical.population.WaldAttributableFraction,
            dev.fourfold.classical.strata.MantelHaenszelDifference,
            dev.fourfold.classical.strata.KlingenbergDifference,
            dev.fourfold.classical.strata.MantelHaenszelOddsRatio,
            dev.fourfold.classical.strata.MantelHaenszelRatio,
            dev.fourfold.classical.strata.WoolfOddsRatio,
            dev.fourfold.classical.table.ClopperPearsonRisk,
            dev.fourfold.classical.table.CornfieldOddsRatio,
            dev.fourfold.classical.table.HaldaneOddsRatio,
            dev.fourfold.classical.table.KoopmanRatio,
            dev.fourfold.classical.table.MiettinenNurminenDifference,
            dev.fourfold.classical.table.MoverDifference,
            dev.fourfold.classical.table.NewcombeDifference,
            dev.fourfold.classical.table.WaldDifference,
            dev.fourfold.classical.table.WaldOddsRatio,
            dev.fourfold.classical.table.WaldRatio,
            dev.fourfold.classical.table.WaldRisk,
            dev.fourfold.classical.table.WilsonRisk;
    provides dev.fourfold.estimator.HypothesisTest with
            dev.fourfold.classical.association.CochranMantelHaenszelTest,
            dev.fourfold.classical.association.LikelihoodRatioTest,
            dev.fourfold.classical.association.PearsonTest,
            dev.fourfold.classical.association.TrendTest,
            dev.fourfold.classical.association.YatesTest,
            dev.fourfold.classical.exact.FisherTest,
            dev.fourfold.classical.matched.McNemarTest,
            dev.fourfold.classical.strata.BreslowDayTest,
            dev.fourfold.classical.strata.TaroneTest,
            dev.fourfold.classical.strata.WoolfTest;
    provides dev.fourfold.estimator.Supplement with
            dev.fourfold.classical.display.CountTables,
            dev.fourfold.classical.display.DistributionTables,
            dev.fourfold.classical.display.OddsRatioReading,
            dev.fourfold.classical.display.SetTables,
            dev.fourfold.classical.display.StrataTables,
            dev.fourfold.classical.display.StratumRisks,
            dev.fourfold.classical.display.TableNotes,
            dev.fourfold.classical.strata.Heterogeneity;
}
