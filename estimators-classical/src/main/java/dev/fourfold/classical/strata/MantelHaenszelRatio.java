package dev.fourfold.classical.strata;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.classical.population.ThinStrata;
import dev.fourfold.classical.population.Wald;
import dev.fourfold.classical.proportions.RatioOfProportions;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Optional;

/**
 * The risk ratio ΣR / ΣS, with R = a n0 / n and S = c n1 / n. The variance of its log is Σ(a d n1 + b c n0) / n² over
 * ΣRΣS (Greenland and Robins 1985, Biometrics 41:55-68), which holds for large strata and for small sets alike.
 *
 * <p>In a case-cohort study n1 and n0 are the subcohort's, and the variance allows for cases inside it (Sato 1992, Stat
 * Med). In a lifted case-control study the counts are weighted, and the variance is by the delta method, which needs
 * large strata.
 *
 * <p>With no case at one level the ratio is 0 or infinite, and has no logarithm. At the true ratio φ, ΣR - φΣS has mean
 * 0 and variance φW, where W is the sum in the variance above, so the one limit solves (ΣR - φΣS)² = z²φW.
 */
public final class MantelHaenszelRatio extends ContrastEstimator {
    @Override
    public Description describe() {
        return Description.of(
                        "mantel-haenszel",
                        "the Mantel-Haenszel method, with the Greenland-Robins variance (Sato's with a subcohort,"
                                + " the delta method's with weights)")
                .citing("Greenland and Robins 1985, Biometrics 41:55-68")
                .estimates(Measure.RISK_RATIO, Measure.PREVALENCE_RATIO)
                .from(Shape.STRATA, Shape.SETS, Shape.PAIRS)
                .correctingFor(Sampling.OUTCOME, Sampling.SUBCOHORT)
                .asDefault();
    }

    @Override
    protected Optional<String> obstacle(Request request, Tables tables) {
        if (request.sample().subcohort().isPresent() && request.sample().sets().isPresent()) {
            return Optional.of("It takes a subcohort in strata, and not in matched sets. Name the sets with "
                    + Vocabulary.STRATA + ".");
        }
        return request.design().isLifted() ? tables.emptyCell() : tables.emptyMargin();
    }

    @Override
    protected int rank(Request request) {
        return Standardization.rankOfPooling(request);
    }

    @Override
    protected Estimate compare(Request request, Tables tables) {
        if (request.design().isLifted()) {
            Population population = Population.of(request);
            return Wald.of(request, tables.term(), population.pooledRiskRatio(tables.level(), tables.reference()));
        }
        List<Layer> everyone = Layers.of(request).all();
        List<Layer> followed = Layers.followed(request).all();
        Sums sums = new Sums();
        for (int i = 0; i < everyone.size(); i++) {
            sums.add(
                    everyone.get(i).table(tables.level(), tables.reference()),
                    followed.get(i).table(tables.level(), tables.reference()),
                    (double) everyone.get(i).times());
        }
        if (sums.r * sums.s > 0) {
            return request.wald(tables.term(), sums.r / sums.s, Math.sqrt(sums.w / (sums.r * sums.s)));
        }
        if (sums.r + sums.s == 0 || tables.sum(TwoByTwo::a) * tables.sum(TwoByTwo::c) > 0) {
            throw new DeclinedException("No stratum has both cases at one level and subcohort members at the other.");
        }
        return oneSided(request, tables, sums);
    }

    private static Estimate oneSided(Request request, Tables tables, Sums sums) {
        double reach = Math.pow(Tails.critical(request.level()), 2) * sums.w;
        Interval interval = sums.r == 0
                ? new Interval(0, 0, reach / (sums.s * sums.s))
                : new Interval(Double.POSITIVE_INFINITY, sums.r * sums.r / reach, Double.POSITIVE_INFINITY);
        double ratio = request.nullValue();
        return estimateOf(
                request, tables, interval, Tails.twoSided((sums.r - ratio * sums.s) / Math.sqrt(ratio * sums.w)));
    }

    @Override
    protected void remark(Request request, Tables tables, Estimate estimate, Findings.Builder findings) {
        double crude = Population.isShown(request.design())
                ? RatioOfProportions.of(tables.crude())
                : Population.of(request)
                        .riskRatio(Population.CRUDE, tables.level(), tables.reference())
                        .value();
        request.confounding(estimate, crude).ifPresent(findings::add);
        if (request.design().isLifted()) {
            ThinStrata.warning(request).ifPresent(findings::add);
        }
    }

    /** Sato's sums. Where everyone was followed, no case is outside the base, and they are Greenland and Robins's. */
    private static final class Sums {
        double r;
        double s;
        double w;

        void add(TwoByTwo all, TwoByTwo base, double times) {
            double n = (double) all.total();
            if (n > 0) {
                double n1 = base.a() + base.b();
                double n0 = base.c() + base.d();
                double outside1 = all.a() - base.a();
                double outside0 = all.c() - base.c();
                r += times * all.a() * n0 / n;
                s += times * all.c() * n1 / n;
                w += times
                        * ((outside0 + all.d()) * n1 * all.a()
                                + (outside1 + all.b()) * n0 * all.c()
                                + outside1 * all.d()
                                + outside0 * all.b())
                        / (n * n);
            }
        }
    }
}
