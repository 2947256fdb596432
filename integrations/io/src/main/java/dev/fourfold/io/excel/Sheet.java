package dev.fourfold.io.excel;

import java.io.IOException;

/**
 * One worksheet, in either of Excel's formats.
 *
 * @param name what its tab says
 * @param hidden whether Excel hides it
 * @param rows starts to read it
 */
record Sheet(String name, boolean hidden, Opener rows) {
    /** Starts to read a sheet from its top. */
    @FunctionalInterface
    interface Opener {
        SheetRows open() throws IOException;
    }
}
