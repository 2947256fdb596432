package dev.fourfold.io.sas;

import com.epam.parso.Column;
import com.epam.parso.ColumnFormat;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.source.ColumnNames;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.QuietLogging;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a .sas7bdat file. parso logs most failures and carries on with what it has, so the rows and pages that it
 * delivers are checked against the header.
 */
public final class SasReader {
    private final Reading reading;
    private final Pages in;

    private SasReader(InputStream bytes, Reading reading) throws IOException {
        this.reading = reading;
        in = new Pages(bytes, reading);
    }

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        QuietLogging.start();
        SasReader reader = new SasReader(bytes, reading);
        try {
            return reader.read();
        } catch (InputException | Fault | ColumnNames.Found e) {
            throw e;
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            throw reader.in.ended ? reading.cutShort() : reading.damaged("its pages are not laid out as SAS does it");
        }
    }

    private List<ColumnBuilder> read() throws IOException {
        SasFileReader file = new SasFileReaderImpl(in, true);
        SasFileProperties header = file.getSasFileProperties();
        in.rethrow();
        if (header.getColumnsCount() > Limits.COLUMNS) {
            throw Limits.manyColumns(Fault.NO_LINE);
        }
        if (file.getColumns().isEmpty() || file.getColumns().size() != header.getColumnsCount()) {
            throw in.ended
                    ? reading.cutShort()
                    : reading.failure(
                            Reason.UNREADABLE_SOURCE,
                            "Cannot read the columns of " + reading.name()
                                    + ": it is damaged, or SAS did not write it.",
                            "Export it again from SAS, or as CSV, .dta or .sav.");
        }
        if (header.getRowLength() <= 0 || header.getRowLength() > Limits.ROW_BYTES || header.getRowCount() < 0) {
            throw reading.damaged("its header gives impossible sizes");
        }
        Decoder decoder = Decoder.of(reading, charset(header.getEncoding()));
        List<String> names = file.getColumns().stream().map(Column::getName).toList();
        List<Column> wanted = Arrays.stream(decoder.positionsIn(names))
                .mapToObj(file.getColumns()::get)
                .toList();
        List<String> formats =
                wanted.stream().map(column -> column.getFormat().getName()).toList();
        List<SasColumn> columns = new ArrayList<>();
        for (Column column : wanted) {
            boolean isText = !column.getType().equals(Number.class);
            columns.add(new SasColumn(new TypedColumn(reading, columns.size(), column.getName(), isText, decoder)));
            // With no format parso leaves the numbers as they are. It knows only some of the formats for dates.
            column.setFormat(new ColumnFormat(""));
        }
        long rows = readRows(file, wanted.stream().map(Column::getName).toList(), columns);
        in.transferTo(OutputStream.nullOutputStream());
        in.rethrow();
        if (in.count < header.getPageCount() || (!header.isCompressed() && in.rows < header.getRowCount())) {
            throw reading.cutShort();
        }
        long deleted = header.getRowCount() - rows;
        if (header.isCompressed() && deleted != in.deletedRows) {
            throw reading.damaged("its header miscounts the rows");
        }
        if (deleted > 0) {
            reading.remark("Passed over " + Words.count(deleted, "row") + " that SAS has marked as deleted.");
        }
        List<TypedColumn> variables = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            // Formats and labels that were added to an existing data set follow its rows.
            Column column = wanted.get(c);
            String added = column.getFormat().getName();
            variables.add(columns.get(c).finish(added.isEmpty() ? formats.get(c) : added));
            reading.labelColumn(column.getName(), Decoder.tidy(Objects.toString(column.getLabel(), "")));
        }
        return TypedColumn.buildAll(variables);
    }

    private static @Nullable Charset charset(@Nullable String name) {
        // Files that claim plain ASCII often hold more.
        return name == null || name.equals("US-ASCII") || !Charset.isSupported(name) ? null : Charset.forName(name);
    }

    /** Returns how many rows were read. parso gives null for a deleted one, or in a compressed file never sees it. */
    private long readRows(SasFileReader file, List<String> wanted, List<SasColumn> columns) throws IOException {
        SasFileProperties header = file.getSasFileProperties();
        // parso fills only the first place of a name that is wanted twice.
        int[] places = wanted.stream().mapToInt(wanted::indexOf).toArray();
        long mostAbsent = header.isCompressed() ? 0 : header.getDeletedRowCount();
        long absent = 0;
        long given = 0;
        for (; given + in.deletedRows < header.getRowCount(); given++) {
            boolean exhausted = in.ended;
            Object[] row = file.readNext(wanted);
            if (row == null && (exhausted || ++absent > mostAbsent)) {
                in.rethrow();
                throw reading.cutShort();
            }
            for (int c = 0; row != null && c < places.length; c++) {
                add(columns.get(c), row[places[c]]);
            }
        }
        return given - absent;
    }

    private static void add(SasColumn column, @Nullable Object value) {
        if (column.isText()) {
            byte[] text = value instanceof byte[] bytes ? bytes : new byte[0];
            column.addText(text, 0, text.length);
        } else {
            column.addNumber(value == null ? Double.NaN : ((Number) value).doubleValue());
        }
    }
}
