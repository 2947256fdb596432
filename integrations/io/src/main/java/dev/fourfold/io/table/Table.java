package dev.fourfold.io.table;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.NumberStyle;
import dev.fourfold.io.column.RawColumn;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the rows below a header, chunk by chunk and in order, and in the end leaves out those that are no subjects. */
public final class Table {
    private final Reading reading;
    private final List<RawColumn> columns = new ArrayList<>();
    private final SkippedLines skipped;
    private final PaddedRows padded;
    private final Map<RowHint, BitSet> marks = new EnumMap<>(RowHint.class);
    private final Deque<Chunk> spare = new ArrayDeque<>();

    /** The latest chunk with rows, held back because the table's last row may be a total. */
    private @Nullable Chunk latest;

    private boolean quoteSuspected;
    private long nextLine;
    private int rows;
    private int unlabelledRows;

    /** Creates a table of the wanted columns, which have these names. The first chunk starts on the given line. */
    public Table(Reading reading, List<String> names, List<NumberStyle> styles, Decoder decoder, long firstLine) {
        this.reading = reading;
        skipped = new SkippedLines(reading);
        padded = new PaddedRows(reading);
        nextLine = firstLine;
        for (int c = 0; c < names.size(); c++) {
            columns.add(new RawColumn(reading, c, names.get(c), styles.get(c), decoder));
        }
    }

    /** Returns an empty chunk. Any thread may call this. */
    public Chunk newChunk() {
        synchronized (spare) {
            return spare.isEmpty() ? new Chunk(columns.size()) : spare.pop();
        }
    }

    /** Takes in the next chunk, which the caller must not use again. */
    public void accept(Chunk chunk) {
        skipped.accept(chunk, nextLine);
        padded.accept(chunk, rows, nextLine);
        if (chunk.suspectQuoteLine >= 0 && !quoteSuspected) {
            quoteSuspected = true;
            reading.remark(
                    "A quoted field that starts at " + reading.lineName(nextLine + chunk.suspectQuoteLine) + " of "
                            + reading.name() + " runs over lines that look like rows. If they are, remove the quotes.");
        }
        if (chunk.rows > Integer.MAX_VALUE - 1 - rows) {
            throw reading.outOfMemory();
        }
        if (!skipped.hasBadRows()) {
            reading.lines().append(chunk.lines, rows, nextLine);
        }
        nextLine += chunk.lineCount;
        // After a bad row, the rest is read only to count the others.
        if (chunk.rows == 0 || skipped.hasBadRows()) {
            recycle(chunk);
            return;
        }
        if (latest != null) {
            // A marked row may be a note, and the row before a note may be a total.
            pass(latest, marks.isEmpty() && chunk.marks.isEmpty() ? latest.rows : 0);
            recycle(latest);
        }
        for (Map.Entry<RowHint, BitSet> marked : chunk.marks.entrySet()) {
            BitSet all = marks.computeIfAbsent(marked.getKey(), key -> new BitSet());
            marked.getValue().stream().forEach(row -> all.set(rows + row));
        }
        rows += chunk.rows;
        unlabelledRows += chunk.unlabelledRows;
        latest = chunk;
    }

    private void pass(Chunk chunk, int settled) {
        for (int c = 0; c < columns.size(); c++) {
            columns.get(c).accept(chunk.columns[c], chunk.rows, settled);
        }
    }

    private void recycle(Chunk chunk) {
        chunk.clear();
        synchronized (spare) {
            spare.push(chunk);
        }
    }

    /** Returns the columns, once every chunk has been taken in. */
    public List<ColumnBuilder> finish() {
        skipped.checkRowsFit();
        padded.check(rows);
        BitSet dropped = new BitSet();
        if (latest != null) {
            // With no row marked, only the last can be a total. A short table waits whole, to be judged as one.
            pass(latest, marks.isEmpty() && rows > latest.rows ? latest.rows - 1 : 0);
            dropNotes(dropped);
            for (RawColumn column : columns) {
                column.interpret(text -> !marks.isEmpty() && RowHint.of(text) != RowHint.NONE);
            }
            boolean lastUnlabelled = latest.lastRowUnlabelled && dropped.isEmpty();
            new Totals(reading, columns, marks, rows, dropped)
                    .drop(lastUnlabelled, rows - unlabelledRows - dropped.cardinality());
        }
        skipped.remark();
        List<ColumnBuilder> builders = new ArrayList<>();
        for (RawColumn column : columns) {
            builders.add(column.build(dropped));
        }
        reading.lines().remove(dropped, rows);
        return builders;
    }

    /** Only notes at the end go. Further up, such a row may be a subject whose other values are missing. */
    private void dropNotes(BitSet dropped) {
        BitSet notes = marks.getOrDefault(RowHint.NOTE, new BitSet());
        for (int row = notes.previousClearBit(rows - 1) + 1; row < rows; row++) {
            dropped.set(row);
            skipped.addNote(reading.lines().line(row));
            for (RawColumn column : columns) {
                column.erase(row);
            }
        }
    }
}
