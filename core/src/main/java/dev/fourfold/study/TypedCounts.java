package dev.fourfold.study;

import dev.fourfold.data.Data;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns typed-in counts into the rows that every other study has, so that one path serves both. */
final class TypedCounts {
    private static final String OUTCOME = "outcome";
    private static final String EXPOSURE = "exposure";
    private static final String COUNT = "count";
    private static final String SUBCOHORT = "subcohort";

    private TypedCounts() {}

    static Study study(Design design, TwoByTwo table) {
        Data data = Data.columns()
                .with(EXPOSURE, "yes", "yes", "no", "no")
                .with(OUTCOME, "yes", "no", "yes", "no")
                .with(COUNT, table.a(), table.b(), table.c(), table.d());
        // A case-cohort table sets the cases beside the subcohort, and does not say who is in both.
        Study study = design.sampling() == Sampling.SUBCOHORT
                ? Study.of(design, data.with(SUBCOHORT, "no", "yes", "no", "yes"))
                        .subcohort(SUBCOHORT)
                : Study.of(design, data);
        return study.outcome(OUTCOME)
                .exposure(EXPOSURE)
                .count(COUNT)
                .state(
                        Vocabulary.EXPOSED,
                        words(table.exposed().cases(), table.exposed().nonCases()))
                .state(
                        Vocabulary.UNEXPOSED,
                        words(table.unexposed().cases(), table.unexposed().nonCases()));
    }

    static Study study(Design design, Pairs pairs) {
        long[] counts = {pairs.both(), pairs.indexOnly(), pairs.partnerOnly(), pairs.neither()};
        boolean matchedToCases = design.sampling() == Sampling.OUTCOME;
        Data data = Data.columns()
                .with("pair", 1, 1, 2, 2, 3, 3, 4, 4)
                .with(matchedToCases ? OUTCOME : EXPOSURE, "yes", "no", "yes", "no", "yes", "no", "yes", "no")
                .with(matchedToCases ? EXPOSURE : OUTCOME, "yes", "yes", "yes", "no", "no", "yes", "no", "no")
                .with(
                        COUNT,
                        IntStream.range(0, 8)
                                .mapToDouble(row -> (double) counts[row / 2])
                                .toArray());
        return Study.of(design.matchedOn("pair"), data)
                .outcome(OUTCOME)
                .exposure(EXPOSURE)
                .count(COUNT)
                .state(Vocabulary.PAIRS, words(counts));
    }

    private static String[] words(long... counts) {
        return Arrays.stream(counts).mapToObj(Long::toString).toArray(String[]::new);
    }

    static boolean isTypedIn(Statements statements) {
        return statements.stated().stream().anyMatch(statement -> statement.topic() == Topic.COUNTS);
    }

    /** Returns the statements less those that only describe the rows made here. */
    static Statements asTyped(Statements statements) {
        return isTypedIn(statements)
                ? statements.only(statement -> statement.role().isEmpty())
                : statements;
    }
}
