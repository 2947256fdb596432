package dev.fourfold.tables.repeat;

import dev.fourfold.error.FourfoldException;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Gathers the warnings, notes and labels of several analyses. Each is said once, with the parts that it is about. */
final class Remarks {
    private final Set<String> parts = new HashSet<>();
    private final Map<Warning, Set<String>> warnings = new LinkedHashMap<>();
    private final Map<String, Set<String>> notes = new LinkedHashMap<>();
    private final Set<List<String>> labels = new LinkedHashSet<>();

    /** Takes those of one part, such as an exposure or a subgroup. */
    void add(String part, Findings findings) {
        parts.add(part);
        findings.warnings()
                .forEach(w -> warnings.computeIfAbsent(w, key -> new LinkedHashSet<>())
                        .add(part));
        findings.notes()
                .forEach(note -> notes.computeIfAbsent(note, key -> new LinkedHashSet<>())
                        .add(part));
        addLabels(findings);
    }

    void addLabels(Findings findings) {
        for (ResultTable table : findings.tables()) {
            for (int row = 0; isLabels(table) && row < table.rowCount(); row++) {
                labels.add(List.of(table.text(row, "column"), table.text(row, "level"), table.text(row, "label")));
            }
        }
    }

    static boolean isLabels(ResultTable table) {
        return table.name().equals("labels");
    }

    /** Returns some findings' warnings that pass a test, and nothing else of them. */
    static Findings warnings(Findings findings, Predicate<Warning> kept) {
        Findings.Builder some = Findings.builder();
        findings.warnings().stream().filter(kept).forEach(some::add);
        return some.build();
    }

    /**
     * Adds them to a result.
     *
     * @param opening what comes before the parts that a remark is about, such as "For"
     * @param all what comes before one that is about every part
     */
    void addTo(Findings.Builder findings, String opening, String all) {
        Function<Set<String>, String> about =
                some -> some.size() == parts.size() ? all : opening + " " + Words.list(some) + ": ";
        warnings.forEach((warning, some) -> findings.warn(warning.code(), about.apply(some) + warning.message()));
        notes.forEach((note, some) -> findings.note(about.apply(some) + note));
        if (!labels.isEmpty()) {
            ResultTable.Builder table = ResultTable.builder("labels", "Labels", ResultTable.Place.DATA);
            List.of("column", "level", "label").forEach(key -> table.field(key, key, ResultTable.Kind.TEXT));
            labels.forEach(row -> table.row(row.toArray()));
            findings.add(table.build());
        }
    }

    static Warning failure(String what, FourfoldException cause) {
        return new Warning("not-estimated", what + " " + cause.problem() + " " + cause.remedy());
    }
}
