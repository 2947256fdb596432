package dev.fourfold.io.text;

import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.table.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Splits bytes into fields as RFC 4180 does, and as leniently as a spreadsheet: a quote is special only at the start of
 * a field, spaces around a field do not count, and a line may end in LF, CR or both. It also reads ="0123", by which an
 * export keeps Excel from changing a value, and {@link BackslashQuotes}. {@link Boundaries} follows the same rules. The
 * bytes must end with a line end.
 */
final class Tokenizer {
    final byte delimiter;

    /** The bytes at which an unquoted field ends. */
    final boolean[] stops = new boolean[256];

    byte[] bytes = {};
    int position;
    int limit;

    /** How many line ends have been passed. */
    int line;

    // The latest field, without its quotes.
    int start;
    int end;
    boolean quoted;
    boolean escaped;

    /** Whether its quotes are escaped by a backslash, and not by doubling. */
    private boolean backslashes;

    Tokenizer(char delimiter) {
        this.delimiter = (byte) delimiter;
        stops[delimiter] = true;
        stops['\n'] = true;
        stops['\r'] = true;
    }

    void reset(byte[] block, int from, int to) {
        bytes = block;
        position = from;
        limit = to;
        line = 0;
    }

    /** Reads the field at the position, and stops at the delimiter or line end that follows it. */
    void field() {
        int at = afterPadding(position);
        start = at;
        int quote = bytes[at] == '=' && delimiter != '=' ? at + 1 : at;
        quoted = bytes[quote] == '"';
        escaped = false;
        if (quoted) {
            quotedField(quote);
        } else {
            plainField(at);
        }
        if (end - start > Limits.FIELD_BYTES) {
            throw Limits.longField(line);
        }
    }

    private void plainField(int from) {
        byte[] text = bytes;
        int at = from;
        while (!stops[text[at] & 0xFF]) {
            at++;
        }
        position = at;
        while (at > start && isPadding(text[at - 1])) {
            at--;
        }
        end = at;
    }

    private void quotedField(int quote) {
        int opened = line;
        int close = closingQuote(quote);
        int after = stops[bytes[close + 1] & 0xFF] ? close + 1 : afterPadding(close + 1);
        if (stops[bytes[after] & 0xFF]) {
            start = quote + 1;
            end = close;
            position = after;
            if (escaped && !backslashes) {
                unwrapFormula();
            }
        } else if (line > opened) {
            throw openQuote(opened);
        } else {
            // Text such as "big" one was never meant as a quoted field.
            quoted = false;
            escaped = false;
            plainField(after);
        }
    }

    /** A writer that follows RFC 4180 turns ="0123" into "=""0123""". */
    private void unwrapFormula() {
        if (end - start >= 5 && bytes[start] == '=' && bytes[start + 1] == '"' && bytes[end - 1] == '"') {
            int inner = start + 3;
            while (bytes[inner] != '"') {
                inner++;
            }
            if (inner == end - 2) {
                start += 3;
                end = inner;
                escaped = false;
            }
        }
    }

    private int closingQuote(int quote) {
        int opened = line;
        for (int at = quote + 1; at < limit; at++) {
            byte next = bytes[at];
            if (next == '"') {
                int close =
                        bytes[at - 1] == '\\' && !escaped ? BackslashQuotes.closing(bytes, at, limit, delimiter) : -1;
                backslashes = close >= 0;
                if (backslashes) {
                    escaped = true;
                    return close;
                }
                if (bytes[at + 1] != '"') {
                    return at;
                }
                escaped = true;
                at++;
            } else if (next == '\r' || (next == '\n' && bytes[at - 1] != '\r')) {
                line++;
            }
        }
        throw line - opened <= 1 && limit - start > Limits.FIELD_BYTES ? Limits.longField(opened) : openQuote(opened);
    }

    private static Fault openQuote(int line) {
        return new Fault(
                line,
                Reason.UNREADABLE_SOURCE,
                "a quote opens a field and is not closed at the end of one.",
                "Close or remove the quote, or check that the file is not cut short.");
    }

    private int afterPadding(int from) {
        int at = from;
        while (isPadding(bytes[at])) {
            at++;
        }
        return at;
    }

    private boolean isPadding(byte next) {
        return next == ' ' || (next == '\t' && delimiter != '\t');
    }

    /** Steps over what follows a field, and returns whether the row has another. */
    boolean advance() {
        byte stop = bytes[position++];
        if (stop == delimiter) {
            return true;
        }
        if (stop == '\r' && position < limit && bytes[position] == '\n') {
            position++;
        }
        line++;
        return false;
    }

    /** Returns the latest field's bytes without what escapes its quotes. */
    byte[] unescaped() {
        byte[] text = new byte[end - start];
        int size = 0;
        int at = start;
        while (at < end) {
            boolean escapes = escaped
                    && (backslashes
                            ? bytes[at] == '\\' && (bytes[at + 1] == '"' || bytes[at + 1] == '\\')
                            : bytes[at] == '"');
            at += escapes ? 1 : 0;
            text[size++] = bytes[at++];
        }
        return Arrays.copyOf(text, size);
    }

    /** Reads the row at the position as text. */
    Row row(Decoder decoder) {
        int first = line;
        List<String> cells = new ArrayList<>();
        do {
            if (cells.size() == Limits.COLUMNS) {
                throw Limits.manyColumns(first);
            }
            field();
            byte[] text = unescaped();
            cells.add(decoder.quietly(text, 0, text.length));
        } while (advance());
        return new Row(first, cells);
    }
}
