package dev.fourfold.design;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the analyst has said about a design besides its name. */
record Qualifiers(
        List<String> strata,
        @Nullable String sets,
        @Nullable Source source,
        boolean rareOutcome,
        boolean stratumWeights,
        boolean samplingWeights) {
    static final Qualifiers NONE = new Qualifiers(List.of(), null, null, false, false, false);

    // Spelt out because linking the generated methods would slow the start of a short command.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Qualifiers that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<@Nullable Object> parts() {
        return Arrays.asList(strata, sets, source, rareOutcome, stratumWeights, samplingWeights);
    }

    Qualifiers withStrata(List<String> columns) {
        return new Qualifiers(columns, sets, source, rareOutcome, stratumWeights, samplingWeights);
    }

    Qualifiers withSets(String column) {
        return new Qualifiers(strata, column, source, rareOutcome, stratumWeights, samplingWeights);
    }

    Qualifiers withSource(Source known) {
        if (source != null && source.getClass() != known.getClass()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "A prevalence and sampling fractions were both given, and each implies the other.",
                    "Give either " + Vocabulary.PREVALENCE + " or " + Vocabulary.SAMPLING_FRACTIONS + ".");
        }
        return new Qualifiers(strata, sets, known, rareOutcome, stratumWeights, samplingWeights);
    }

    Qualifiers withRareOutcome() {
        return new Qualifiers(strata, sets, source, true, stratumWeights, samplingWeights);
    }

    Qualifiers withStratumWeights() {
        return new Qualifiers(strata, sets, source, rareOutcome, true, samplingWeights);
    }

    Qualifiers withSamplingWeights() {
        return new Qualifiers(strata, sets, source, rareOutcome, stratumWeights, true);
    }

    /** Returns the strata that an analysis must keep apart. */
    List<String> strataThatRemain() {
        return samplingWeights ? List.of() : strata;
    }

    Qualifiers with(Statements stated) {
        Qualifiers more =
                stated.has(Vocabulary.SAMPLED_WITHIN) ? withStrata(stated.arguments(Vocabulary.SAMPLED_WITHIN)) : this;
        more = stated.text(Vocabulary.SETS).map(more::withSets).orElse(more);
        if (stated.has(Vocabulary.PREVALENCE)) {
            more = more.withSource(new Source.Prevalence(
                    Known.parse(stated.arguments(Vocabulary.PREVALENCE).get(0))));
        }
        if (stated.has(Vocabulary.SAMPLING_FRACTIONS)) {
            List<String> fractions = stated.arguments(Vocabulary.SAMPLING_FRACTIONS);
            more = more.withSource(new Source.Fractions(Known.parse(fractions.get(0)), Known.parse(fractions.get(1))));
        }
        return stated.has(Vocabulary.ASSUME_RARE) ? more.withRareOutcome() : more;
    }

    Statements statements() {
        Statements stated = Statements.NONE.with(Vocabulary.SAMPLED_WITHIN, strata);
        stated = sets == null ? stated : stated.with(Vocabulary.SETS, sets);
        if (source != null) {
            stated = stated.with(
                    source instanceof Source.Prevalence ? Vocabulary.PREVALENCE : Vocabulary.SAMPLING_FRACTIONS,
                    source.values().stream().map(Known::toString).toList());
        }
        return rareOutcome ? stated.with(Vocabulary.ASSUME_RARE) : stated;
    }
}
