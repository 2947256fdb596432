package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Standard;
import dev.fourfold.study.StandardPopulation;
import dev.fourfold.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The weights of the strata in a standard population, or else in the study's own, and the risks that they give. */
public final class Standardization {
    private static final int BEHIND_STANDARD = 70;

    private final Population population;
    private final List<Layer> layers;
    private final Map<Integer, Quantity> weights = new LinkedHashMap<>();
    private final Findings.Builder remarks = Findings.builder();
    private final boolean external;
    private final boolean standardNamed;
    private final @Nullable SubcohortRisks subcohort;

    private Standardization(Context context) {
        population = Population.of(context);
        layers = Layers.followed(context).all();
        external = isExternal(context.sample());
        standardNamed = context.settings().standard().isPresent();
        subcohort = context.sample().subcohort().isPresent() ? new SubcohortRisks(context.sample(), population) : null;
        if (external) {
            useStandard(context.sample());
        } else {
            useOwnStrata();
        }
        if (context.sample().subcohort().isPresent()) {
            remarks.note(
                    !standardNamed
                            ? Risks.FROM_SUBCOHORT
                            : "Standardized risks count every case. The share of the cases who are in the subcohort estimates its sampling fraction.");
        }
        ThinStrata.warning(context).ifPresent(remarks::add);
    }

    static Standardization of(Context context) {
        return context.shared(Standardization.class, "", () -> new Standardization(context));
    }

    /** Returns whether the sample, once weighted for its sampling, has the population's mix of strata. */
    public static boolean showsStratumSizes(Sample sample) {
        return sample.design().samplingStrata().isEmpty()
                || sample.lift().filter(lift -> !lift.fromPrevalence()).isPresent();
    }

    /** Returns the rank of a pooled estimator, which gives way where the analyst has named a standard. */
    public static int rankOfPooling(Context context) {
        return context.settings().standard().isPresent() ? BEHIND_STANDARD : Assessment.PREFERRED;
    }

    /** Returns whether an estimate is an average over a population, which does not assume one effect in all strata. */
    public static boolean isStandardized(Estimate estimate) {
        return estimate.estimator().equals(DirectStandardization.NAME)
                || estimate.estimator().equals("standardization");
    }

    static boolean isExternal(Sample sample) {
        return sample.settings()
                .standard()
                .filter(standard -> !standard.equals(Standard.STUDY))
                .isPresent();
    }

    private void useStandard(Sample sample) {
        double[] sizes =
                layers.stream().mapToDouble(layer -> (double) layer.total()).toArray();
        StandardPopulation standard = StandardPopulation.of(sample, sizes);
        if (!standard.hasWeights()) {
            throw new DeclinedException("The standard has rates, and risks are standardized with a column of weights.");
        }
        for (int s = 0; s < population.strata(); s++) {
            int cell = standard.cellOf(s, 0);
            if (standard.weight(cell) > 0 && !isComplete(s)) {
                throw new DeclinedException("The standard gives weight to " + standard.label(cell)
                        + ", where some level of the exposure has no risk to weight. Merge it with a neighbour.");
            } else if (standard.weight(cell) > 0) {
                weights.put(s, population.constant(standard.weight(cell)));
            }
        }
        remarks.add(standard.remarks())
                .note("Values by direct standardization are for " + standard.description() + ".");
    }

    private void useOwnStrata() {
        long leftOut = 0;
        int strata = 0;
        for (int s = 0; s < population.strata(); s++) {
            if (isComplete(s)) {
                weights.put(s, population.group(s, Population.EVERYONE).base());
            } else if (layers.get(s).total() > 0) {
                leftOut += layers.get(s).total();
                strata++;
            }
        }
        if (weights.isEmpty()) {
            throw new DeclinedException("No stratum holds every level of the exposure.");
        }
        remarks.note("Values by direct standardization give every group the study's own mix of strata.");
        if (strata > 0) {
            remarks.warn(
                    "strata-left-out",
                    "Direct standardization leaves out " + Words.count(leftOut, "subject") + " in "
                            + Words.count(strata, "stratum", "strata")
                            + " where some level of the exposure has no risk.");
        }
    }

    private boolean isComplete(int stratum) {
        return IntStream.range(0, population.levels())
                .noneMatch(level -> population.group(stratum, level).isEmpty());
    }

    /** Returns the standardized risk at a level of the exposure, or of {@link Population#EVERYONE}. */
    Quantity risk(int level) {
        return mean(stratum ->
                subcohort == null || !standardNamed ? population.risk(stratum, level) : subcohort.risk(stratum, level));
    }

    /** Returns a multiple of the standardized risk that is the same at every level, for a ratio. */
    Quantity relativeRisk(int level) {
        SubcohortRisks sampled = subcohort;
        return sampled == null ? risk(level) : mean(stratum -> sampled.relativeRisk(stratum, level));
    }

    private Quantity mean(IntFunction<Quantity> ofStratum) {
        Quantity sum = population.constant(0);
        Quantity total = population.constant(0);
        for (Map.Entry<Integer, Quantity> weight : weights.entrySet()) {
            sum = sum.plus(weight.getValue().times(ofStratum.apply(weight.getKey())));
            total = total.plus(weight.getValue());
        }
        return sum.over(total);
    }

    /** Returns the risk of all subjects. In the study's own population no stratum need be left out of it. */
    Quantity overallRisk() {
        return external ? risk(Population.EVERYONE) : population.risk(Population.CRUDE, Population.EVERYONE);
    }

    /** Returns the size of a simple random sample that is as precise, if the risk is the same in every stratum. */
    double effectiveSize(int level) {
        double total = 0;
        double squares = 0;
        for (Map.Entry<Integer, Quantity> entry : weights.entrySet()) {
            Layer layer = layers.get(entry.getKey());
            double weight = entry.getValue().value();
            total += weight;
            squares += weight * weight / (double) (Risks.count(layer, level, 0) + Risks.count(layer, level, 1));
        }
        return total * total / squares;
    }

    Findings remarks() {
        return remarks.build();
    }
}
