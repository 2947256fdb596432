package dev.fourfold.report.export;

import java.io.IOException;
import tools.jackson.core.io.NumberOutput;

/** Passes text on in large pieces, since a console takes a lock and may flush on every call. */
final class Spool {
    private static final int PIECE = 1 << 15;

    private final Appendable out;
    private final StringBuilder pending = new StringBuilder();
    private boolean isLong;

    Spool(Appendable out) {
        this.out = out;
    }

    Spool add(String text) {
        pending.append(text);
        return this;
    }

    Spool add(char c) {
        pending.append(c);
        return this;
    }

    /** Adds the digits that read back as this very number, with no ".0" after a whole one. */
    void add(double number) {
        if (number == Math.rint(number) && Math.abs(number) < 1e18) {
            pending.append((long) number);
        } else if (isLong) {
            // Java 17 takes several times as long for each number, but has no classes to load.
            pending.append(NumberOutput.toString(number, true));
        } else {
            pending.append(number);
        }
    }

    void endLine() throws IOException {
        pending.append('\n');
        if (pending.length() >= PIECE) {
            isLong = true;
            drain();
        }
    }

    void drain() throws IOException {
        out.append(pending);
        pending.setLength(0);
    }
}
