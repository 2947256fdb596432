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
import java.util.stream.IntStream;

/** Accounts for every row that is not used. */
final class Exclusions {

    private final long read;
    private final List<SubjectFlow.Exclusion> exclusions;
    private final Findings.Builder warnings;

    private Exclusions(Prepared prepared, Findings.Builder warnings) {
        this.read = prepared.rowsRead();
        this.exclusions = new ArrayList<>(prepared.exclusions());
        this.warnings = warnings;
    }

    /** Returns the exclusions, warns of each, and throws if they leave nothing to analyse. */
    static List<SubjectFlow.Exclusion> of(Prepared prepared, Census census, Findings.Builder warnings) {
        return new Exclusions(prepared, warnings).count(prepared.columns(), census);
    }

    private List<SubjectFlow.Exclusion> count(LoadedColumns loaded, Census census) {
        warn(Warning.MISSING_VALUES, census.rows(RowFilter.INCOMPLETE), "no value for " + lacking(loaded, census), "");
        warn(
                "no-follow-up",
                census.rows(RowFilter.NO_FOLLOW_UP),
                "exit equals entry, with or without an event",
                " To keep such rows, as for deaths on day 0, add " + DayZero.KEEP + ".");
        warn("zero-weight", census.rows(RowFilter.NO_WEIGHT), "a weight of 0", "");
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

    private void warn(String code, long rows, String cause, String remedy) {
        if (rows > 0) {
            exclusions.add(new SubjectFlow.Exclusion(rows, cause));
            warnings.warn(
                    code,
                    "Left out " + Words.grouped(rows) + " of " + Words.count(read, "row") + ": " + cause + "."
                            + remedy);
        }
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
