package dev.fourfold.io.sas;

import com.epam.parso.Column;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.column.Variable;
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
import java.util.Date;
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
        List<String> wanted = new ArrayList<>();
        List<Variable> variables = new ArrayList<>();
        for (int position : decoder.positionsIn(names)) {
            boolean isText = !file.getColumns().get(position).getType().equals(Number.class);
            variables.add(new Variable(reading, wanted.size(), names.get(position), isText, decoder));
            reading.labelColumn(
                    names.get(position),
                    Decoder.tidy(
                            Objects.toString(file.getColumns().get(position).getLabel(), "")));
            wanted.add(names.get(position));
        }
        readRows(file, wanted, variables);
        in.transferTo(OutputStream.nullOutputStream());
        in.rethrow();
        if (in.count < header.getPageCount() || (!header.isCompressed() && in.rows < header.getRowCount())) {
            throw reading.cutShort();
        }
        return Variable.buildAll(variables);
    }

    private static @Nullable Charset charset(@Nullable String name) {
        // Files that claim plain ASCII often hold more.
        return name == null || name.equals("US-ASCII") || !Charset.isSupported(name) ? null : Charset.forName(name);
    }

    private void readRows(SasFileReader file, List<String> wanted, List<Variable> variables) throws IOException {
        SasFileProperties header = file.getSasFileProperties();
        // parso fills only the first place of a name that is wanted twice.
        int[] places = wanted.stream().mapToInt(wanted::indexOf).toArray();
        long absent = 0;
        for (long r = 0; r < header.getRowCount(); r++) {
            boolean exhausted = in.ended;
            Object[] row = file.readNext(wanted);
            if (row == null && (exhausted || ++absent > header.getDeletedRowCount())) {
                in.rethrow();
                throw reading.cutShort();
            }
            for (int c = 0; row != null && c < places.length; c++) {
                add(variables.get(c), row[places[c]]);
            }
        }
        if (absent > 0) {
            reading.remark("Passed over " + Words.count(absent, "row") + " that SAS has marked as deleted.");
        }
    }

    private static void add(Variable variable, @Nullable Object value) {
        if (variable.isText()) {
            byte[] text = value instanceof byte[] bytes ? bytes : new byte[0];
            variable.text().addText(text, 0, text.length);
        } else if (value instanceof Date date) {
            variable.numbers().add(date.toInstant());
        } else {
            variable.numbers().addNumber(value instanceof Number number ? number.doubleValue() : Double.NaN);
        }
    }
}
