package dev.fourfold.report.export;

import dev.fourfold.report.layout.Controls;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams indented JSON in pure ASCII, which survives any console's encoding. It is this small, and no library,
 * because loading one would take a noticeable share of the time that a typed-in table may take.
 */
final class JsonWriter {
    private final Spool out;
    private int depth;
    /** The depth from which everything stays on one line, so that a row of a table is a line of the output. */
    private int inlineFrom = Integer.MAX_VALUE;

    private boolean isFirst = true;
    private boolean isAfterName;

    JsonWriter(Appendable out) {
        this.out = new Spool(out);
    }

    JsonWriter beginObject() throws IOException {
        return begin('{');
    }

    /** Begins an object that takes one line. */
    JsonWriter beginRow() throws IOException {
        begin('{');
        inlineFrom = Math.min(inlineFrom, depth);
        return this;
    }

    void endObject() throws IOException {
        end('}');
    }

    JsonWriter beginArray() throws IOException {
        return begin('[');
    }

    /** Begins an array that takes one line. */
    JsonWriter beginLine() throws IOException {
        begin('[');
        inlineFrom = Math.min(inlineFrom, depth);
        return this;
    }

    void endArray() throws IOException {
        end(']');
    }

    JsonWriter name(String name) throws IOException {
        value(name);
        out.add(": ");
        isAfterName = true;
        return this;
    }

    JsonWriter field(String name, String value) throws IOException {
        return name(name).value(value);
    }

    JsonWriter field(String name, double value) throws IOException {
        return name(name).value(value);
    }

    JsonWriter value(double value) throws IOException {
        if (Double.isNaN(value)) {
            return literal("null");
        }
        if (Double.isInfinite(value)) {
            return value(Double.toString(value));
        }
        separate();
        out.add(value);
        return this;
    }

    JsonWriter field(String name, long value) throws IOException {
        return name(name).literal(Long.toString(value));
    }

    JsonWriter field(String name, @Nullable Boolean value) throws IOException {
        return name(name).literal(String.valueOf(value));
    }

    JsonWriter field(String name, List<String> values) throws IOException {
        name(name).beginArray();
        for (String value : values) {
            value(value);
        }
        endArray();
        return this;
    }

    JsonWriter undefined(String name) throws IOException {
        return name(name).literal("null");
    }

    void finish() throws IOException {
        out.endLine();
        out.drain();
    }

    JsonWriter value(String text) throws IOException {
        separate();
        out.add('"');
        int plainFrom = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean printable = c >= ' ' && c <= '~';
            if (!printable || c == '"' || c == '\\') {
                out.add(text.substring(plainFrom, at)).add(printable ? "\\" + c : Controls.escape(c));
                plainFrom = at + 1;
            }
        }
        out.add(text.substring(plainFrom)).add('"');
        return this;
    }

    private JsonWriter literal(String literal) throws IOException {
        separate();
        out.add(literal);
        return this;
    }

    private JsonWriter begin(char bracket) throws IOException {
        separate();
        out.add(bracket);
        depth++;
        isFirst = true;
        return this;
    }

    private void end(char bracket) throws IOException {
        boolean wasInline = depth >= inlineFrom;
        if (depth-- == inlineFrom) {
            inlineFrom = Integer.MAX_VALUE;
        }
        if (!isFirst && !wasInline) {
            newLine();
        }
        out.add(bracket);
        isFirst = false;
    }

    private void separate() throws IOException {
        if (!isAfterName && depth > 0) {
            if (!isFirst) {
                out.add(depth >= inlineFrom ? ", " : ",");
            }
            if (depth < inlineFrom) {
                newLine();
            }
        }
        isFirst = false;
        isAfterName = false;
    }

    private void newLine() throws IOException {
        out.endLine();
        for (int level = 0; level < depth; level++) {
            out.add("  ");
        }
    }
}
