package dev.fourfold.io.excel;

import dev.fourfold.data.Control;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SharedFormulaRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet in an Excel 97-2003 workbook. Programs write cells in any order, so these are indexed first. */
final class XlsRows implements SheetRows {
    private static final int ARRAY_FORMULA = 0x221;
    private static final int DATA_TABLE = 0x236;

    /** Text with formatting of its own, which starts as a label does. POI has no class for it. */
    private static final short RICH_LABEL = 0xD6;

    private final XlsWorkbook workbook;
    private final Reading reading;
    private final XlsRecords records;
    private final List<String> merges = new ArrayList<>();
    private final BitSet hidden = new BitSet();

    /** Each record of cells, as its row in the high half and its position in the low one. */
    private final long[] index;

    private int done;

    XlsRows(XlsWorkbook workbook, int start, Reading reading) {
        this.workbook = workbook;
        this.reading = reading;
        records = workbook.recordsFrom(start);
        LongStream.Builder found = LongStream.builder();
        // A chart within the sheet has a start, an end and numbers of its own.
        int depth = 0;
        do {
            short type = records.next();
            depth += type == BOFRecord.sid ? 1 : type == EOFRecord.sid ? -1 : 0;
            if (depth == 1) {
                survey(type, found);
            }
        } while (depth > 0);
        index = found.build().sorted().toArray();
    }

    private void survey(short type, LongStream.Builder found) {
        switch (type) {
            case NumberRecord.sid,
                    RKRecord.sid,
                    MulRKRecord.sid,
                    LabelSSTRecord.sid,
                    LabelRecord.sid,
                    RICH_LABEL,
                    BoolErrRecord.sid,
                    FormulaRecord.sid ->
                found.add((long) records.parse(RecordInputStream::readUShort) << 32 | records.position());
            case RowRecord.sid -> {
                RowRecord row = records.parse(RowRecord::new);
                hidden.set(row.getRowNumber(), row.getZeroHeight());
            }
            case MergeCellsRecord.sid -> {
                MergeCellsRecord merged = records.parse(MergeCellsRecord::new);
                for (int i = 0; i < merged.getNumAreas(); i++) {
                    merges.add(merged.getAreaAt(i).formatAsString());
                }
            }
            default -> {}
        }
    }

    @Override
    public @Nullable SheetRow next() {
        while (done < index.length) {
            Control.checkpoint(0);
            int row = (int) (index[done] >> 32);
            // As in Excel, the last value written to a cell counts.
            Map<Integer, Cell> cells = new TreeMap<>();
            for (; done < index.length && index[done] >> 32 == row; done++) {
                read(records.moveTo((int) index[done])).forEach(cell -> cells.put(cell.column(), cell));
            }
            cells.values().removeIf(cell -> cell.text().isEmpty());
            if (!cells.isEmpty()) {
                return new SheetRow(row + 1, List.copyOf(cells.values()), hidden.get(row));
            }
        }
        return null;
    }

    private List<Cell> read(short type) {
        // Every record of cells starts with the row, the column and the style.
        int[] start = records.parse(in -> new int[] {in.readUShort(), in.readUShort(), in.readUShort()});
        int column = start[1];
        int style = start[2];
        if (type == MulRKRecord.sid) {
            MulRKRecord run = records.parse(MulRKRecord::new);
            return records.parse(in -> IntStream.range(0, run.getNumColumns())
                    .mapToObj(i -> number(column + i, run.getRKNumberAt(i), run.getXFAt(i) & 0xFFFF))
                    .toList());
        }
        return List.of(
                switch (type) {
                    case NumberRecord.sid ->
                        number(column, records.parse(NumberRecord::new).getValue(), style);
                    case RKRecord.sid ->
                        number(column, records.parse(RKRecord::new).getRKNumber(), style);
                    case LabelSSTRecord.sid ->
                        text(
                                column,
                                sharedString(records.parse(LabelSSTRecord::new).getSSTIndex()));
                    case BoolErrRecord.sid -> {
                        BoolErrRecord cell = records.parse(BoolErrRecord::new);
                        yield cell.isBoolean()
                                ? truth(column, cell.getBooleanValue())
                                : error(column, cell.getErrorValue());
                    }
                    case FormulaRecord.sid -> result(column, records.parse(FormulaRecord::new), style);
                    default -> text(column, records.parse(XlsRows::label));
                });
    }

    private static String label(RecordInputStream in) {
        in.readFully(new byte[6]);
        return Decoder.tidy(in.readString());
    }

    private Cell result(int column, FormulaRecord formula, int style) {
        return switch (formula.getCachedResultType()) {
            case NUMERIC -> number(column, formula.getValue(), style);
            case BOOLEAN -> truth(column, formula.getCachedBooleanValue());
            case ERROR -> error(column, formula.getCachedErrorValue());
            default -> text(column, formula.hasCachedResultString() ? followingString() : "");
        };
    }

    /** A formula's text is in a record of its own, after any that says which cells share the formula. */
    private String followingString() {
        short type = records.next();
        if (type == SharedFormulaRecord.sid || type == ARRAY_FORMULA || type == DATA_TABLE) {
            type = records.next();
        }
        return type == StringRecord.sid
                ? Decoder.tidy(records.parse(StringRecord::new).getString())
                : UNCALCULATED;
    }

    private String sharedString(int number) {
        if (number < 0 || number >= workbook.strings.size()) {
            throw reading.damaged("a cell refers to a string that is not there");
        }
        return workbook.strings.get(number);
    }

    private Cell number(int column, double value, int style) {
        return Double.isFinite(value)
                ? workbook.styles.number(column, Words.exactly(value), style)
                : text(column, "#NUM!");
    }

    private static Cell truth(int column, boolean value) {
        return text(column, value ? "TRUE" : "FALSE");
    }

    private static Cell error(int column, int code) {
        return text(
                column,
                FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#VALUE!");
    }

    private static Cell text(int column, String text) {
        return new Cell(column, text, false);
    }

    @Override
    public List<String> merges() {
        return merges;
    }

    @Override
    public void close() {}
}
