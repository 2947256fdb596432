package dev.fourfold.classical.strata;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.classical.population.ThinStrata;
import dev.fourfold.classical.population.Wald;
import dev.fourfold.classical.table.WaldDifference;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Optional;

/**
 * The risk difference D = Σ((a n0 - c n1) / n) / ΣW, with W = n1 n0 / n. Its variance is (D ΣP + ΣQ) / (ΣW)², with P =
 * (n1² c - n0² a + n1 n0 (n0 - n1) / 2) / n² and Q = (ad + bc) / 2n (Sato, Greenland and Robins 1989, Biometrics
 * 45:1323-1324), which holds for large strata and for small sets alike.
 *
 * <p>A case-cohort study gives it from the subcohort alone. In a lifted case-control study the counts are weighted,
 * and the variance is by the delta method, which needs large strata.
 */
public final class MantelHaenszelDifference extends ContrastEstimator {
    @Override
    public Description describe() {
        return Description.of(
                        "mantel-haenszel",
                        "the Mantel-Haenszel method, with Sato's variance (the delta method's with weights)")
                .citing("Sato, Greenland and Robins 1989, Biometrics 45:1323-1324")
                .estimates(Measure.RISK_DIFFERENCE, Measure.PREVALENCE_DIFFERENCE)
                .from(Shape.STRATA, Shape.SETS, Shape.PAIRS)
                .correctingFor(Sampling.OUTCOME, Sampling.SUBCOHORT)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        return request.sample().subcohort().isPresent()
                        && request.sample().sets().isPresent()
                ? Assessment.declined("It takes a subcohort in strata, and not in matched sets.")
                : super.assess(request);
    }

    @Override
    protected List<Tables> comparisons(Request request) {
        return Layers.followed(request).comparisons();
    }

    @Override
    protected Optional<String> obstacle(Request request, Tables tables) {
        if (request.design().isLifted() || tables.informative().isEmpty()) {
            return tables.emptyCell();
        }
        return variance(tables) > 0
                ? Optional.empty()
                : Optional.of("Empty cells make the variance of the difference for " + tables.term() + " zero.");
    }

    @Override
    protected int rank(Request request) {
        boolean scant = request.sample().shape().equals(Shape.STRATA)
                && !request.design().isLifted()
                && comparisons(request).stream().anyMatch(tables -> tables.leastRoom() < Tables.FEW);
        return scant ? KlingenbergDifference.rankIn(request) - 1 : Standardization.rankOfPooling(request);
    }

    @Override
    protected int fewest(Request request) {
        return request.design().isLifted() ? WaldDifference.FEW_WHEN_LIFTED : Tables.FEW;
    }

    @Override
    protected Estimate compare(Request request, Tables tables) {
        if (request.design().isLifted()) {
            Population population = Population.of(request);
            return Wald.of(request, tables.term(), population.pooledRiskDifference(tables.level(), tables.reference()));
        }
        return request.wald(tables.term(), difference(tables), Math.sqrt(variance(tables)));
    }

    @Override
    protected void remark(Request request, Tables tables, Estimate estimate, Findings.Builder findings) {
        if (request.design().isLifted()) {
            ThinStrata.warning(request).ifPresent(findings::add);
        }
    }

    static double weight(Tables tables) {
        return tables.sum(t -> (t.a() + t.b()) * (t.c() + t.d()) / (double) t.total());
    }

    static double difference(Tables tables) {
        return tables.sum(t -> (t.a() * t.d() - t.b() * t.c()) / (double) t.total()) / weight(tables);
    }

    /** Returns ΣP. */
    static double varianceSlope(Tables tables) {
        return tables.sum(t -> {
            double n1 = t.a() + t.b();
            double n0 = t.c() + t.d();
            return (n1 * n1 * t.c() - n0 * n0 * t.a() + n1 * n0 * (n0 - n1) / 2) / ((n1 + n0) * (n1 + n0));
        });
    }

    /** Returns ΣQ. */
    static double varianceAtZero(Tables tables) {
        return tables.sum(t -> (t.a() * t.d() + t.b() * t.c()) / (2 * (double) t.total()));
    }

    static double variance(Tables tables) {
        double q = varianceAtZero(tables);
        double sum = difference(tables) * varianceSlope(tables) + q;
        // Where every exposed subject is a case and no other is, the two terms cancel but for rounding.
        return sum > 1e-12 * q ? sum / Math.pow(weight(tables), 2) : 0;
    }
}
