package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.proportions.Binomial;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Interval;
import java.util.ArrayList;
import java.util.List;

/** What the estimators of each group's risk or prevalence share. */
public final class Risks {
    /** The note that goes with a risk from a case-cohort study that has no standard population. */
    public static final String FROM_SUBCOHORT = "Risks and their differences come from the subcohort alone.";

    private Risks() {}

    /** Returns the levels to report: each of the exposure's, then {@link Population#EVERYONE} if that is identified. */
    public static List<Integer> groups(Context context) {
        List<Integer> groups = new ArrayList<>();
        context.sample().exposure().ifPresent(exposure -> {
            for (int level : Layers.displayOrder(exposure)) {
                groups.add(level);
            }
        });
        if (context.design().identifies(Distribution.OUTCOME_MARGIN)) {
            groups.add(Population.EVERYONE);
        }
        return groups;
    }

    /** Returns the term for one of the {@link #groups}. */
    public static String term(Context context, int level) {
        return level == Population.EVERYONE
                ? Estimate.ALL
                : context.sample().exposure().orElseThrow().group(level);
    }

    /** Returns the subjects in one of the {@link #groups} who have an outcome: 1 for cases, 0 for non-cases. */
    public static long count(Layer layer, int level, int outcome) {
        return level == Population.EVERYONE ? layer.columnTotal(outcome) : layer.count(level, outcome);
    }

    /** Judges a large-sample method by the smallest cell of the groups that have subjects. */
    public static Assessment assess(Context context, Layer crude, int rank) {
        long least = Long.MAX_VALUE;
        String scarcest = "";
        String where = context.sample().subcohort().isPresent() ? "The subcohort" : "The table";
        for (int level : groups(context)) {
            for (int outcome = 1; outcome >= 0; outcome--) {
                long count = count(crude, level, outcome);
                if (count < least && count + count(crude, level, 1 - outcome) > 0) {
                    least = count;
                    scarcest = Tables.cell(
                            where, count, outcome == 1, level == Population.EVERYONE ? "" : term(context, level));
                }
            }
        }
        if (scarcest.isEmpty()) {
            return Assessment.declined(where + " is empty.");
        }
        return least < Tables.FEW
                ? Assessment.usable(rank, Tables.smallCounts(scarcest))
                : Assessment.suitable(
                        rank, scarcest + ", the scarcest count, which is enough for a large-sample method.");
    }

    /** Returns a binomial proportion with its limits. */
    public static Estimate binomial(Request request, String term, Binomial method, double cases, double nonCases) {
        Interval interval = method.proportion(cases, nonCases, request.level());
        return request.estimate(term, interval.value())
                .withLimits(interval.lower(), interval.upper())
                .withStdError(Math.sqrt(cases * nonCases / Math.pow(cases + nonCases, 3)))
                .withPValue(method.pValue(cases, nonCases, request.nullValue()), request.nullValue());
    }

    /**
     * Returns a weighted risk with Wilson's limits for the simple random sample that would have its variance. A risk
     * with no variance to go by is given a sample of the stated size.
     */
    public static Estimate weighted(Request request, String term, double risk, double stdError, double size) {
        boolean varies = risk > 0 && risk < 1 && stdError > 1e-12 * risk;
        double effective = varies ? risk * (1 - risk) / (stdError * stdError) : size;
        return binomial(request, term, Binomial.WILSON, effective * risk, effective * (1 - risk))
                .withValue(request.measure(), risk);
    }
}
