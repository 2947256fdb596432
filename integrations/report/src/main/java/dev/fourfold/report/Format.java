package dev.fourfold.report;

import dev.fourfold.report.export.CsvOutput;
import dev.fourfold.report.export.JsonOutput;
import dev.fourfold.report.layout.Controls;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.text.MarkdownOutput;
import dev.fourfold.report.text.TextOutput;
import dev.fourfold.result.Result;
import java.io.IOException;

/**
 * The ways to print a result. Output is the same in every locale, and its lines end in a line feed.
 *
 * <pre>{@code
 * Format.TEXT.write(analysis, System.out);
 * String json = Format.JSON.render(analysis);
 * }</pre>
 */
public enum Format {
    /** For a terminal of 80 columns, rounded as a journal would. */
    TEXT,
    /** One object that holds everything, at full precision. */
    JSON,
    /**
     * One table at full precision: the estimates and tests or, for a result that has neither, its main table. It has
     * no place for warnings and refusals, which the caller should show beside it. {@link CsvTables} writes the other tables.
     */
    CSV,
    /** The content of {@link #TEXT}, with pipe tables. */
    MARKDOWN;

    /** Writes a result, without the reasons for the choice of estimators in text and Markdown. */
    public void write(Result result, Appendable out) throws IOException {
        write(result, out, false);
    }

    /**
     * Writes a result. It neither flushes nor closes the output.
     *
     * @param explain whether text and Markdown say why each estimator was chosen or passed over; JSON always does
     */
    public void write(Result result, Appendable out, boolean explain) throws IOException {
        switch (this) {
            case TEXT -> TextOutput.write(new Outline(result).all(explain), out);
            case JSON -> JsonOutput.write(result, out);
            case CSV -> CsvOutput.write(result, out);
            case MARKDOWN -> MarkdownOutput.write(new Outline(result).all(explain), out);
        }
    }

    /** Returns what {@link #write(Result, Appendable)} would write. */
    public String render(Result result) {
        StringBuilder out = new StringBuilder();
        try {
            write(result, out);
        } catch (IOException e) {
            throw new AssertionError("A StringBuilder cannot fail", e);
        }
        return out.toString();
    }

    /** Returns a message with its control characters, other than line feeds, spelt out so that no terminal obeys them. */
    public static String escapeForTerminal(String message) {
        return Controls.spellOut(message, "\n");
    }
}
