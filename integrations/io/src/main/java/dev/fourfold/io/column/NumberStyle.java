package dev.fourfold.io.column;

import dev.fourfold.io.ReadOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * What is known of a column's decimal mark before the column is read.
 *
 * @param mark the likely mark
 * @param basis how far it can be trusted for a number such as 1.234, if the column itself proves nothing
 * @param commaGroups whether 1,234 may be taken for thousands without proof from the column
 */
public record NumberStyle(char mark, Basis basis, boolean commaGroups) {
    /** The grounds for a decimal mark. */
    public enum Basis {
        /** The analyst gave it. */
        GIVEN,
        /** Other numbers show it, or it is the usual one. */
        SOUND,
        /** Only the delimiter points to it, so the analyst is told. */
        ASSUMED,
        /** The file points both ways, so the analyst is asked. */
        DOUBTFUL
    }

    /** Returns the style of text in a source that stores real numbers as numbers. */
    public static NumberStyle of(ReadOptions options) {
        return new NumberStyle(
                options.decimal().orElse('.'), options.decimal().isPresent() ? Basis.GIVEN : Basis.SOUND, false);
    }

    /** Returns the style of each of these columns of a text file, going by its first rows. */
    public static List<NumberStyle> of(ReadOptions options, char delimiter, List<List<String>> rows, int[] positions) {
        if (options.decimal().isPresent()) {
            return Collections.nCopies(positions.length, of(options));
        }
        BitSet points = columnsProving('.', rows);
        BitSet commas = columnsProving(',', rows);
        NumberStyle ofFile = ofFile(delimiter, !points.isEmpty(), !commas.isEmpty());
        List<NumberStyle> styles = new ArrayList<>();
        for (int position : positions) {
            // Where a column has both marks, the rarer one is the mistake to report.
            boolean comma = commas.get(position) && (!points.get(position) || commaIsCommoner(rows, position));
            styles.add(
                    points.get(position) || commas.get(position)
                            ? new NumberStyle(comma ? ',' : '.', Basis.SOUND, ofFile.commaGroups)
                            : ofFile);
        }
        return styles;
    }

    private static boolean commaIsCommoner(List<List<String>> rows, int position) {
        int lead = 0;
        for (List<String> row : rows) {
            String cell = position < row.size() ? row.get(position) : "";
            lead += (proves(cell, ',') ? 1 : 0) - (proves(cell, '.') ? 1 : 0);
        }
        return lead > 0;
    }

    private static NumberStyle ofFile(char delimiter, boolean points, boolean commas) {
        if (!commas) {
            return delimiter == ';' && !points
                    ? new NumberStyle(',', Basis.ASSUMED, false)
                    : new NumberStyle('.', Basis.SOUND, points && delimiter == ',');
        }
        if (delimiter == ',') {
            // A quoted "1,2" may be a list of codes, so it casts doubt but does not decide for other columns.
            return new NumberStyle('.', points ? Basis.SOUND : Basis.DOUBTFUL, false);
        }
        return new NumberStyle(',', points ? Basis.DOUBTFUL : Basis.SOUND, false);
    }

    private static BitSet columnsProving(char mark, List<List<String>> rows) {
        BitSet columns = new BitSet();
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                if (!columns.get(c) && proves(row.get(c), mark)) {
                    columns.set(c);
                }
            }
        }
        return columns;
    }

    /** The mark must be there to see: 1.234.567 is a number only with a decimal comma, but may well be a code. */
    private static boolean proves(String cell, char mark) {
        Numeral numeral = cell.indexOf(mark) < 0 ? null : Numeral.parse(cell);
        return numeral != null && numeral.unit().isEmpty() && numeral.proves(mark);
    }
}
