package dev.fourfold.design;

import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Applies stratification, matching and outside knowledge to a {@link Scheme}. */
final class Identification {
    private static final Set<Distribution> TEST_ACCURACY =
            Set.of(Distribution.JOINT, Distribution.OUTCOME_GIVEN_EXPOSURE, Distribution.EXPOSURE_GIVEN_OUTCOME);

    /** What a sample of cases and a sample of non-cases show, whatever their sizes. */
    private static final Set<Distribution> WITHIN_OUTCOME_GROUPS = Set.of(
            Distribution.ASSOCIATION,
            Distribution.EXPOSURE_GIVEN_OUTCOME,
            Distribution.EXPOSURE_AMONG_CASES,
            Distribution.WHOLE_POPULATION);

    /** What a known prevalence or known sampling fractions add to those. */
    private static final Set<Distribution> LIFTED = Set.of(
            Distribution.JOINT,
            Distribution.OUTCOME_MARGIN,
            Distribution.OUTCOME_GIVEN_EXPOSURE,
            Distribution.RISK,
            Distribution.RELATIVE_RISK,
            Distribution.RELATIVE_INCIDENCE);

    /** What matching takes away: the matched partners resemble the index subjects, and not the population. */
    private static final Set<Distribution> LOST_BY_MATCHING = Set.of(
            Distribution.JOINT,
            Distribution.OUTCOME_MARGIN,
            Distribution.EXPOSURE_GIVEN_OUTCOME,
            Distribution.WHOLE_POPULATION);

    private final Scheme scheme;
    private final Qualifiers given;
    private final Set<Distribution> shown = EnumSet.noneOf(Distribution.class);
    private final Set<Distribution> corrected = EnumSet.noneOf(Distribution.class);
    private final Set<Distribution> approximate = EnumSet.noneOf(Distribution.class);

    Identification(Scheme scheme, Qualifiers given) {
        this.scheme = scheme;
        this.given = given;
        shown.addAll(isWeightedToSource() ? scheme.weighted() : scheme.shown());
        corrected.addAll(scheme.corrected());
        if (isLifted()) {
            // A given prevalence replaces the sample's own, so only what holds within outcome groups is still shown.
            shown.retainAll(WITHIN_OUTCOME_GROUPS);
            corrected.addAll(LIFTED);
        } else if (given.rareOutcome() && scheme.isLiftable() && !isWeightedToSource()) {
            approximate.add(Distribution.RELATIVE_RISK);
        }
        if (!given.strataThatRemain().isEmpty()) {
            shown.remove(Distribution.WHOLE_POPULATION);
            // Without risks, the sizes of the strata do not say how the cases are spread over them.
            if ((given.stratumWeights() && approximate.isEmpty())
                    || (isLifted() && given.source() instanceof Source.Fractions)) {
                corrected.add(Distribution.WHOLE_POPULATION);
            }
        }
        if (given.sets() != null) {
            // Matching leaves the cases a sample of all cases, which with a ratio is all that a fraction needs.
            boolean casesStandForAll = !approximate.isEmpty() && shown.contains(Distribution.WHOLE_POPULATION);
            shown.removeAll(LOST_BY_MATCHING);
            corrected.removeAll(LOST_BY_MATCHING);
            if (casesStandForAll) {
                corrected.add(Distribution.WHOLE_POPULATION);
            }
        }
        for (Set<Distribution> known : List.of(shown, corrected, approximate)) {
            if (known.contains(Distribution.RELATIVE_RISK) || known.contains(Distribution.RELATIVE_RATE)) {
                known.add(Distribution.RELATIVE_INCIDENCE);
            }
        }
    }

    /** Weights for matched sets say how many sets each stands for, and do not undo the matching. */
    private boolean isWeightedToSource() {
        return given.samplingWeights() && given.sets() == null;
    }

    boolean isLifted() {
        return given.source() != null && obstacleToLifting().isEmpty();
    }

    private Optional<String> obstacleToLifting() {
        if (given.sets() != null) {
            return Optional.of("matched subjects are no random sample of the source population");
        }
        if (!scheme.shown().contains(Distribution.EXPOSURE_GIVEN_OUTCOME)
                || (given.source() instanceof Source.Fractions && scheme.sampling() != Sampling.OUTCOME)) {
            return Optional.of("the " + scheme.name() + " design is not a sample of cases and a sample of non-cases");
        }
        if (!given.strataThatRemain().isEmpty()
                && given.source() instanceof Source.Prevalence known
                && known.prevalence() instanceof Known.Value) {
            return Optional.of("a stratified sample needs a value for each stratum, given as a column");
        }
        return Optional.empty();
    }

    boolean shows(Distribution distribution) {
        return shown.contains(distribution);
    }

    boolean approximates(Distribution distribution) {
        return approximate.contains(distribution);
    }

    boolean identifies(Distribution distribution) {
        return shows(distribution) || corrected.contains(distribution) || approximates(distribution);
    }

