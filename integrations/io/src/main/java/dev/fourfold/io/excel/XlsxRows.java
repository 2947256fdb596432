package dev.fourfold.io.excel;

import com.google.common.primitives.Ints;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a sheet in an .xlsx workbook. */
final class XlsxRows implements SheetRows {
    /** Sixteen times what Excel allows, as in the largest sheets of LibreOffice. */
    private static final int LAST_ROW = 1 << 24;

    private final Xml xml;
    private final XlsxWorkbook workbook;
    private final Reading reading;
    private final List<String> merges = new ArrayList<>();
    private int number;

    XlsxRows(Xml xml, XlsxWorkbook workbook, Reading reading) {
        this.xml = xml;
        this.workbook = workbook;
        this.reading = reading;
    }

    @Override
    public @Nullable SheetRow next() throws IOException {
        while (xml.nextWithin(0)) {
            if (xml.is("mergeCell")) {
                merges.add(xml.attribute("ref"));
            } else if (xml.is("row") && xml.depth() == 3) {
                SheetRow row = readRow();
                if (!row.cells().isEmpty()) {
                    return row;
                }
            }
        }
        return null;
    }

    @Override
    public List<String> merges() {
        return merges;
    }

    private SheetRow readRow() throws IOException {
        int previous = number;
        number = xml.attribute("r").isEmpty() ? previous + 1 : index(xml.attribute("r"));
        if (number <= previous || number > LAST_ROW) {
            throw reading.damaged("a sheet's rows are out of order or range");
        }
        boolean hidden = xml.flag("hidden");
        List<Cell> cells = new ArrayList<>();
        int column = -1;
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            if (xml.is("c")) {
                column = nextColumn(column);
                Cell cell = readCell(column);
                if (!cell.text().isEmpty()) {
                    cells.add(cell);
                }
            }
        }
        return new SheetRow(number, cells, hidden);
    }

    private int nextColumn(int previous) {
        String reference = xml.attribute("r");
        int column = reference.isEmpty() ? previous + 1 : SheetRows.columnOf(reference);
        if (column >= Limits.COLUMNS) {
            throw Limits.manyColumns(number);
        }
        if (column <= previous) {
            throw reading.damaged("the cells of row " + number + " are out of order");
        }
        return column;
    }

    private Cell readCell(int column) throws IOException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = null;
        boolean formula = false;
        int depth = xml.depth();
        while (xml.nextWithin(depth)) {
            formula |= xml.is("f");
            if (xml.is("v") || xml.is("is")) {
                value = Decoder.tidy(xml.text());
            }
        }
        if (value == null || value.isEmpty()) {
            return new Cell(column, formula && (value == null || !type.equals("str")) ? UNCALCULATED : "", false);
        }
        return switch (type) {
            case "s" -> new Cell(column, sharedString(index(value)), false);
            case "b" -> new Cell(column, value.equals("1") || value.equals("true") ? "TRUE" : "FALSE", false);
            case "", "n" ->
                style.isEmpty() ? new Cell(column, value, true) : workbook.styles.number(column, value, index(style));
            default -> new Cell(column, value, false);
        };
    }

    private String sharedString(int index) {
        if (index >= workbook.strings.size()) {
            throw reading.damaged("row " + number + " refers to a string that is not there");
        }
        return workbook.strings.get(index);
    }

    private int index(String digits) {
        Integer index = Ints.tryParse(digits);
        if (index == null || index < 0) {
            throw reading.damaged(Words.quote(digits) + " stands where a sheet should have a whole number");
        }
        return index;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
