package dev.fourfold.report;

import dev.fourfold.error.InputException;
import dev.fourfold.report.stored.JsonDocument;
import dev.fourfold.report.stored.ResultReader;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * Opens the JSON that {@link Format#JSON} wrote, in this release or an earlier one. It needs neither the data nor the
 * plugins that gave the result.
 *
 * <pre>{@code
 * Analysis analysis = (Analysis) StoredResults.parse(json);
 * }</pre>
 *
 * <p>An {@link Analysis} comes back as one, and any other result as a plain {@link Result}. Either renders as the
 * original did, in every format. The objects in {@link Findings#details} are not stored.
 *
 * <p>Each method throws an {@link InputException} if the text is no result, is over 256 MB, or is in a later format.
 *
 * @since 0.2.0
 */
public final class StoredResults {
    private StoredResults() {}

    /** Returns the result in a file. */
    public static Result read(Path file) {
        return ResultReader.read(JsonDocument.read(file));
    }

    /**
     * Returns the result in a stream, which is read to its end and left open.
     *
     * @param name what messages call the stream
     */
    public static Result read(InputStream in, String name) {
        return ResultReader.read(JsonDocument.read(in, name));
    }

    /** Returns the result in a text. */
    public static Result parse(String json) {
        return ResultReader.read(JsonDocument.parse(json, "the text"));
    }

    /** Returns each result of a whole study under its name, in order. A single result has the name {@code main}. */
    public static Map<String, Result> readAll(Path file) {
        return ResultReader.readAll(JsonDocument.read(file));
    }

    /** Does what {@link #readAll(Path)} does, with a stream. */
    public static Map<String, Result> readAll(InputStream in, String name) {
        return ResultReader.readAll(JsonDocument.read(in, name));
    }
}
