package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The target population's mean outcome if nobody were exposed (0) and if everyone were (1), and the measures that follow
 * by the delta method.
 */
record MarginalMeans(boolean areRisks, double[] means, double[][] covariance) {
    private static final int FEW_CASES = 5;

    /** Returns the means with the covariance that their influence values give. */
    static MarginalMeans of(Context context, boolean areRisks, double[] means, Influence.Columns influence) {
        Sample sample = context.sample();
        SamplingUnits units = Propensity.of(context).subjects().units(sample);
        return new MarginalMeans(areRisks, means, units.covariance(sample.rows(), Influence.of(2, influence)));
    }

    /** Declines where a group's yes/no outcome does not vary, and warns where it hardly does. */
    static Findings checkCounts(Request request) {
        Findings.Builder findings = Findings.builder();
        for (int g = 1; g >= 0 && request.sample().outcome().hasLevels(); g--) {
            GroupWeights group = GroupWeights.of(request)[g];
            String term = Propensity.of(request).subjects().term(g);
            findings.add(checkCount(group.cases, "case", term))
                    .add(checkCount(group.subjects - group.cases, "non-case", term));
        }
        return findings.build();
    }

    static Findings checkCount(double count, String kind, String group) {
        if (count == 0) {
            throw new DeclinedException("There are no " + kind + "s in " + group + ", so that group has no variance.");
        }
        String message = "With " + Wording.count(count, kind) + " in " + group
                + ", the large-sample limits of weighting cannot be trusted.";
        return count < FEW_CASES
                ? Findings.builder().warn(Warning.SMALL_COUNTS, message).build()
                : Findings.NONE;
    }

    Findings estimates(Request request) {
        Subjects subjects = Propensity.of(request).subjects();
        if (areRisks && !Arrays.stream(means).allMatch(risk -> risk > 0 && risk < 1)) {
            throw new DeclinedException("A weighted risk is not between 0 and 1, which is a sign of extreme weights.");
        }
        if (!(stdError(1, 0) > 0 && stdError(0, 1) > 0 && stdError(-1, 1) > 0)) {
            throw new DeclinedException("The outcome of a group does not vary between its sampling units.");
        }
        Measure.Scale scale = request.measure().scale();
        if (Double.isNaN(scale.noEffect())) {
            return Findings.of(IntStream.of(1, 0)
                    .mapToObj(g -> areRisks
                            ? request.waldOnLogit(subjects.term(g), means[g], stdError(1 - g, g))
                            : request.wald(subjects.term(g), means[g], stdError(1 - g, g)))
                    .toList());
        }
        String term = subjects.exposure().term(subjects.level(1));
        boolean isRatio = scale == Measure.Scale.RATIO;
        Estimate contrast = isRatio
                ? request.wald(term, means[1] / means[0], stdError(-1 / means[0], 1 / means[1]))
                : request.wald(term, means[1] - means[0], stdError(-1, 1));
        if (areRisks && !isRatio) {
            contrast = contrast.withLimits(Math.max(-1, contrast.lower()), Math.min(1, contrast.upper()));
        }
        Findings.Builder findings = Findings.builder().add(contrast);
        GroupWeights[] groups = GroupWeights.of(request);
        double exposed = groups[1].outcome / groups[1].before;
        double unexposed = groups[0].outcome / groups[0].before;
        // A difference near 0 moves by over 10% with no confounding to speak of, so risks are judged by their ratio.
        if ((isRatio || !areRisks) && request.sample().exit().isEmpty()) {
            request.confounding(contrast, isRatio ? exposed / unexposed : exposed - unexposed)
                    .ifPresent(findings::add);
        }
        return findings.build();
    }

    private double stdError(double first, double second) {
        return Math.sqrt(first * first * covariance[0][0]
                + 2 * first * second * covariance[1][0]
                + second * second * covariance[1][1]);
    }
}
