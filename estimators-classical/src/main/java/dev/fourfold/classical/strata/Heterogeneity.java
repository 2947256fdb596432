package dev.fourfold.classical.strata;

import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Repeated;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.classical.proportions.RatioOfProportions;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Warns where one ratio is reported for strata that plainly do not share it. Each ratio is judged on its own scale,
 * since strata with one odds ratio and different risks have different risk ratios.
 */
public final class Heterogeneity implements Supplement {
    private static final double PLAINLY = 0.01;
    private static final double FEWEST_EXPECTED = 2;
    private static final double WIDEST_LOG_RATIO = 15;

    @Override
    public Description describe() {
        return Description.of("heterogeneity", "a check that the strata share each pooled ratio")
                .from(Shape.STRATA);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Findings.Builder findings = Findings.builder();
        for (Tables tables : Layers.of(context).comparisons()) {
            Set<Measure> pooled = new LinkedHashSet<>();
            for (Estimate estimate : soFar.estimates()) {
                if (estimate.term().equals(tables.term()) && !Standardization.isStandardized(estimate)) {
                    pooled.add(estimate.measure());
                }
            }
            List<String> unlike = new ArrayList<>();
            for (Measure measure : pooled) {
                double p = pValue(context, tables, measure);
                if (p < PLAINLY) {
                    unlike.add(measure.label() + (p < 0.001 ? " (p < 0.001)" : " (p = " + Words.about(p) + ")"));
                }
            }
            if (!unlike.isEmpty()) {
                findings.warn(
                        "heterogeneity",
                        "The strata plainly differ in their " + Words.list(unlike) + " for " + tables.term()
                                + ". A pooled value averages unlike effects, and may hold in no stratum. Report each"
                                + " stratum's own.");
            }
        }
        return findings.build();
    }

    /** Returns that of a test of homogeneity, or NaN if the measure is no ratio or the strata are too small. */
    private static double pValue(Context context, Tables tables, Measure measure) {
        if (measure.equals(Measure.ODDS_RATIO) || context.design().readsOddsRatioAs(measure)) {
            TaroneTest test = new TaroneTest();
            return test.obstacle(tables).isEmpty() && test.doubt(tables).isEmpty()
                    ? Tails.chiSquareAbove(
                            test.statistic(tables), tables.informative().size() - 1)
                    : Double.NaN;
        }
        boolean ofRisks = measure.equals(Measure.RISK_RATIO) || measure.equals(Measure.PREVALENCE_RATIO);
        return ofRisks && Population.isShown(context.design()) ? ofRiskRatios(tables) : Double.NaN;
    }

    /** Refers Pearson's chi-square, at the common risk ratio that makes it least, to one less than the strata. */
    private static double ofRiskRatios(Tables tables) {
        List<TwoByTwo> strata = tables.informative().stream()
                .map(Repeated::table)
                .filter(t -> (double) t.cases() * Math.min(t.a() + t.b(), t.c() + t.d())
                        >= FEWEST_EXPECTED * (double) t.total())
                .toList();
        if (strata.size() < 2) {
            return Double.NaN;
        }
        var chiSquare = new UnivariateObjectiveFunction(logRatio -> strata.stream()
                .mapToDouble(table -> Math.pow(RatioOfProportions.score(table, Math.exp(logRatio)), 2))
                .sum());
        double least = new BrentOptimizer(1e-12, 1e-12)
                .optimize(
                        MaxEval.unlimited(),
                        chiSquare,
                        GoalType.MINIMIZE,
                        new SearchInterval(-WIDEST_LOG_RATIO, WIDEST_LOG_RATIO))
                .getValue();
        return Tails.chiSquareAbove(least, strata.size() - 1);
    }
}
