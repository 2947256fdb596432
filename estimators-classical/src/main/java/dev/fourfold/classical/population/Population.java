package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Lift;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;

/**
 * The source population by stratum and level of exposure, as functions of the sampled counts. This is the one place
 * that knows how each kind of sampling is undone.
 *
 * <p>A known prevalence fixes the cases' share, so only the exposure of cases and of controls varies. Known fractions
 * leave that share to be estimated, and its variance counts too.
 */
public final class Population {
    /** Stands for all strata together, where a stratum's number is asked for. */
    public static final int CRUDE = -1;

    /** Stands for all levels of the exposure together, where a level's number is asked for. */
    public static final int EVERYONE = -1;

    /** Each group takes about a kilobyte of derivatives, and so many are too small for the delta method anyway. */
    private static final int MOST_GROUPS = 100_000;

    private final Quantity zero = Quantity.origin();
    private final Group[][] groups;
    private final Group[] crude;

    private record Weights(Quantity ofCase, Quantity ofControl) {}

    private Population(Context context) {
        List<Layer> layers = Layers.of(context).all();
        int levels = layers.get(0).rows();
        if ((long) layers.size() * levels > MOST_GROUPS) {
            throw new DeclinedException("Strata and exposure form over " + Words.grouped(MOST_GROUPS)
                    + " groups, too many to weight or standardize. Use coarser strata, or " + Vocabulary.ADJUST + ".");
        }
        groups = new Group[layers.size()][levels];
        for (int s = 0; s < groups.length; s++) {
            for (int e = 0; e < levels; e++) {
                groups[s][e] = sampled(context, layers.get(s), s, e);
            }
        }
        context.sample().lift().ifPresent(this::lift);
        crude = new Group[levels];
        Arrays.fill(crude, nobody());
        for (Group[] stratum : groups) {
            Arrays.setAll(crude, e -> crude[e].plus(stratum[e]));
        }
    }

    /** Returns the population behind an unmatched sample with a yes/no outcome. */
    public static Population of(Context context) {
        return context.shared(Population.class, "", () -> new Population(context));
    }

    /** Returns whether the sample shows the ratios of risks as it stands, so that closed formulas serve. */
    public static boolean isShown(Design design) {
        return design.shows(Distribution.OUTCOME_GIVEN_EXPOSURE);
    }

    private Group sampled(Context context, Layer layer, int stratum, int level) {
        long inSubcohort = context.sample().subcohort().isPresent()
                ? Layers.followed(context).all().get(stratum).count(level, 1)
                : context.design().approximates(Measure.RISK_RATIO) ? 0 : layer.count(level, 1);
        Quantity inside = zero.count(inSubcohort);
        Quantity cases = inside.plus(zero.count(layer.count(level, 1) - inSubcohort));
        Quantity nonCases = zero.count(layer.count(level, 0));
        return new Group(cases, inside.plus(nonCases), inside, cases.plus(nonCases));
    }

    private void lift(Lift lift) {
        int from = 0;
        while (from < groups.length) {
            int to = from;
            Group together = nobody();
            while (to < groups.length && lift.samplingStratum(to) == lift.samplingStratum(from)) {
                together = together.plus(group(to++, EVERYONE));
            }
            Weights weights = weights(lift, from, together);
            for (int s = from; s < to; s++) {
                Group[] stratum = groups[s];
                Arrays.setAll(stratum, e -> weighted(stratum[e], weights));
            }
            from = to;
        }
    }

    private Weights weights(Lift lift, int stratum, Group sampled) {
        if (!lift.fromPrevalence()) {
            return new Weights(zero.constant(lift.caseWeight(stratum)), zero.constant(lift.controlWeight(stratum)));
        }
        double cases = (double) lift.sampledCases(stratum);
        double controls = (double) lift.sampledControls(stratum);
        if (cases == 0 || controls == 0) {
            return new Weights(zero, zero);
        }
        // A prevalence does not say how large its stratum is. Scaling each to its sampled cases gives the strata
        // weights in line with their information.
        double nonCases = controls * lift.controlWeight(stratum) / lift.caseWeight(stratum);
        return new Weights(
                zero.constant(cases).over(sampled.cases()),
                zero.constant(nonCases).over(sampled.subjects().minus(sampled.cases())));
    }

    private static Group weighted(Group sampled, Weights weights) {
        Quantity cases = sampled.cases().times(weights.ofCase());
        Quantity subjects = cases.plus(sampled.subjects().minus(sampled.cases()).times(weights.ofControl()));
        return new Group(cases, subjects, cases, subjects);
    }

    Group nobody() {
        return new Group(zero, zero, zero, zero);
    }

    Quantity constant(double value) {
        return zero.constant(value);
    }

    int strata() {
        return groups.length;
    }

    int levels() {
        return crude.length;
    }

    Group group(int stratum, int level) {
        Group[] all = stratum == CRUDE ? crude : groups[stratum];
        return level == EVERYONE ? Arrays.stream(all).reduce(nobody(), Group::plus) : all[level];
    }

    /** Returns a group's risk, which is NaN if the group is empty. */
    public Quantity risk(int stratum, int level) {
        return group(stratum, level).risk();
    }

    /** Returns the risk ratio within a stratum. */
    public Quantity riskRatio(int stratum, int level, int reference) {
        return group(stratum, level)
                .relativeRisk()
                .over(group(stratum, reference).relativeRisk());
    }

    /** Returns the risk difference within a stratum. */
    public Quantity riskDifference(int stratum, int level, int reference) {
        return risk(stratum, level).minus(risk(stratum, reference));
    }

    /** Returns the Mantel-Haenszel risk ratio of the weighted tables. */
    public Quantity pooledRiskRatio(int level, int reference) {
        return crossProducts(level, reference, true).over(crossProducts(reference, level, true));
    }

    /** Returns the Mantel-Haenszel risk difference of the weighted tables. */
    public Quantity pooledRiskDifference(int level, int reference) {
        return crossProducts(level, reference, true)
                .minus(crossProducts(reference, level, true))
                .over(crossProducts(level, reference, false));
    }

    /** Returns the sum over strata of one level's cases, or its base, times the other's base, over their subjects. */
    private Quantity crossProducts(int one, int other, boolean ofCases) {
        Quantity sum = zero;
        for (Group[] stratum : groups) {
            if (stratum[one].subjects().value() > 0 && !stratum[other].isEmpty()) {
                sum = sum.plus((ofCases ? stratum[one].cases() : stratum[one].base())
                        .times(stratum[other].base())
                        .over(stratum[one].subjects().plus(stratum[other].subjects())));
            }
        }
        return sum;
    }
}
