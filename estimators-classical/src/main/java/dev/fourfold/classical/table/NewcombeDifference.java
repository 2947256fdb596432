package dev.fourfold.classical.table;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.proportions.DifferenceOfProportions;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Optional;

/**
 * The difference of two risks, each limit being as far from it as the root of the summed squares of the distances
 * from the two risks to their Wilson limits (Newcombe 1998, Stat Med 17:873-890, method 10). The p-value inverts the
 * limits.
 *
 * <p>Needs two independent groups, sampled without regard to outcome, as a subcohort is. Empty cells do no harm.
 */
public final class NewcombeDifference extends ContrastEstimator {
    /** In smaller groups, its 95% limits cover under 93% at some risks. */
    private static final int SMALL_GROUP = 40;

    @Override
    public Description describe() {
        return Description.of("newcombe", "the difference of the proportions, with Newcombe's hybrid score limits")
                .citing("Newcombe 1998, Stat Med 17:873-890")
                .estimates(Measure.RISK_DIFFERENCE, Measure.PREVALENCE_DIFFERENCE)
                .from(Shape.TABLE)
                .correctingFor(Sampling.SUBCOHORT)
                .asDefault();
    }

    @Override
    protected List<Tables> comparisons(Request request) {
        return Layers.followed(request).comparisons();
    }

    @Override
    protected Optional<String> obstacle(Request request, Tables tables) {
        return tables.missingGroup();
    }

    @Override
    protected int rank(Request request) {
        boolean small = comparisons(request).stream()
                .map(Tables::crude)
                .mapToLong(table ->
                        Math.min(table.exposed().total(), table.unexposed().total()))
                .anyMatch(subjects -> subjects > 0 && subjects < SMALL_GROUP);
        return small ? MiettinenNurminenDifference.RANK - 1 : super.rank(request);
    }

    @Override
    protected Estimate compare(Request request, Tables tables) {
        return estimateOf(
                request,
                tables,
                DifferenceOfProportions.newcombe(tables.crude(), request.level()),
                DifferenceOfProportions.newcombePValue(tables.crude(), request.nullValue()));
    }
}
