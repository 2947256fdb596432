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
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Gathers the warnings, notes and labels of several analyses. Each is said once, with the parts that it is about. */
final class Remarks {
    static final String COMMON_OUTCOME = "common-outcome";

    /** A warning or, with no code, a note. */
    private record Text(String code, String message) {}

    /**
     * Remarks that differ in nothing but the name of the part that each is about.
     *
     * @param first as the first part has it
     * @param namesPart whether the text holds that name
     */
    private record Remark(Text first, boolean namesPart, Set<String> parts) {}

    private final Set<String> parts = new HashSet<>();
    private final Map<Text, Remark> remarks = new LinkedHashMap<>();
    private final Set<List<String>> labels = new LinkedHashSet<>();

    /** Takes those of one part, such as an exposure or a subgroup. */
    void add(String part, Findings findings) {
        parts.add(part);
        findings.warnings().forEach(warning -> add(part, new Text(warning.code(), warning.message())));
        findings.notes().forEach(note -> add(part, new Text("", note)));
        addLabels(findings);
    }

    private void add(String part, Text remark) {
        // The outcome is the same for every part, so one warning that it is common says all.
        if (remark.code().equals(COMMON_OUTCOME)
                && remarks.keySet().stream().anyMatch(said -> said.code().equals(COMMON_OUTCOME))) {
            return;
        }
        String pattern = remark.message().replaceAll("(?<![\\w.])" + Pattern.quote(part) + "(?!\\w)", "\0");
        remarks.computeIfAbsent(
                        new Text(remark.code(), pattern),
                        key -> new Remark(remark, !pattern.equals(remark.message()), new LinkedHashSet<>()))
                .parts()
                .add(part);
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
        for (Remark remark : remarks.values()) {
            List<String> about = List.copyOf(remark.parts());
            String text = remark.first().message();
            if (remark.namesPart() && about.size() > 1) {
                text = opening + " " + about.get(0) + ": " + text + " Likewise " + opening.toLowerCase(Locale.ROOT)
                        + " " + Words.list(about.subList(1, about.size())) + ".";
            } else {
                text = (about.size() == parts.size() ? all : opening + " " + Words.list(about) + ": ") + text;
            }
            if (remark.first().code().isEmpty()) {
                findings.note(text);
            } else {
                findings.warn(remark.first().code(), text);
            }
        }
        if (!labels.isEmpty()) {
            ResultTable.Builder table = ResultTable.builder("labels", "Labels", ResultTable.Place.DATA);
            List.of("column", "level", "label").forEach(key -> table.field(key, key, ResultTable.Kind.TEXT));
            labels.forEach(row -> table.row(row.toArray()));
            findings.add(table.build());
        }
    }

    static Warning failure(String what, FourfoldException cause) {
        return new Warning("not-estimable", what + " " + cause.problem() + " " + cause.remedy());
    }
}
