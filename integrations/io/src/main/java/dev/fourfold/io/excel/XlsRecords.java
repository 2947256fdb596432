package dev.fourfold.io.excel;

import dev.fourfold.io.source.Reading;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import org.apache.poi.hssf.record.RecordInputStream;

/** Steps through the records of an .xls workbook, so that POI need parse only those that hold data. */
final class XlsRecords {
    private static final int HEADER = 4;

    private final ByteBuffer bytes;
    private final Reading reading;
    private int position;
    private int next;

    XlsRecords(byte[] bytes, int start, Reading reading) {
        this.bytes = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.reading = reading;
        next = start;
    }

    /** Moves to the next record, and returns its type. */
    short next() {
        return moveTo(next);
    }

    /** Moves to the record at this position, and returns its type. */
    short moveTo(int start) {
        if (start < 0 || start > bytes.limit() - HEADER || start + HEADER + bytes.getChar(start + 2) > bytes.limit()) {
            throw reading.cutShort();
        }
        position = start;
        next = start + HEADER + bytes.getChar(start + 2);
        return bytes.getShort(start);
    }

    int position() {
        return position;
    }

    /** Parses the record and its continuations. POI has no one exception for a record that makes no sense. */
    <T> T parse(Function<RecordInputStream, T> parser) {
        try {
            RecordInputStream in =
                    new RecordInputStream(new ByteArrayInputStream(bytes.array(), position, bytes.limit() - position));
            in.nextRecord();
            return parser.apply(in);
        } catch (RuntimeException e) {
            throw reading.damaged("a record is not laid out as Excel does it");
        }
    }
}
