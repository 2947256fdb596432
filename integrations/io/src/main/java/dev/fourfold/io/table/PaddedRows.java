package dev.fourfold.io.table;

import dev.fourfold.error.InputException;
import dev.fourfold.io.source.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Judges rows with further empty fields, in a table whose last column is sometimes empty. Excel pads whole blocks of
 * rows, whatever they hold. A stray delimiter also leaves an empty field over, but mostly in a lone row, and with the
 * value that it shifted in the last column.
 */
final class PaddedRows {
    private final Reading reading;
    private final BadRows all = new BadRows();
    private final BadRows lone = new BadRows();
    private boolean someLastEmpty;
    private long previousRow = -2;

    /** The error for the previous padded row, for as long as it has no padded neighbour. */
    private @Nullable InputException alone;

    private long aloneLine;

    PaddedRows(Reading reading) {
        this.reading = reading;
    }

    void accept(Chunk chunk, long firstRow, long firstLine) {
        for (Chunk.Padded padded : chunk.padded) {
            long row = firstRow + padded.row();
            long line = firstLine + chunk.lines.line(padded.row());
            if (row > previousRow + 1) {
                endRun();
                alone = padded.fault().in(reading, firstLine);
                aloneLine = line;
            } else {
                alone = null;
            }
            all.add(line, () -> padded.fault().in(reading, firstLine));
            someLastEmpty |= padded.lastEmpty();
            previousRow = row;
        }
    }

    private void endRun() {
        InputException error = alone;
        if (error != null) {
            lone.add(aloneLine, () -> error);
        }
    }

    /** Throws unless the fields are padding, in a table of this many rows. */
    void check(long rows) {
        // The last block may be a single row.
        if (previousRow < rows - 1 || all.count() == 1) {
            endRun();
        }
        (someLastEmpty ? lone : all).throwIfAny(reading);
    }
}
