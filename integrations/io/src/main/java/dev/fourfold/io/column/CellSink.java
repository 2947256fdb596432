package dev.fourfold.io.column;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import java.util.BitSet;

/** Takes a column cell by cell, for sources in which every row is data. Its text is read as a text file's would be. */
public final class CellSink {
    private static final int RUN = 1024;

    private final RawColumn column;
    private final Cells cells = new Cells();
    private int rows;

    /** Creates the wanted column with this index. */
    public CellSink(Reading reading, int wanted, String name, Decoder decoder) {
        column = new RawColumn(reading, wanted, name, NumberStyle.of(reading.options()), decoder);
        cells.resize(RUN);
    }

    /** Adds a number, or a missing value if it is NaN. */
    public void addNumber(double value) {
        cells.setNumber(rows, value);
        advance();
    }

    public void addText(byte[] bytes, int from, int to) {
        cells.setText(rows, bytes, from, to);
        advance();
    }

    private void advance() {
        if (++rows == RUN || cells.textBytes() > Limits.FIELD_BYTES) {
            flush();
        }
    }

    private void flush() {
        column.accept(cells, rows, rows);
        cells.clear();
        rows = 0;
    }

    public ColumnBuilder build() {
        flush();
        column.interpret(text -> false);
        return column.build(new BitSet());
    }
}
