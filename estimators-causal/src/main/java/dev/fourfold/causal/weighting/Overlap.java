package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Sums;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;

/** Whether each group has subjects like all those of the target population, and the histogram that shows it. */
final class Overlap {
    private static final String CODE = "poor-overlap";
    private static final int BINS = 30;

    /** In a separated model, a score this near 0 or 1 stands for 0 or 1. */
    private static final double CERTAIN = 1e-6;

    /** A chance of being in a group is small if it is under this part of that group's share of everyone. */
    private static final double SMALL_CHANCE = 0.1;

    private static final double MOST_WITH_SMALL_CHANCE = 0.02;

    /** One subject dominates who has this many times the mean weight, and this share of the group's. */
    private static final double LARGE_WEIGHT = 10;

    private static final double LARGE_SHARE = 0.05;

    /** The columns of the sums: the target, its part with a small chance of the group, and subjects with none. */
    private static final int TARGET = 0;

    private static final int UNLIKELY = 1;
    private static final int EXCLUDED = 2;

    private Overlap() {}

    /**
     * Returns the histogram and any warnings.
     *
     * @throws DeclinedException if part of the target is never in one of the groups, so that no weights can represent it
     */
    static Findings of(Rows rows, Propensity propensity, GroupWeights[] groups) {
        double exposed = groups[1].before / (groups[0].before + groups[1].before);
        double[] small = {SMALL_CHANCE * (1 - exposed), SMALL_CHANCE * exposed};
        double[][] sums = sums(rows, propensity, small);
        Estimand estimand = propensity.estimand();
        if (sums[0][EXCLUDED] + sums[1][EXCLUDED] == groups[0].subjects + groups[1].subjects) {
            throw new DeclinedException(new Warning(
                    CODE, "The adjustment predicts everyone's exposure perfectly, so there is nobody to compare."));
        }
        Findings.Builder findings = Findings.builder();
        for (int g = 1; g >= 0; g--) {
            String group = propensity.subjects().term(g);
            String excluded = "The propensity model gives " + Wording.count(sums[g][EXCLUDED], "subject")
                    + " no chance of being in " + group;
            double unlikely = sums[g][UNLIKELY] / sums[g][TARGET];
            double largest = groups[g].largestWeight();
            if (!estimand.isUnbounded(g)) {
                if (sums[g][EXCLUDED] > 0) {
                    findings.note(excluded + ", so they have no weight.");
                }
            } else if (sums[g][EXCLUDED] > 0) {
                throw new DeclinedException(
                        new Warning(CODE, excluded + ", so nobody there can stand for them." + remedy()));
            } else if (unlikely > MOST_WITH_SMALL_CHANCE) {
                findings.warn(
                        CODE,
                        "Of the target population, " + Wording.percent(unlikely) + " has a chance under "
                                + Wording.about(small[g]) + " of being in " + group + ". Few there can stand for them,"
                                + " so estimates may be biased and their limits too narrow." + remedy());
            } else if (largest > LARGE_WEIGHT && largest > LARGE_SHARE * groups[g].subjects) {
                findings.warn(
                        CODE,
                        "One subject has " + Wording.percent(largest / groups[g].subjects) + " of the weight of "
                                + group + ", so estimates rest on few people, and their limits may be too narrow."
                                + remedy());
            }
        }
        return findings.add(histogram(rows, propensity, groups)).build();
    }

    private static String remedy() {
        return " Try " + Vocabulary.OPTION.mention(Weighting.ESTIMAND, "overlap") + ", or restrict the study with "
                + Vocabulary.WHERE + ".";
    }

    private static double[][] sums(Rows rows, Propensity propensity, double[] small) {
        Subjects subjects = propensity.subjects();
        double certain = propensity.model().isSeparated() ? CERTAIN : 0;
        return Sums.over(rows, 2, 3, (batch, sums) -> {
            double[] scores = propensity.scores(batch);
            for (int i = 0; i < scores.length; i++) {
                double target = subjects.total(batch, i) * propensity.estimand().share(scores[i]);
                for (int g = 0; g < 2; g++) {
                    double chance = g == 1 ? scores[i] : 1 - scores[i];
                    sums[g][TARGET] += target;
                    sums[g][UNLIKELY] += chance < small[g] ? target : 0;
                    sums[g][EXCLUDED] += chance <= certain ? subjects.count().values(batch)[i] : 0;
                }
            }
        });
    }

    private static ResultTable histogram(Rows rows, Propensity propensity, GroupWeights[] groups) {
        // Round ends keep the bins the same however the sums behind the scores were ordered.
        double from = Math.floor(100 * Math.min(groups[0].lowestScore, groups[1].lowestScore) + 1e-6) / 100;
        double to = Math.ceil(100 * Math.max(groups[0].highestScore, groups[1].highestScore) - 1e-6) / 100;
        double width = Math.max(to - from, 0.01) / BINS;
        double[][] sums = Sums.over(rows, 4, BINS, (batch, bins) -> {
            double[] scores = propensity.scores(batch);
            for (int i = 0; i < scores.length; i++) {
                int group = propensity.subjects().group(batch, i);
                int bin = (int) Math.min(BINS - 1, (scores[i] - from) / width + 1e-6);
                double total = propensity.subjects().total(batch, i);
                bins[group][Math.max(0, bin)] += total;
                bins[2 + group][Math.max(0, bin)] += total * propensity.weight(group, scores[i]);
            }
        });
        ResultTable.Builder table = ResultTable.builder("propensityScores", "Propensity scores", ResultTable.Place.DATA)
                .field("term", "Group", ResultTable.Kind.TEXT)
                .field("from", "From", ResultTable.Kind.NUMBER)
                .field("to", "To", ResultTable.Kind.NUMBER)
                .field("before", "Share before weighting", ResultTable.Kind.NUMBER)
                .field("after", "Share after weighting", ResultTable.Kind.NUMBER);
        for (int g = 1; g >= 0; g--) {
            for (int bin = 0; bin < BINS; bin++) {
                table.row(
                        propensity.subjects().term(g),
                        from + bin * width,
                        from + (bin + 1) * width,
                        sums[g][bin] / groups[g].before,
                        sums[2 + g][bin] / groups[g].after);
            }
        }
        return table.build();
    }
}
