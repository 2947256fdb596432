package dev.fourfold.io.text;

import dev.fourfold.data.MissingValues;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.Texts;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.table.Row;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How many fields a row must have.
 *
 * @param rowNames whether each row starts with a name for which the header has no field, as R's write.table has it
 * @param fewest the fields that a row must have: fewer than {@code named} if the file leaves off empty ones at the end
 * @param named the fields up to the last column that has a name
 * @param most the fields that may hold something
 * @param usual the fields that a row may always have, if those past {@code most} are empty
 * @param spareAllowed whether a row may have any number of further empty fields
 */
record FieldCounts(boolean rowNames, int fewest, int named, int most, int usual, boolean spareAllowed) {
    private static final int FEWEST_SHORT_ROWS = 3;

    static FieldCounts of(Row header, List<Row> data, char delimiter, boolean quotedHeader) {
        int named = header.extent();
        int width = header.cells().size();
        List<Row> full = new ArrayList<>();
        int lastEmpty = 0;
        int longer = 0;
        int shortestOfLonger = Integer.MAX_VALUE;
        for (Row row : data) {
            int fields = row.cells().size();
            if (fields >= named) {
                full.add(row);
                lastEmpty += row.cell(named - 1).isEmpty() ? 1 : 0;
            }
            if (fields > width) {
                longer++;
                shortestOfLonger = Math.min(shortestOfLonger, fields);
            }
        }
        if (named == width && hasRowNames(full, width) && (delimiter != ',' || quotedHeader || !splitsNumber(full))) {
            return new FieldCounts(true, width + 1, width + 1, width + 1, width + 1, false);
        }
        // A stray delimiter shifts a row's values. That would go unseen if it only pushed out an empty last field.
        int fewest = delimiter != ' ' && leavesOffEmptyFields(data, full, named) ? 2 : named;
        return new FieldCounts(
                false, fewest, named, width, 2 * longer > full.size() ? shortestOfLonger : width, lastEmpty == 0);
    }

    /**
     * A row that lost a field in the middle is short too, and its values have shifted. So short rows must be common, no
     * row may end in an empty field, and no short row may have words where the full ones have numbers, or the reverse.
     */
    private static boolean leavesOffEmptyFields(List<Row> data, List<Row> full, int named) {
        List<Row> shorter = new ArrayList<>();
        for (Row row : data) {
            if (row.extent() < row.cells().size()) {
                return false;
            }
            if (row.extent() > 1 && row.extent() < named) {
                shorter.add(row);
            }
        }
        if (shorter.size() < Math.max(FEWEST_SHORT_ROWS, data.size() / 25) || full.isEmpty()) {
            return false;
        }
        return IntStream.range(0, named).noneMatch(c -> isShifted(c, full, shorter));
    }

    private static boolean isShifted(int column, List<Row> full, List<Row> shorter) {
        Set<Boolean> kinds = kinds(column, full);
        return kinds.size() == 1 && !kinds.containsAll(kinds(column, shorter));
    }

    /** Returns whether each value of a column is a quantity. */
    private static Set<Boolean> kinds(int column, List<Row> rows) {
        MissingValues missing = MissingValues.including(List.of());
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !missing.matches(cell))
                .map(Texts::isQuantity)
                .collect(Collectors.toSet());
    }

    private static boolean hasRowNames(List<Row> rows, int width) {
        Set<String> names = new HashSet<>();
        boolean lastUsed = false;
        for (Row row : rows) {
            if (row.cells().size() != width + 1 || row.cell(0).isEmpty() || !names.add(row.cell(0))) {
                return false;
            }
            lastUsed |= !row.cell(width).isEmpty();
        }
        return lastUsed;
    }

    /** An unquoted decimal comma also gives each row one field too many. It leaves digits on both of its sides. */
    private static boolean splitsNumber(List<Row> rows) {
        int width = rows.get(0).cells().size();
        for (int c = countsRows(rows) && width > 2 ? 1 : 0; c + 1 < width; c++) {
            int left = c;
            if (rows.stream().allMatch(row -> (row.cell(left) + "," + row.cell(left + 1)).matches("-?\\d+,\\d+"))) {
                return true;
            }
        }
        return false;
    }

    private static boolean countsRows(List<Row> rows) {
        return IntStream.range(0, rows.size()).allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1)));
    }

    /** Returns whether a row fits, given its fields and the position after the last one that is not empty. */
    boolean fits(int fields, int extent) {
        return fields >= fewest && extent <= most;
    }

    /** Returns whether a row that fits has empty fields to spare, of which a stray delimiter could be the cause. */
    boolean isPadded(int fields) {
        return fields > usual && !spareAllowed;
    }

    Fault misfit(long line, int fields) {
        return new Fault(
                line,
                Reason.UNREADABLE_SOURCE,
                "the row has " + Words.count(fields, "field") + ", but the header calls for "
                        + (fields < fewest ? named : most) + ".",
                fields < fewest
                        ? "Complete the row, with an empty field for each missing value, or check that the file is"
                                + " not cut short."
                        : "Put quotes around any value that contains the delimiter, or give " + Vocabulary.DELIMITER
                                + ".");
    }
}
