package dev.fourfold.study;

import dev.fourfold.data.Control;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns typed-in counts into the rows that every other study has, so that one path serves both. */
final class TypedCounts {
    private static final String OUTCOME = "outcome";
    private static final String EXPOSURE = "exposure";
    private static final String COUNT = "count";
    private static final String SUBCOHORT = "subcohort";

    private static final Statements COLUMNS = Statements.NONE
            .with(Vocabulary.OUTCOME, OUTCOME)
            .with(Vocabulary.EXPOSURE, EXPOSURE)
            .with(Vocabulary.COUNT, COUNT);

    /** Four counts, as four rows. */
    record Table(TwoByTwo counts) implements DataSource {
        double[] cells() {
            return new double[] {counts.a(), counts.b(), counts.c(), counts.d()};
        }

        @Override
        public Dataset load(Load request) {
            return rows().load(request);
        }

        @Override
        public List<String> columnNames() {
            return rows().columnNames();
        }

        private Data rows() {
            return Data.columns()
                    .with(EXPOSURE, "yes", "yes", "no", "no")
                    .with(OUTCOME, "yes", "no", "yes", "no")
                    .with(COUNT, cells())
                    // A case-cohort table sets the cases beside the subcohort, and does not say who is in both.
                    .with(SUBCOHORT, "no", "yes", "no", "yes");
        }
    }

    private TypedCounts() {}

    /** Returns whether a statement is one that every typed-in table makes, with the same arguments. */
    static boolean isAsMadeHere(Statement statement, Statements stated) {
        return COLUMNS.has(statement) && COLUMNS.entries(statement).equals(stated.entries(statement));
    }

    static Study study(Design design, TwoByTwo table) {
        Statements stated = COLUMNS.with(
                        Vocabulary.EXPOSED,
                        words(table.exposed().cases(), table.exposed().nonCases()))
                .with(
                        Vocabulary.UNEXPOSED,
                        words(table.unexposed().cases(), table.unexposed().nonCases()));
        Study study = study(design, stated, new Table(table));
        return design.sampling() == Sampling.SUBCOHORT ? study.subcohort(SUBCOHORT) : study;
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
        return study(design.matchedOn("pair"), COLUMNS.with(Vocabulary.PAIRS, words(counts)), data);
    }

    private static Study study(Design design, Statements stated, DataSource rows) {
        return new Study(new Specification(design, stated, null), rows, Control.DEFAULT);
    }

    private static String[] words(long... counts) {
        String[] words = new String[counts.length];
        Arrays.setAll(words, i -> Long.toString(counts[i]));
        return words;
    }

    static boolean isTypedIn(Statements statements) {
        return statements.has(Vocabulary.EXPOSED) || statements.has(Vocabulary.PAIRS);
    }

    /** Returns the statements less those that only describe the rows made here. */
    static Statements asTyped(Statements statements) {
        return isTypedIn(statements)
                ? statements.only(statement -> statement.role().isEmpty())
                : statements;
    }
}
