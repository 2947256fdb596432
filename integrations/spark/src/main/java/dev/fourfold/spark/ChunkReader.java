package dev.fourfold.spark;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.DateOrder;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.source.Remark;
import dev.fourfold.io.text.TextPart;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads part of a file with the local reader, and refuses where only the whole file could show what a row is. */
record ChunkReader(
        Wanted wanted,
        @Nullable String sheet,
        @Nullable Character delimiter,
        @Nullable Character decimal,
        @Nullable String encoding,
        @Nullable DateOrder dateOrder)
        implements Serializable {
    /** One value is hardly ever larger than the sum of this many others, unless it is their total. */
    private static final int MANY_ADDENDS = 50;

    /**
     * Where a chunk lies.
     *
     * @param headLines the lines of the file's head, which stand before the chunk's own
     * @param linesBefore the lines of the file before the chunk's own
     * @param first whether the head's rows belong to this chunk
     */
    record Place(String file, long headLines, long linesBefore, boolean first, boolean last) {
        long lineInFile(long line) {
            return first || line <= headLines ? line : line - headLines + linesBefore;
        }
    }

    static ChunkReader of(Load request, ReadOptions options) {
        return new ChunkReader(
                Wanted.of(request),
                options.sheet().orElse(null),
                options.delimiter().orElse(null),
                options.decimal().orElse(null),
                options.encoding().map(Charset::name).orElse(null),
                options.dateOrder().orElse(null));
    }

    boolean hasOptions() {
        return Stream.of(sheet, delimiter, decimal, encoding, dateOrder).anyMatch(Objects::nonNull);
    }

    private ReadOptions options() {
        ReadOptions options = ReadOptions.defaults();
        options = sheet == null ? options : options.sheet(sheet);
        options = delimiter == null ? options : options.delimiter(delimiter);
        options = decimal == null ? options : options.decimal(decimal);
        options = encoding == null ? options : options.encoding(Charset.forName(encoding));
        return dateOrder == null ? options : options.dateOrder(dateOrder);
    }

    Quoting quoting() {
        return new Quoting(delimiter == null ? ",;\t|" : delimiter.toString());
    }

    /** Reads a whole file. One without rows, as Spark writes for an empty partition, gives no piece. */
    Optional<Piece> whole(InputStream in, String file) {
        try (Dataset local = DataFiles.read(in, file, options()).load(wanted.load())) {
            return Optional.of(
                    new Piece(local.columns(), Batches.of(local), local.origin().remarks()));
        } catch (InputException e) {
            return noneIfEmpty(e);
        }
    }

    /** Reads the file's head and the rows that follow it in the text. */
    Optional<Piece> chunk(byte[] text, Place place) throws IOException {
        if (place.first() && place.last()) {
            return whole(new ByteArrayInputStream(text), place.file());
        }
        Reading reading = new Reading(place.file(), options(), wanted.load());
        reading.numberLines(place::lineInFile);
        try (Dataset local = TextPart.read(text, reading)) {
            List<Batch> batches = Batches.of(local);
            checkRemarks(reading.remarksWithKinds(), place);
            checkLastRow(local, batches, place);
            int from = 0;
            while (!place.first() && from < local.rowCount() && reading.lines().line(from) <= place.headLines()) {
                from++;
            }
            List<Batch> own = Batches.slice(batches, from, local.rowCount());
            return Optional.of(new Piece(local.columns(), own, reading.remarks(), reading.conventions()));
        } catch (InputException e) {
            return noneIfEmpty(e);
        }
    }

    private static Optional<Piece> noneIfEmpty(InputException error) {
        if (error.reason() == Reason.NO_DATA) {
            return Optional.empty();
        }
        throw error;
    }

    private static void checkRemarks(List<Remark> remarks, Place place) {
        for (Remark remark : remarks) {
            if (remark.kind() == Remark.Kind.TOTALS || (!place.last() && remark.kind() == Remark.Kind.FOOTNOTES)) {
                throw doubt(remark.line().orElseThrow(), place);
            }
        }
    }

    private static void checkLastRow(Dataset local, List<Batch> batches, Place place) {
        Batch last = batches.get(batches.size() - 1);
        for (int c = 0; place.last() && c < last.width(); c++) {
            int column = c;
            double value = last.column(c)[last.size() - 1];
            double[] positive = batches.stream()
                    .flatMapToDouble(batch -> Arrays.stream(batch.column(column)))
                    .filter(number -> number > 0)
                    .toArray();
            if (local.columns().get(c).type() == Column.Type.NUMBER
                    && positive.length > MANY_ADDENDS
                    && value >= Arrays.stream(positive).sum() - value) {
                throw doubt(local.origin().line(local.rowCount() - 1).orElseThrow(), place);
            }
        }
    }

    private static InputException doubt(long line, Place place) {
        return new InputException(
                        Reason.UNREADABLE_SOURCE,
                        "At line " + line + " of " + place.file()
                                + ": this looks like a total or a note, and Spark, which"
                                + " reads a large file in parts, cannot check that it is.",
                        "Remove such rows, or if they are subjects, save the data as Parquet.")
                .with("source", place.file());
    }
}
