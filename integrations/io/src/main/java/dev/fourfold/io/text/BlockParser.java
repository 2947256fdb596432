package dev.fourfold.io.text;

import dev.fourfold.io.column.Cells;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.table.Chunk;
import dev.fourfold.io.table.Row;
import dev.fourfold.io.table.RowHint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parses blocks into chunks. Each thread has its own. A column that is not wanted is only stepped over. */
final class BlockParser {
    private static final int NO_MARK = 257;
    private static final int[] UNWANTED = {};
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final Layout layout;
    private final Tokenizer tokens;
    private final Decoder decoder;
    private final boolean naIsMissing;

    /** For each field, the wanted columns that it fills. */
    private final int[][] wantedAt;

    /** For each field that fills one column of numbers and no other, that column's cells and its decimal mark. */
    private final @Nullable Cells[] numbersAt;

    private final int[] markAt;

    /** Stops a number at nothing but a quote. */
    private final boolean[] quoteOnly = new boolean[256];

    // The current row.
    private RowHint mark = RowHint.NONE;
    private int blanks;
    private int lastBlankRun;
    private int lastBlank;
    private boolean firstBlank;
    private boolean repeatsHeader;
    private boolean afterGap;

    BlockParser(Layout layout, Decoder decoder) {
        this.layout = layout;
        this.decoder = decoder;
        naIsMissing = layout.request().missing().matches("NA");
        tokens = new Tokenizer(layout.delimiter());
        wantedAt = new int[layout.fields().most()][];
        numbersAt = new Cells[wantedAt.length];
        markAt = new int[wantedAt.length];
        Arrays.fill(wantedAt, UNWANTED);
        for (int c = 0; c < layout.positions().length; c++) {
            int at = layout.positions()[c];
            wantedAt[at] = Arrays.copyOf(wantedAt[at], wantedAt[at].length + 1);
            wantedAt[at][wantedAt[at].length - 1] = c;
            markAt[at] = unquotedMark(c);
        }
        quoteOnly['"'] = true;
    }

    private int unquotedMark(int wanted) {
        return layout.marks()[wanted] == layout.delimiter() ? NO_MARK : layout.marks()[wanted];
    }

    void parse(Blocks.Block block, Chunk chunk) {
        for (int at : layout.positions()) {
            boolean numbers = wantedAt[at].length == 1 && markAt[at] != Layout.AS_TEXT;
            numbersAt[at] = numbers ? chunk.column(wantedAt[at][0]) : null;
        }
        for (int c = 0; c < layout.positions().length; c++) {
            chunk.column(c).keepZeros(layout.request().isCategorical(c));
        }
        tokens.reset(block.bytes, 0, block.size);
        afterGap = false;
        try {
            if (block.overlong) {
                // Reading it names the likelier causes: one huge field, too many fields, or an open quote.
                tokens.row(decoder);
                throw Blocks.longRow(0);
            }
            while (tokens.position < tokens.limit) {
                row(chunk);
            }
            chunk.end(tokens.line);
        } catch (Fault fault) {
            chunk.fail(fault);
        }
    }

    private void row(Chunk chunk) {
        int row = chunk.beginRow();
        int line = tokens.line;
        int start = tokens.position;
        byte[] bytes = tokens.bytes;
        boolean[] stops = tokens.stops;
        byte delimiter = tokens.delimiter;
        mark = RowHint.NONE;
        blanks = 0;
        lastBlank = -1;
        firstBlank = false;
        repeatsHeader = false;
        int fields = 0;
        int at = start - 1;
        do {
            Cells cells = fields < numbersAt.length ? numbersAt[fields] : null;
            int end = cells == null ? -1 : cells.parseNumber(row, bytes, at + 1, markAt[fields], stops);
            at = end >= 0 ? end : otherField(chunk, row, fields, at + 1);
            fields++;
        } while (bytes[at] == delimiter);
        tokens.position = at;
        tokens.advance();
        if (fields == layout.fields().most() && blanks == 0 && !repeatsHeader) {
            chunk.keepRow(line, mark, false);
            afterGap = false;
        } else {
            judge(chunk, line, start, at, fields);
        }
    }

    /** Reads a field that is not a bare number, or is not wanted, and returns the position of the byte that ends it. */
    private int otherField(Chunk chunk, int row, int field, int from) {
        int line = tokens.line;
        if (field == Limits.COLUMNS + 1) {
            throw Limits.manyColumns(line);
        }
        tokens.position = from;
        tokens.field();
        if (tokens.end == tokens.start) {
            blanks++;
            lastBlankRun = lastBlank == field - 1 && field > 0 ? lastBlankRun : field;
            lastBlank = field;
            firstBlank |= field == 0;
        } else if (tokens.bytes[tokens.start] > '9' || tokens.bytes[tokens.end - 1] > '9') {
            mark = mark.or(RowHint.of(tokens.bytes, tokens.start, tokens.end));
        }
        repeatsHeader |= field == 0 && startsLikeHeader(from);
        if (tokens.line > line && swallowsRows(tokens.line - line)) {
            chunk.suspectQuote(line);
        }
        for (int wanted : field < wantedAt.length ? wantedAt[field] : UNWANTED) {
            store(chunk.column(wanted), row, wanted);
        }
        return tokens.position;
    }

