package dev.fourfold.classical.table;

import dev.fourfold.classical.counts.ContrastEstimator;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.proportions.DifferenceOfProportions;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Optional;

/**
 * The difference of two risks, with the limits at which the score statistic is ±z. Its variance is from the likeliest
 * risks with that difference, times n / (n - 1) (Miettinen and Nurminen 1985, Stat Med 4:213-226).
 *
 * <p>Needs two independent groups, sampled without regard to outcome, as a subcohort is. Empty cells do no harm.
 */
public final class MiettinenNurminenDifference extends ContrastEstimator {
    /** Just behind {@link NewcombeDifference}, which gives way in small groups. */
    static final int RANK = Assessment.PREFERRED - 1;

    @Override
    public Description describe() {
        return Description.of(
                        "miettinen-nurminen",
                        "the difference of the proportions, with Miettinen and Nurminen's score limits")
                .citing("Miettinen and Nurminen 1985, Stat Med 4:213-226")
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
        return RANK;
    }

    @Override
    protected Estimate compare(Request request, Tables tables) {
        return estimateOf(
                request,
                tables,
                DifferenceOfProportions.miettinenNurminen(tables.crude(), request.level()),
                DifferenceOfProportions.scorePValue(tables.crude(), request.nullValue()));
    }
}
