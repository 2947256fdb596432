package dev.fourfold.cli;

import dev.fourfold.classical.plan.NullVariance;
import dev.fourfold.classical.plan.Planning;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Result;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.List;

/** Works out a sample size, a power, or the least effect that can be detected. */
final class PlanCommand implements Command {
    private static final Flag DIFFERENCE = Flag.of("--difference", "D", "means: the difference to detect.");
    private static final Flag SD = Flag.of("--sd", "S", "means: the standard deviation in each arm.");
    private static final Flag REFERENCE = Flag.of(
            "--reference",
            "X",
            "The reference arm's risk (proportions, hazard-ratio) or rate (rates), or exposure among controls (odds-ratio, matched).");
    private static final Flag INDEX = Flag.of("--index", "P", "proportions: the index arm's risk.");
    private static final Flag ODDS_RATIO = Flag.of("--odds-ratio", "OR", "odds-ratio, matched: the one to detect.");
    private static final Flag RATE_RATIO = Flag.of("--rate-ratio", "RR", "rates: the ratio to detect.");
    private static final Flag FOLLOW_UP = Flag.of("--follow-up", "T", "rates: the mean follow-up of a subject.");
    private static final Flag FOLLOW_UP_INDEX =
            Flag.of("--follow-up-index", "T", "rates: that of the index arm, if it differs.");
    private static final Flag HAZARD_RATIO = Flag.of("--hazard-ratio", "HR", "hazard-ratio: the one to detect.");
    private static final Flag CORRELATION =
            Flag.of("--correlation", "R", "matched: of exposure, between a case and its controls; by default, 0.2.");
    /** What Dupont suggests where nothing is known. Zero would understate the size. */
    private static final double USUAL_CORRELATION = 0.2;

    private static final List<Flag> EFFECT = List.of(
            DIFFERENCE,
            SD,
            REFERENCE,
            INDEX,
            ODDS_RATIO,
            CORRELATION,
            RATE_RATIO,
            FOLLOW_UP,
            FOLLOW_UP_INDEX,
            HAZARD_RATIO);

    private static final Flag POWER = Flag.of(
            "--power", "P", "The power wanted: to get the sizes or, with sizes and no effect, the least effect.");
    private static final Flag N_REFERENCE =
            Flag.of("--n-reference", "N", "The reference arm's size, to get the power.");
    private static final Flag N_INDEX = Flag.of("--n-index", "N", "The index arm's size.");
    private static final Flag RATIO =
            Flag.of("--ratio", "R", "Reference subjects per index subject, or controls per case; by default, 1.");
    private static final Flag ATTRITION = Flag.of("--attrition", "P", "The share who will be lost.");
    private static final Flag DIRECTION = Flag.of(
            "--direction", "higher|lower", "On which side of the null to seek the least effect; by default, higher.");
    private static final Flag DESIGN_EFFECT =
            Flag.of("--design-effect", "D", "The factor by which clusters or weights multiply the variance.");
    private static final Flag CLUSTER_SIZE =
            Flag.of("--cluster-size", "M", "Subjects per cluster, for the design effect.");
    private static final Flag ICC = Flag.of("--icc", "R", "The intracluster correlation, for the design effect.");
    private static final Flag NULL_VARIANCE = Flag.of(
            "--null-variance", "NAME", "Whose variance holds under the null: pooled (the default) or reference.");

    @Override
    public Usage usage() {
        return new Usage(
                "plan",
                "KIND",
                "Work out a sample size, a power, or a detectable effect.",
                "plan odds-ratio --reference 0.2 --odds-ratio 2 --ratio 4 --power 0.9");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(
                new Flag.Section(
                        "The effect (KIND: means, proportions, odds-ratio, matched, rates, hazard-ratio)", EFFECT),
                Flag.Section.of(
                        "The study",
                        POWER,
                        N_REFERENCE,
                        N_INDEX,
                        RATIO,
                        DIRECTION,
                        ATTRITION,
                        DESIGN_EFFECT,
                        CLUSTER_SIZE,
                        ICC,
                        NULL_VARIANCE,
                        StudyFlags.LEVEL.withHelp("One less the two-sided significance level; by default, 0.95.")));
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        try {
            return plan(arguments);
        } catch (InputException e) {
            String option = e.facts().get("option");
            String value = e.facts().get("value");
            if (option == null || value == null || e.reason() != Reason.BAD_VALUE) {
                throw e;
            }
            throw new InputException(e.reason(), "--" + option + " cannot be " + value + ".", e.remedy(), e)
                    .with("option", option)
                    .with("value", value);
        }
    }