    private void store(Cells cells, int row, int wanted) {
        if (tokens.start == tokens.end || isNa()) {
            cells.setNumber(row, Double.NaN);
        } else if (tokens.escaped) {
            byte[] text = tokens.unescaped();
            cells.setText(row, text, 0, text.length);
        } else {
            int decimalMark = tokens.quoted ? layout.marks()[wanted] : unquotedMark(wanted);
            if (decimalMark == Layout.AS_TEXT || !isWholeFieldNumber(cells, row, decimalMark)) {
                cells.setText(row, tokens.bytes, tokens.start, tokens.end);
            }
        }
    }

    private boolean isWholeFieldNumber(Cells cells, int row, int decimalMark) {
        // A stop is put in for a moment, since a delimiter within quotes or a space within a field is none.
        byte following = tokens.bytes[tokens.end];
        tokens.bytes[tokens.end] = '"';
        int end = cells.parseNumber(row, tokens.bytes, tokens.start, decimalMark, quoteOnly);
        tokens.bytes[tokens.end] = following;
        return end == tokens.end;
    }

    private boolean isNa() {
        return naIsMissing
                && tokens.end - tokens.start == 2
                && tokens.bytes[tokens.start] == 'N'
                && tokens.bytes[tokens.end - 1] == 'A';
    }

    /** Two stray quotes in one column enclose exactly one row's delimiters for each line end between them. */
    private boolean swallowsRows(int lineEnds) {
        long delimiters = 0;
        for (int at = tokens.start; at < tokens.end; at++) {
            delimiters += tokens.bytes[at] == tokens.delimiter ? 1 : 0;
        }
        return delimiters > 0
                && delimiters == (long) lineEnds * (layout.fields().usual() - 1);
    }

    /** Files that were joined end to end repeat the header, each time perhaps with a byte-order mark. */
    private boolean startsLikeHeader(int from) {
        int start = startsWith(BYTE_ORDER_MARK, from) ? from + BYTE_ORDER_MARK.length : from;
        int end = start + layout.header().length;
        return layout.fields().named() > 1
                && end < tokens.limit
                && (tokens.bytes[end] == '\n' || tokens.bytes[end] == '\r')
                && startsWith(layout.header(), start);
    }

    private boolean startsWith(byte[] prefix, int from) {
        return tokens.bytes[from] == prefix[0]
                && from + prefix.length <= tokens.limit
                && Arrays.equals(prefix, 0, prefix.length, tokens.bytes, from, from + prefix.length);
    }

    /** Decides on a row that has empty fields, too few or too many, or the header's text. */
    private void judge(Chunk chunk, int line, int start, int end, int fields) {
        int filled = fields - blanks;
        int extent = lastBlank == fields - 1 ? lastBlankRun : fields;
        boolean fits = layout.fields().fits(fields, extent);
        boolean gap = afterGap;
        afterGap = filled == 0;
        if (filled == 0 || repeatsHeader) {
            chunk.skipRow(line, repeatsHeader ? Chunk.Skip.HEADER : Chunk.Skip.EMPTY);
            return;
        }
        if (fits && (filled > 2 || !(gap || mayBeNote(start, end)))) {
            keep(chunk, line, fields, extent);
            return;
        }
        Row text = reread(line, start);
        if (text.filled() == 0) {
            chunk.skipRow(line, Chunk.Skip.EMPTY);
        } else if (RowHint.isComment(text.lead()) && (!fits || filled == 1)) {
            chunk.skipRow(line, Chunk.Skip.COMMENT);
        } else if (fits) {
            boolean note = RowHint.isNote(text, layout.fields().named(), gap);
            afterGap = note && gap;
            mark = note ? mark.or(RowHint.NOTE) : mark;
            keep(chunk, line, fields, extent);
        } else {
            chunk.misfit(text, gap, layout.fields().misfit(line, fields));
        }
    }

    private void keep(Chunk chunk, int line, int fields, int extent) {
        for (int c = 0; fields < layout.fields().most() && c < layout.positions().length; c++) {
            if (layout.positions()[c] >= fields) {
                chunk.column(c).setNumber(chunk.beginRow(), Double.NaN);
            }
        }
        if (layout.fields().isPadded(fields) && mark != RowHint.NOTE) {
            chunk.padded(extent < layout.fields().named(), layout.fields().misfit(line, fields));
        }
        chunk.keepRow(line, mark, firstBlank);
    }

    /** Spares sparse rows of numbers and single words the cost of being read as text. */
    private boolean mayBeNote(int start, int end) {
        for (int at = start; at < end; at++) {
            byte next = tokens.bytes[at];
            if (next == ' ' || next == ':' || next == '*' || next < 0) {
                return true;
            }
        }
        return false;
    }

    private Row reread(int line, int start) {
        tokens.position = start;
        tokens.line = line;
        return tokens.row(decoder);
    }
}
