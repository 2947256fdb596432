package dev.fourfold.study.coding;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Batch;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Spots the values that look like slips of data entry. */
final class DataEntryChecks {
    /** Each costs a pass over the rows. */
    private static final int MOST_LABELS_SHOWN = 5;

    private DataEntryChecks() {}

    /**
     * Text among numbers is a slip if it is rare, if it is a spreadsheet's error, or if the numbers are too many to
     * be categories. Otherwise it is one more category, as "3+" is after 0, 1 and 2.
     */
    static void rejectNearlyNumeric(LoadedColumns loaded, int column, List<Level> levels, Findings.Builder warnings) {
        String name = loaded.column(column).name();
        Map<Boolean, List<Level>> byKind = levels.stream()
                .collect(Collectors.partitioningBy(
                        level -> !Double.isNaN(Decimals.parse(level.label())) || LoadedColumns.isDate(level.label())));
        List<Level> numbers = requireNonNull(byKind.get(true));
        List<Level> words = requireNonNull(byKind.get(false));
        long numberRows = numbers.stream().mapToLong(Level::rows).sum();
        long wordRows = words.stream().mapToLong(Level::rows).sum();
        if (numbers.isEmpty() || words.isEmpty()) {
            return;
        }
        boolean rare = (wordRows == 1 && numberRows > 1) || wordRows * 10 <= numberRows + wordRows;
        boolean measured = numbers.size() > Math.max(10, words.size());
        if (rare || measured || words.stream().anyMatch(level -> level.label().startsWith("#"))) {
            throw loaded.notNumeric(
                    column, " If the column holds categories, add " + Vocabulary.FACTOR.mention(name) + ".");
        }
        warnings.warn(
                "mixed-column",
                Words.quote(name) + " holds "
                        + Words.quote(words.stream().map(Level::label).toList())
                        + " as well as numbers, so each value is a category.");
    }

    static void warnOfLikelyMissingCode(String name, List<Level> levels, Findings.Builder warnings) {
        List<Double> others = levels.stream()
                .map(Level::number)
                .filter(number -> number != 0 && number != 1)
                .toList();
        if (levels.size() == 3 && others.size() == 1 && (others.get(0) >= 7 || others.get(0) < -1)) {
            String code = Words.exactly(others.get(0));
            warnings.warn(
                    "suspect-code",
                    Words.quote(name) + " holds 0, 1 and " + code + ", and is treated as continuous. If " + code
                            + " means missing, add " + Vocabulary.MISSING.mention(code) + ".");
        }
    }

    /** Warns where a column that is used as numbers holds one with a label, as 99 "Don't know" is. */
    static void warnOfLabelledNumbers(LoadedColumns loaded, int column, Findings.Builder warnings) {
        Map<Double, String> labels = loaded.column(column).valueLabels();
        Set<Double> unseen = new HashSet<>(labels.keySet());
        Set<Double> held = new TreeSet<>();
        while (!unseen.isEmpty() && held.size() < MOST_LABELS_SHOWN) {
            Set<Double> sought = Set.copyOf(unseen);
            Optional<Batch> row = loaded.dataset().rows().first((batch, i) -> sought.contains(batch.column(column)[i]));
            if (row.isEmpty()) {
                break;
            }
            held.add(row.get().column(column)[0]);
            unseen.removeAll(held);
        }
        if (!held.isEmpty()) {
            warnings.warn(
                    "labelled-number",
                    Words.quote(loaded.column(column).name()) + " is used as a number, but has labelled codes: "
                            + Words.list(held.stream()
                                    .map(code ->
                                            Words.exactly(code) + " " + Words.quote(requireNonNull(labels.get(code))))
                                    .toList())
                            + ". If they are no measurements, add "
                            + Vocabulary.MISSING.mention(
                                    held.stream().map(Words::exactly).toArray(String[]::new)) + ".");
        }
    }
}
