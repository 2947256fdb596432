package dev.fourfold.io.excel;

import dev.fourfold.io.source.Limits;
import dev.fourfold.io.table.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sheet's rows, with each cell as the text that it stands for. */
interface SheetRows extends Closeable {
    /** What a formula that was never calculated is given as. No real cell holds U+FFFF, which XML forbids. */
    String UNCALCULATED = "\uFFFF";

    /**
     * A row that is not empty.
     *
     * @param number its number in the sheet
     * @param cells its cells that are not empty, from left to right
     * @param hidden whether it is hidden or filtered out
     */
    record SheetRow(int number, List<Cell> cells, boolean hidden) {
        Row asText() {
            String[] texts = new String[cells.get(cells.size() - 1).column + 1];
            Arrays.fill(texts, "");
            cells.forEach(cell -> texts[cell.column] = cell.text);
            return new Row(number, Arrays.asList(texts));
        }
    }

    /**
     * A cell that is not empty.
     *
     * @param column its column, from 0
     * @param text its text, its number as stored, or its date in ISO form
     * @param isNumber whether the sheet stores it as a number, which then has a decimal point in every locale
     */
    record Cell(int column, String text, boolean isNumber) {}

    /** Returns the next row that is not empty, if there is one. */
    @Nullable
    SheetRow next() throws IOException;

    /** Returns the merged ranges, such as A2:A5, once the rows have all been read. */
    List<String> merges();

    /** Returns the column, from 0, of a reference such as AB12. */
    static int columnOf(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && column <= Limits.COLUMNS; i++) {
            column = 26 * column + (reference.charAt(i) & 0x1F);
        }
        return column - 1;
    }
}
