package dev.fourfold.io.table;

import dev.fourfold.io.column.Texts;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.source.Remark;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Keeps account of the lines that gave no row, and decides whether one that does not fit is a footnote or an error. */
final class SkippedLines {
    private final Reading reading;
    private final LineList empty = new LineList();
    private final LineList comments = new LineList();
    private final LineList headers = new LineList();

    /** Empty lines since the last row. Trailing ones are not reported. */
    private final LineList emptySinceLastRow = new LineList();

    private final BadRows bad = new BadRows();

    /** Lines that do not fit and look like footnotes. They are bad rows after all if a row follows. */
    private final BadRows footnotes = new BadRows();

    SkippedLines(Reading reading) {
        this.reading = reading;
    }

    void accept(Chunk chunk, long firstLine) {
        int rowsSeen = 0;
        for (Chunk.Misfit misfit : chunk.misfits) {
            if (misfit.rowsBefore() > rowsSeen) {
                bad.takeOver(footnotes);
            }
            rowsSeen = misfit.rowsBefore();
            boolean footnote = isFootnote(misfit);
            footnotes.add(firstLine + misfit.row().line(), () -> misfit.fault().in(reading, firstLine));
            if (!footnote) {
                bad.takeOver(footnotes);
            }
        }
        if (chunk.rows > rowsSeen) {
            bad.takeOver(footnotes);
        }
        if (chunk.fault != null) {
            checkRowsFit();
            throw chunk.fault.in(reading, firstLine);
        }
        int lastRowLine = 0;
        if (chunk.rows > 0) {
            lastRowLine = (int) chunk.lines.line(chunk.rows - 1);
            empty.takeOver(emptySinceLastRow);
        }
        count(chunk.skipped.get(Chunk.Skip.EMPTY), empty, firstLine, 0, lastRowLine);
        count(chunk.skipped.get(Chunk.Skip.EMPTY), emptySinceLastRow, firstLine, lastRowLine, Integer.MAX_VALUE);
        count(chunk.skipped.get(Chunk.Skip.COMMENT), comments, firstLine, 0, Integer.MAX_VALUE);
        count(chunk.skipped.get(Chunk.Skip.HEADER), headers, firstLine, 0, Integer.MAX_VALUE);
    }

    /** Throws if any line so far has the wrong number of fields, and is no footnote. */
    void checkRowsFit() {
        bad.throwIfAny(reading);
    }

    boolean hasBadRows() {
        return bad.count() > 0;
    }

    /** A last row that was cut short must not pass for a footnote, so a mere word or two does not. */
    private boolean isFootnote(Chunk.Misfit misfit) {
        String lead = misfit.row().lead();
        if (RowHint.opensNote(lead) || RowHint.of(lead) == RowHint.TOTAL) {
            return true;
        }
        if (footnotes.count() > 0 && misfit.row().filled() == 1) {
            return true;
        }
        boolean setApart = misfit.afterGap() || footnotes.count() > 0;
        return !Texts.isQuantity(lead)
                && (setApart ? lead.indexOf(' ') > 0 : misfit.row().filled() == 1 && isLongSentence(lead));
    }

    /** Names of people and places seldom reach five words. */
    private static boolean isLongSentence(String text) {
        return text.chars().filter(c -> c == ' ').count() >= 4 || (RowHint.isSentence(text) && text.endsWith("."));
    }

    private static void count(@Nullable BitSet lines, LineList list, long firstLine, int from, int before) {
        if (lines != null) {
            for (int line = lines.nextSetBit(from); line >= 0 && line < before; line = lines.nextSetBit(line + 1)) {
                list.add(firstLine + line);
            }
        }
    }

    void addNote(long line) {
        footnotes.lines().add(line);
    }

    void remark() {
        empty.remark(reading, Remark.Kind.OTHER, "as empty");
        comments.remark(reading, Remark.Kind.OTHER, "as comments");
        headers.remark(reading, Remark.Kind.OTHER, "for repeating the column names");
        footnotes.lines().remark(reading, Remark.Kind.FOOTNOTES, "as notes below the table");
    }
}