    private static Result plan(Arguments arguments) {
        Planning planning = assumptions(arguments);
        planning = arguments.number(RATIO).map(planning::ratio).orElse(planning);
        planning = arguments.number(ATTRITION).map(planning::attrition).orElse(planning);
        planning = arguments.number(StudyFlags.LEVEL).map(planning::level).orElse(planning);
        planning = arguments
                .text(NULL_VARIANCE)
                .map(NullVariance::named)
                .map(planning::nullVariance)
                .orElse(planning);
        planning = arguments.number(DESIGN_EFFECT).map(planning::designEffect).orElse(planning);
        if (arguments.has(CLUSTER_SIZE) || arguments.has(ICC)) {
            arguments.forbid("when the clusters are described", List.of(DESIGN_EFFECT));
            planning = planning.clusters(arguments.requiredNumber(CLUSTER_SIZE), arguments.requiredNumber(ICC));
        }
        if (!hasSizes(arguments)) {
            return planning.sizeFor(arguments.requiredNumber(POWER));
        }
        long nIndex = arguments.wholeNumbers(N_INDEX)[0];
        long nReference = arguments.has(RATIO) && !arguments.has(N_REFERENCE)
                ? (long) Math.ceil(arguments.requiredNumber(RATIO) * (double) nIndex)
                : arguments.wholeNumbers(N_REFERENCE)[0];
        return arguments.has(POWER)
                ? planning.detectable(nReference, nIndex, arguments.requiredNumber(POWER))
                : planning.powerOf(nReference, nIndex);
    }

    private static boolean hasSizes(Arguments arguments) {
        return arguments.has(N_REFERENCE) || arguments.has(N_INDEX);
    }

    private static Planning assumptions(Arguments arguments) {
        String kind = Names.key(arguments.operand().orElse(""));
        switch (kind) {
            case "means" -> {
                allowOnly(arguments, DIFFERENCE, SD);
                return Planning.means(effect(arguments, DIFFERENCE, -1, 1), arguments.requiredNumber(SD));
            }
            case "proportions" -> {
                allowOnly(arguments, REFERENCE, INDEX);
                double risk = arguments.requiredNumber(REFERENCE);
                return Planning.proportions(risk, effect(arguments, INDEX, risk / 2, (1 + risk) / 2));
            }
            case "odds-ratio" -> {
                allowOnly(arguments, REFERENCE, ODDS_RATIO);
                return Planning.oddsRatio(arguments.requiredNumber(REFERENCE), ratio(arguments, ODDS_RATIO));
            }
            case "matched" -> {
                allowOnly(arguments, REFERENCE, ODDS_RATIO, CORRELATION);
                return Planning.matched(
                        arguments.requiredNumber(REFERENCE),
                        ratio(arguments, ODDS_RATIO),
                        arguments.number(CORRELATION).orElse(USUAL_CORRELATION));
            }
            case "rates" -> {
                allowOnly(arguments, REFERENCE, RATE_RATIO, FOLLOW_UP, FOLLOW_UP_INDEX);
                double followUp = arguments.requiredNumber(FOLLOW_UP);
                return Planning.rates(
                        arguments.requiredNumber(REFERENCE),
                        ratio(arguments, RATE_RATIO),
                        followUp,
                        arguments.number(FOLLOW_UP_INDEX).orElse(followUp));
            }
            case "hazard-ratio" -> {
                allowOnly(arguments, REFERENCE, HAZARD_RATIO);
                return Planning.hazardRatio(arguments.number(REFERENCE).orElse(1.0), ratio(arguments, HAZARD_RATIO));
            }
            default ->
                throw new InputException(
                        Reason.BAD_USAGE,
                        kind.isEmpty()
                                ? "No kind of plan is given."
                                : "There is no plan for " + Words.quote(kind) + ".",
                        "Follow 'plan' with means, proportions, odds-ratio, matched, rates or hazard-ratio.");
        }
    }

    private static double ratio(Arguments arguments, Flag flag) {
        return effect(arguments, flag, 0.5, 2);
    }

    /** Returns the stated effect. If it is to be solved for, any value on the wanted side of the null stands for it. */
    private static double effect(Arguments arguments, Flag flag, double lower, double higher) {
        if (arguments.has(flag) && hasSizes(arguments)) {
            arguments.forbid("when the sizes and the effect are given", List.of(POWER));
        }
        if (!(hasSizes(arguments) && arguments.has(POWER))) {
            arguments.forbid("unless the least effect is sought", List.of(DIRECTION));
            return arguments.requiredNumber(flag);
        }
        String direction = arguments.text(DIRECTION).orElse("higher");
        return switch (Names.key(direction)) {
            case "higher" -> higher;
            case "lower" -> lower;
            default -> throw Arguments.bad(DIRECTION, direction, "higher or lower");
        };
    }

    private static void allowOnly(Arguments arguments, Flag... flags) {
        arguments.forbid(
                "to this kind of plan",
                EFFECT.stream().filter(flag -> !List.of(flags).contains(flag)).toList());
    }
}
