package dev.fourfold.io.text;

/**
 * Decides whether a field escapes its quotes by a backslash, as R's write.table and MySQL do. The line itself decides,
 * since the first such field may be far into a file. A line that is valid by RFC 4180, such as one with "C:\scans\", is
 * always read that way.
 */
final class BackslashQuotes {
    /** No further field is looked at past this many bytes, so that a very wide row takes linear time. */
    private static final int LOOKAHEAD = 4096;

    private final byte[] bytes;
    private final int limit;
    private final byte delimiter;

    private BackslashQuotes(byte[] bytes, int limit, byte delimiter) {
        this.bytes = bytes;
        this.limit = limit;
        this.delimiter = delimiter;
    }

    /**
     * Returns the position of a field's closing quote if it uses backslashes, and otherwise -1.
     *
     * @param first the first quote after the opening one, which follows a backslash
     */
    static int closing(byte[] bytes, int first, int limit, byte delimiter) {
        BackslashQuotes line = new BackslashQuotes(bytes, limit, delimiter);
        int from = first - 1;
        while (bytes[from - 1] == '\\') {
            from--;
        }
        return !line.isValid(first, false) && line.isValid(from, true) ? line.closing(from, true) : -1;
    }

    /** Returns whether, from within a quoted field to the end of its line, quotes only ever enclose whole fields. */
    private boolean isValid(int from, boolean backslashes) {
        int at = closing(from, backslashes);
        while (at >= 0) {
            at = afterPadding(at + 1);
            if (endsLine(at) || (bytes[at] == delimiter && at - from > LOOKAHEAD)) {
                return true;
            }
            if (bytes[at] != delimiter) {
                return false;
            }
            at = afterPadding(at + 1);
            at += at + 1 < limit && bytes[at] == '=' && bytes[at + 1] == '"' ? 1 : 0;
            if (at < limit && bytes[at] == '"') {
                at = closing(at + 1, backslashes);
            } else {
                while (!endsLine(at) && bytes[at] != delimiter && bytes[at] != '"') {
                    at++;
                }
                // The loop goes on from the field's last byte, as it does from a closing quote.
                at--;
            }
        }
        return false;
    }

    private int closing(int from, boolean backslashes) {
        for (int at = from; !endsLine(at); at++) {
            byte next = at + 1 < limit ? bytes[at + 1] : 0;
            if (backslashes ? bytes[at] == '\\' && (next == '"' || next == '\\') : bytes[at] == '"' && next == '"') {
                at++;
            } else if (bytes[at] == '"') {
                return at;
            }
        }
        return -1;
    }

    private int afterPadding(int from) {
        int at = from;
        while (at < limit && bytes[at] != delimiter && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    private boolean endsLine(int at) {
        return at >= limit || bytes[at] == '\n' || bytes[at] == '\r';
    }
}
