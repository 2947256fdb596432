package dev.fourfold.io;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Origin;
import dev.fourfold.error.InputException;
import dev.fourfold.io.source.ColumnNames;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.source.Replay;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Reads delimited text, Excel workbooks (.xlsx, .xls), Stata (.dta), SPSS (.sav, .zsav), SAS (.sas7bdat, .xpt), dBase,
 * JSON and Parquet files, plain or gzipped, and folders of Parquet files. The format is told by the content.
 *
 * <p>Nothing is read until an analysis says which columns it needs, and only those are kept. Whatever is passed over or
 * assumed is listed in {@link Origin#remarks()}. What cannot be told from the file is an {@link InputException} that
 * names the {@link ReadOptions option} that settles it.
 */
public final class DataFiles {
    private DataFiles() {}

    /** Returns a source that reads this file, and works out its dialect. */
    public static DataSource read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Returns a source that reads this file afresh for each analysis. */
    public static DataSource read(Path file, ReadOptions options) {
        requireNonNull(options);
        String name = Objects.toString(file.getFileName(), file.toString());
        return new Source(name, options, reading -> new FileLoader(reading).load(file));
    }

    /**
     * Returns a source that reads this stream, and leaves it open. A stream of up to 16 MB serves any number of
     * analyses, and a longer one serves one.
     *
     * @param name what messages call the stream, such as "standard input"
     */
    public static DataSource read(InputStream stream, String name, ReadOptions options) {
        requireNonNull(name);
        requireNonNull(options);
        Replay replay = new Replay(requireNonNull(stream));
        return new Source(name, options, reading -> {
            synchronized (replay) {
                return new FileLoader(reading).load(replay.open(reading));
            }
        });
    }

    private record Source(String name, ReadOptions options, Function<Reading, Dataset> reader) implements DataSource {
        @Override
        public Dataset load(Load request) {
            return reader.apply(new Reading(name, options, request));
        }

        @Override
        public List<String> columnNames() {
            return ColumnNames.of(name, options, reader);
        }
    }
}
