package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.glm.FittedModel;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import java.util.List;

/** What every weighted result shows: the estimand in words, the weights, their overlap, and the balance that they give. */
final class Diagnostics {
    /** With fewer subjects than this in the smaller group for each coefficient, a logistic model is overfitted. */
    private static final int FEWEST_FOR_A_COEFFICIENT = 5;

    private Diagnostics() {}

    /**
     * Returns the tables, warnings and notes.
     *
     * @throws DeclinedException if the groups do not overlap enough for the estimand
     */
    static Findings of(Context context) {
        return context.shared(Findings.class, Diagnostics.class, () -> compute(context));
    }

    private static Findings compute(Context context) {
        Sample sample = context.sample();
        Propensity propensity = Propensity.of(context);
        GroupWeights[] groups = GroupWeights.of(context);
        if (groups[0].subjects == 0 || groups[1].subjects == 0) {
            throw new DeclinedException("Everyone has the same exposure, so there are no groups to compare.");
        }
        Findings.Builder findings = Findings.builder()
                .note(estimand(sample, propensity))
                .add(Overlap.of(sample.rows(), propensity, groups))
                .add(weights(propensity.subjects(), groups))
                .add(Balance.of(sample, propensity, groups));
        Weighting.truncation(context)
                .ifPresent(quantile -> findings.note("The weights of "
                        + Wording.count(groups[0].truncated + groups[1].truncated, "subject") + " are cut to their"
                        + " group's " + quantile + " quantile, which gives up some balance for precision."));
        FittedModel model = propensity.model();
        warnOfAliased(model, "propensity", findings);
        double fewer = Math.min(groups[0].subjects, groups[1].subjects);
        int coefficients = model.terms().size() - 1;
        if (fewer < FEWEST_FOR_A_COEFFICIENT * coefficients) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "The propensity model has " + Wording.count(coefficients, "coefficient") + " for "
                            + Wording.count(fewer, "subject") + " in the smaller group, so limits may be too narrow.");
        }
        return findings.build();
    }

    static void warnOfAliased(FittedModel model, String role, Findings.Builder findings) {
        if (!model.aliasedTerms().isEmpty()) {
            findings.warn(
                    Warning.ALIASED,
                    "The " + role + " model leaves out " + Wording.list(model.aliasedTerms())
                            + ", being constant or a combination of other terms.");
        }
    }

    private static String estimand(Sample sample, Propensity propensity) {
        Subjects subjects = propensity.subjects();
        boolean ofSource = sample.lift().isPresent() || sample.weight().isPresent();
        String everyone = ofSource
                ? "the whole source population"
                : sample.design().sampling() == Sampling.EXPOSURE
                        ? "all the subjects, whose mix of exposed and unexposed the study chose"
                        : "all the subjects";
        String target = switch (propensity.estimand()) {
            case ATE -> "the average effect (ATE) in " + everyone;
            case ATT -> "the average effect in the exposed (ATT), those with " + subjects.term(1);
            case OVERLAP ->
                "the average effect in the overlap population, where each subject counts by how likely both exposures were for them";
        };
        return "The estimand of weighting is " + target + ". It compares that population if all had "
                + subjects.term(1) + " with the same if all had " + subjects.term(0)
                + ", and is causal only if the adjustment holds every confounder.";
    }

    private static ResultTable weights(Subjects subjects, GroupWeights[] groups) {
        ResultTable.Builder table = ResultTable.builder(
                        "weighting", "Weights, scaled to average 1 in each group", ResultTable.Place.DETAILS)
                .field("term", "Group", ResultTable.Kind.TEXT)
                .field("subjects", "Subjects", ResultTable.Kind.COUNT)
                .field("effectiveSize", "Effective size", ResultTable.Kind.NUMBER)
                .field("largestWeight", "Largest weight", ResultTable.Kind.NUMBER)
                .field("lowestScore", "Lowest score", ResultTable.Kind.NUMBER)
                .field("highestScore", "Highest score", ResultTable.Kind.NUMBER);
        for (int g = 1; g >= 0; g--) {
            GroupWeights group = groups[g];
            table.row(
                    subjects.term(g),
                    group.subjects,
                    group.effectiveSize(),
                    group.largestWeight(),
                    group.lowestScore,
                    group.highestScore);
        }
        return table.build();
    }

    /** Returns the note that products with the exposure, which no model of the exposure can hold, are not used. */
    static Findings ofProducts(Sample sample) {
        Variable exposure = sample.exposure().orElseThrow();
        List<String> products = sample.terms().stream()
                .filter(term -> term.variables().contains(exposure))
                .map(Term::name)
                .distinct()
                .toList();
        return products.isEmpty()
                ? Findings.NONE
                : Findings.builder()
                        .warn(
                                Warning.UNUSED,
                                "ipw has no model of the outcome, so it does not use " + Wording.list(products)
                                        + ". Its estimates average over any modifiers.")
                        .build();
    }
}