    List<String> unusedStatements() {
        List<String> unused = new ArrayList<>();
        if (given.source() != null) {
            String what = given.source() instanceof Source.Prevalence ? "prevalence was" : "sampling fractions were";
            obstacleToLifting().ifPresent(obstacle -> unused.add("The " + what + " not used: " + obstacle + "."));
        }
        if (given.rareOutcome() && approximate.isEmpty()) {
            unused.add("The assumption of a rare outcome was not used: it serves only a case-control study whose"
                    + " prevalence and sampling fractions are unknown.");
        }
        return unused;
    }

    Optional<Refusal> refusal(Measure measure, String design) {
        List<Distribution> lacking =
                measure.needs().stream().filter(need -> !identifies(need)).toList();
        if (lacking.isEmpty()) {
            return Optional.empty();
        }
        String cause = isWeightedToSource() && scheme.sampling() != Sampling.TOTAL && !scheme.isRandomized()
                ? "weighted to its source, it shows "
                        + Words.list(Stream.of(Distribution.PREVALENCE, Distribution.RISK, Distribution.RATE)
                                .filter(this::identifies)
                                .map(Distribution::label)
                                .toList())
                        + ", and not " + lacking.get(0).label()
                : scheme.limitation();
        // A design's usual alternative is a measure of association, which is no answer about a diagnostic test.
        boolean aboutTest = TEST_ACCURACY.containsAll(measure.needs()) && sampledOnOneMargin();
        String remedy = (aboutTest ? otherHalfOfAccuracy() : scheme.alternative()) + waysToLift(lacking);
        if (new Identification(scheme, given.withStrata(List.of())).identifiesAll(lacking)
                && lacking.contains(Distribution.WHOLE_POPULATION)) {
            cause = "subjects were sampled within strata, so the sample does not show how large each stratum is";
            remedy = approximate.isEmpty()
                    ? "Give weights for the strata with " + Vocabulary.STANDARD
                            + ", or ask for a measure within strata."
                    : "Give " + Vocabulary.SAMPLING_FRACTIONS + ", or a " + Vocabulary.PREVALENCE
                            + " for each stratum and their weights with " + Vocabulary.STANDARD + ".";
        } else if (given.sets() != null
                && scheme.isLiftable()
                && new Identification(scheme, given.withRareOutcome()).identifiesAll(lacking)) {
            remedy = scheme.alternative() + " If the outcome is rare, " + Vocabulary.ASSUME_RARE
                    + " gives an approximation.";
        } else if (given.sets() != null && new Identification(scheme, Qualifiers.NONE).identifiesAll(lacking)) {
            cause = "matching made the subjects unlike the source population";
            remedy = "Ask for a measure that compares subjects within sets.";
        } else if (scheme.isLiftable() && (measure.equals(Measure.MEAN) || measure.equals(Measure.MEAN_DIFFERENCE))) {
            cause = "subjects were sampled by outcome, which distorts its mean";
            remedy = "If each subject's chance of being sampled is known, give its inverse in " + Vocabulary.WEIGHT
                    + ".";
        } else if (isLifted() && lacking.equals(List.of(Distribution.PREVALENCE))) {
            cause = "its cases are taken to be new ones";
            remedy = "Ask for risks and their contrasts. If the cases are existing ones, read those as prevalences.";
        }
        String problem = "Cannot estimate the " + measure.label() + " from this " + design + ": " + cause + ".";
        return Optional.of(new Refusal(measure, Reason.MEASURE_NOT_IDENTIFIED, problem, remedy));
    }

    private boolean sampledOnOneMargin() {
        return identifies(Distribution.EXPOSURE_GIVEN_OUTCOME) != identifies(Distribution.OUTCOME_GIVEN_EXPOSURE);
    }

    private String otherHalfOfAccuracy() {
        return identifies(Distribution.EXPOSURE_GIVEN_OUTCOME)
                ? "Ask for sensitivity, specificity or likelihood ratios instead."
                : "Ask for the predictive values of a yes/no test instead.";
    }

    private boolean identifiesAll(List<Distribution> distributions) {
        return distributions.stream().allMatch(this::identifies);
    }

    private String waysToLift(List<Distribution> lacking) {
        if (!scheme.isLiftable() || !LIFTED.containsAll(lacking)) {
            return "";
        }
        boolean rareWouldDo = Set.of(Distribution.RELATIVE_RISK, Distribution.RELATIVE_INCIDENCE)
                .containsAll(lacking);
        String rare = " If the outcome is rare, " + Vocabulary.ASSUME_RARE + " gives an approximation.";
        String lift = obstacleToLifting()
                .map(obstacle ->
                        given.source() == null ? "" : " What is known of the source cannot help: " + obstacle + ".")
                .orElse(" Or give " + Vocabulary.PREVALENCE + " or " + Vocabulary.SAMPLING_FRACTIONS + ".");
        return lift + (rareWouldDo ? rare : "");
    }
}
