package dev.fourfold.io.spss;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A variable as the dictionary describes it. Its texts stay bytes, since the character set is declared after them. */
final class SpssVariable {
    /** DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS. */
    private static final Set<Integer> DATE_FORMATS = Set.of(20, 22, 23, 24, 28, 29, 30, 38, 39, 41);

    /**
     * A value and its label.
     *
     * @param value a number's eight bytes, or a string
     * @param text the label
     */
    record Label(byte[] value, byte[] text) {}

    final byte[] label;
    final int slot;
    final boolean isDate;
    final List<byte[]> missingValues = new ArrayList<>();
    final List<List<Label>> labels = new ArrayList<>();

    /** The name's bytes, one to a character. */
    String name;

    /** The bytes of a string, or 0 for a number. */
    int width;

    double missingFrom = Double.NaN;
    double missingTo = Double.NaN;

    SpssVariable(String name, byte[] label, int slot, int width, int printFormat) {
        this.name = name;
        this.label = label;
        this.slot = slot;
        this.width = width;
        isDate = DATE_FORMATS.contains(printFormat >> 16 & 0xFF);
    }
}
