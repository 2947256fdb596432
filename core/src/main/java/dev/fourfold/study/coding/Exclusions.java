package dev.fourfold.study.coding;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.Warning;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Accounts for every row that is not used. */
final class Exclusions {
    private static final String NO_FOLLOW_UP = "no-follow-up";
    private static final String KEEP_THEM = "To keep such rows, as for deaths on day 0, add " + DayZero.KEEP + ".";

    private Exclusions() {}

    /** Returns the exclusions, warns of each, and throws if they leave nothing to analyse. */
    static List<SubjectFlow.Exclusion> of(Prepared prepared, Census census, Findings.Builder warnings) {
        LoadedColumns loaded = prepared.columns();
        List<SubjectFlow.Exclusion> exclusions = new ArrayList<>(prepared.exclusions());
        long read = prepared.rowsRead();
        BiConsumer<String, SubjectFlow.Exclusion> report = (code, exclusion) -> {
            if (exclusion.rows() > 0) {
                exclusions.add(exclusion);
                warnings.warn(
                        code,
                        "Left out " + Words.grouped(exclusion.rows()) + " of " + Words.count(read, "row") + ": "
                                + exclusion.cause() + "." + (code.equals(NO_FOLLOW_UP) ? " " + KEEP_THEM : ""));
            }
        };
        report.accept(
                Warning.MISSING_VALUES,
                new SubjectFlow.Exclusion(
                        census.rows(RowFilter.INCOMPLETE), "no value for " + lacking(loaded, census)));
        report.accept(
                NO_FOLLOW_UP,
                new SubjectFlow.Exclusion(
                        census.rows(RowFilter.NO_FOLLOW_UP), "exit equals entry, with or without an event"));
        report.accept("zero-weight", new SubjectFlow.Exclusion(census.rows(RowFilter.NO_WEIGHT), "a weight of 0"));
        if (census.rows(RowFilter.USED) == 0) {
            String cause = exclusions.isEmpty()
                    ? (read == 0 ? "it has no rows" : "every count is 0")
                    : Words.list(exclusions.stream()
                            .map(SubjectFlow.Exclusion::cause)
                            .toList());
            String source = loaded.dataset().origin().name();
            throw new InputException(
                            Reason.NO_DATA,
                            "No subject in " + source + " can be analysed: " + cause + ".",
                            "Check the data, and the columns named.")
                    .with("source", source);
        }
        return exclusions;
    }

    private static String lacking(LoadedColumns loaded, Census census) {
        return Words.list(IntStream.range(0, loaded.width())
                .filter(column -> census.valueCounts(column).missing() > 0)
                .mapToObj(c -> loaded.column(c).name() + " ("
                        + Words.grouped(census.valueCounts(c).missing()) + ")")
                .distinct()
                .toList());
    }
}
