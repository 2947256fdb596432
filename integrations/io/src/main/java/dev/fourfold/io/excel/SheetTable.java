package dev.fourfold.io.excel;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.Cells;
import dev.fourfold.io.column.NumberStyle;
import dev.fourfold.io.excel.SheetRows.Cell;
import dev.fourfold.io.excel.SheetRows.SheetRow;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.table.Chunk;
import dev.fourfold.io.table.Row;
import dev.fourfold.io.table.RowHint;
import dev.fourfold.io.table.Table;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes the rows below a sheet's header to a {@link Table}. */
final class SheetTable {
    private static final int CHUNK_ROWS = 4096;

    private final Reading reading;
    private final Row header;
    private final int[] positions;
    private final Table table;

    private Chunk chunk;

    /** The sheet's row that is line 0 of the chunk. */
    private int firstNumber;

    private int lastNumber;
    private boolean afterNote;
    private int hidden;

    /** Creates a table whose data follow the row with this number. */
    SheetTable(Reading reading, Row header, int[] positions, int preambleEnd) {
        this.reading = reading;
        this.header = header;
        this.positions = positions;
        lastNumber = preambleEnd;
        firstNumber = preambleEnd + 1;
        List<String> names = Arrays.stream(positions).mapToObj(header::cell).toList();
        List<NumberStyle> styles = Collections.nCopies(positions.length, NumberStyle.of(reading.options()));
        table = new Table(reading, names, styles, Decoder.utf8(reading), firstNumber);
        chunk = table.newChunk();
    }

    void add(SheetRow row) {
        boolean gap = row.number() > lastNumber + 1;
        for (int empty = lastNumber + 1; empty < row.number(); empty++) {
            chunk.skipRow(empty - firstNumber, Chunk.Skip.EMPTY);
        }
        if (row.number() - firstNumber >= CHUNK_ROWS) {
            chunk.end(row.number() - firstNumber);
            table.accept(chunk);
            chunk = table.newChunk();
            firstNumber = row.number();
        }
        int line = row.number() - firstNumber;
        int index = chunk.beginRow();

        lastNumber = row.number();
        if (repeatsHeader(row)) {
            chunk.skipRow(line, Chunk.Skip.HEADER);
        } else if (row.cells().size() == 1
                && RowHint.isComment(row.cells().get(0).text())) {
            chunk.skipRow(line, Chunk.Skip.COMMENT);
        } else {
            for (int c = 0; c < positions.length; c++) {
                store(row, c, index);
            }
            hidden += row.hidden() ? 1 : 0;
            chunk.keepRow(
                    line,
                    mark(row, gap),
                    !header.cell(row.cells().get(0).column()).equals(header.lead()));
        }
    }

    private boolean repeatsHeader(SheetRow row) {
        return row.cells().size() > 1
                && row.cells().stream().allMatch(cell -> cell.text().equals(header.cell(cell.column())))
                && row.cells().size() == header.filled();
    }

    private RowHint mark(SheetRow row, boolean gap) {
        afterNote = row.cells().size() <= 2 && RowHint.isNote(row.asText(), header.filled(), gap || afterNote);
        RowHint mark = afterNote ? RowHint.NOTE : RowHint.NONE;
        for (Cell cell : row.cells()) {
            mark = cell.isNumber() ? mark : mark.or(RowHint.of(cell.text()));
        }
        return mark;
    }

    private void store(SheetRow row, int wanted, int index) {
        int found = Collections.binarySearch(
                row.cells(), new Cell(positions[wanted], "", false), Comparator.comparingInt(Cell::column));
        Cells cells = chunk.column(wanted);
        if (found < 0) {
            cells.setNumber(index, Double.NaN);
            return;
        }
        Cell cell = row.cells().get(found);
        if (cell.text().equals(SheetRows.UNCALCULATED)) {
            throw reading.errorAtLine(
                    row.number(),
                    Reason.BAD_VALUE,
                    "the formula in column " + Words.quote(header.cell(cell.column())) + " has never been calculated.",
                    "Open the workbook in a spreadsheet program, and save it again.");
        }
        double number = cell.isNumber() ? Decimals.parse(cell.text()) : Double.NaN;
        // From 2^53 on, the stored digits of a whole number say more than its double does.
        if (Math.abs(number) < 0x1p53) {
            cells.setNumber(index, number);
        } else {
            byte[] text = cell.text().getBytes(StandardCharsets.UTF_8);
            cells.setText(index, text, 0, text.length);
        }
    }

    List<ColumnBuilder> finish(List<String> merges) {
        table.accept(chunk);
        if (hidden > 0) {
            reading.remark("The sheet hides or filters out " + Words.count(hidden, "row") + ". Hidden rows count too.");
        }
        merges.stream()
                .filter(this::mergesWantedRows)
                .findFirst()
                .ifPresent(range -> reading.remark("Merged cells such as " + range + " give their value to their"
                        + " first row only, and the others count as missing. Unmerge them, and fill in every row."));
        return table.finish();
    }

    private boolean mergesWantedRows(String range) {
        Matcher rows = Pattern.compile("[A-Z]+(\\d{1,9}):[A-Z]+(\\d{1,9})").matcher(range);
        return rows.matches()
                && Integer.parseInt(rows.group(1)) > header.line()
                && !rows.group(1).equals(rows.group(2))
                && Arrays.stream(positions).anyMatch(position -> position == SheetRows.columnOf(range));
    }
}
