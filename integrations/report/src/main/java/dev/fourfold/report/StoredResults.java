package dev.fourfold.report;

import dev.fourfold.error.InputException;
import dev.fourfold.report.stored.JsonDocument;
import dev.fourfold.report.stored.ResultReader;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Opens the JSON that {@link Format#JSON} wrote, in this release or an earlier one. It needs neither the data nor the
 * plugins that gave the result.
 *
 * <pre>{@code
 * Analysis analysis = (Analysis) StoredResults.parse(json);
 * }</pre>
 *
 * <p>An {@link Analysis} or {@link StudyResults} comes back as one, and any other result as a plain {@link Result}. Each renders as the
 * original did, in every format. The objects in {@link Findings#details} are not stored, and
 * nor is the whole covariance of a model of over 300 terms, which a note in the stored result then says.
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
}
