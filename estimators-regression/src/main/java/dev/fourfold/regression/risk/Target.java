package dev.fourfold.regression.risk;

import dev.fourfold.data.Batch;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Sample;
import dev.fourfold.study.StandardPopulation;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The population that predicted risks are averaged over, as a weight for each sampled subject.
 *
 * @param weights for each stratum, the weight of a non-case and of a case
 * @param offsets for each stratum, what turns the sample's log odds into the source's
 * @param fixedShares whether a standard population fixes each stratum's share
 * @param exposedOnly whether the unexposed have no weight
 * @param groups for each stratum and outcome, the group whose size the sampling fixed
 */
record Target(
        Variable outcome,
        @Nullable Variable exposure,
        @Nullable Variable strata,
        double[][] weights,
        double[] offsets,
        boolean fixedShares,
        boolean exposedOnly,
        int[][] groups)
        implements Serializable {
    /**
     * A target, with the words for it and the remarks from finding it.
     *
     * @param knownRisk everyone's risk, where it follows from a known prevalence alone, and otherwise NaN
     */
    record Described(Target target, String words, double knownRisk, Findings remarks) {}

    /** Returns whether risks are not identified, so that only odds ratios can be averaged, over the cases. */
    static boolean isCasesOnly(Design design) {
        return design.sampling() == Sampling.OUTCOME && !design.isLifted();
    }

    /** Returns why a sample's predicted risks cannot be averaged, if they cannot. */
    static Optional<String> obstacle(Sample sample) {
        Design design = sample.design();
        if (isCasesOnly(design) && sample.sets().isPresent()) {
            return Optional.of("Its model ignores the matching of controls to cases, which biases the odds ratios.");
        }
        if (!design.samplingStrata().isEmpty() && sample.sets().isEmpty()) {
            if (isCasesOnly(design)) {
                return Optional.of("Cases were sampled within strata, so their mix is not that of all cases.");
            }
            if (!design.identifies(Distribution.WHOLE_POPULATION)) {
                return Optional.of("It averages over the whole population, and sampling within strata hides how large"
                        + " each stratum is. Give their weights with " + Vocabulary.STANDARD + ".");
            }
        }
        return LogisticModel.functionOfExposure(sample)
                .map(function -> "It sets everyone's exposure, and cannot work " + function.name()
                        + " out again. Write a product with the exposure as a:b, or a curve in " + Vocabulary.FORM
                        + ".")
                .or(() -> MatchedCohort.obstacle(sample));
    }

    static Described of(Context context) {
        Sample sample = context.sample();
        Margins margins = Margins.weighted(context);
        double[][] weights = new double[margins.strata()][];
        double[] offsets = new double[weights.length];
        int[][] groups = new int[weights.length][];
        boolean casesOnly = isCasesOnly(sample.design());
        Arrays.setAll(weights, s -> new double[] {casesOnly ? 0 : 1, 1});
        Arrays.setAll(groups, s -> new int[] {0, casesOnly ? 1 : 0});
        sample.lift().ifPresent(lift -> lift(lift, weights, offsets, groups));
        Findings.Builder remarks = Findings.builder();
        Optional<StandardPopulation> standard = standard(sample, margins, weights, remarks);
        Target target = new Target(
                sample.outcome(),
                sample.exposure().orElse(null),
                sample.strata().orElse(null),
                weights,
                offsets,
                standard.isPresent(),
                sample.sets().isPresent(),
                groups);
        String own = sample.sets().isPresent()
                ? "the exposed subjects"
                : sample.lift().isPresent() || sample.weight().isPresent()
                        ? "the source population"
                        : "all the subjects";
        return new Described(
                target,
                standard.map(StandardPopulation::description).orElse(own),
                knownRisk(sample, margins, target),
                remarks.build());
    }

    private static double knownRisk(Sample sample, Margins margins, Target target) {
        Lift lift = sample.lift().filter(Lift::fromPrevalence).orElse(null);
        // A standard that weights strata within those that were sampled makes the risk an estimate again.
        if (lift == null
                || (target.fixedShares()
                        && IntStream.range(0, margins.strata())
                                        .map(lift::samplingStratum)
                                        .distinct()
                                        .count()
                                < margins.strata())) {
            return Double.NaN;
        }
        double cases = 0;
        double nonCases = 0;
        for (int s = 0; s < margins.strata(); s++) {
            nonCases += target.weights()[s][0] * margins.nonCases(s);
            cases += target.weights()[s][1] * margins.cases(s);
        }
        return cases / (cases + nonCases);
    }

    private static void lift(Lift lift, double[][] weights, double[] offsets, int[][] groups) {
        for (int s = 0; s < weights.length; s++) {
            weights[s] = new double[] {lift.controlWeight(s), lift.caseWeight(s)};
            offsets[s] = Math.log(weights[s][1] / weights[s][0]);
            if (!Double.isFinite(offsets[s])) {
                throw new DeclinedException("A sampling stratum lacks cases or controls to carry its prevalence.");
            }
            // Under known fractions the numbers sampled are random too, and there is one group.
            if (lift.fromPrevalence()) {
                groups[s] = new int[] {2 * lift.samplingStratum(s), 2 * lift.samplingStratum(s) + 1};
            }
        }
    }

    /** Scales each stratum's weights to its share of the standard population, if there is one that can be used. */
    private static Optional<StandardPopulation> standard(
            Sample sample, Margins margins, double[][] weights, Findings.Builder remarks) {
        if (sample.settings().standard().isEmpty()) {
            return Optional.empty();
        }
        if (sample.sets().isPresent() || isCasesOnly(sample.design())) {
            remarks.warn(
                    Warning.UNUSED, "The standard population was not used: this design has no risks to weight to it.");
            return Optional.empty();
        }
        double[] sizes = new double[weights.length];
        Arrays.setAll(sizes, s -> weights[s][0] * margins.nonCases(s) + weights[s][1] * margins.cases(s));
        StandardPopulation standard = StandardPopulation.of(sample, sizes);
        if (!standard.hasWeights()) {
            throw new DeclinedException("The standard population has rates, and standardizing risks needs weights.");
        }
        for (int s = 0; s < sizes.length; s++) {
            double scale = standard.weight(standard.cellOf(s, 0)) / sizes[s];
            weights[s] = new double[] {weights[s][0] * scale, weights[s][1] * scale};
        }
        remarks.add(standard.remarks());
        return Optional.of(standard);
    }

    private int stratum(Batch batch, int i) {
        return strata == null ? 0 : (int) strata.values(batch)[i];
    }

    private int isCase(Batch batch, int i) {
        return outcome.hasLevels() ? (int) outcome.values(batch)[i] : 0;
    }

    double weight(Batch batch, int i) {
        boolean left = exposedOnly && exposure != null && exposure.values(batch)[i] == exposure.reference();
        return left ? 0 : weights[stratum(batch, i)][isCase(batch, i)];
    }

    double offset(Batch batch, int i) {
        return offsets[stratum(batch, i)];
    }

    /** Returns the number of parts of the target whose shares are fixed. */
    int cells() {
        return fixedShares ? weights.length : 1;
    }

    int cell(Batch batch, int i) {
        return fixedShares ? stratum(batch, i) : 0;
    }

    int group(Batch batch, int i) {
        return groups[stratum(batch, i)][isCase(batch, i)];
    }
}
