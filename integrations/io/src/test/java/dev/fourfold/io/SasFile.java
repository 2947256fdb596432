package dev.fourfold.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Writes a 32-bit .sas7bdat file with one numeric variable, "x", and only the fields that a reader needs. The layout is
 * that of Shotwell's "SAS7BDAT Database Binary Format".
 */
final class SasFile {
    private static final int PAGE = 1024;

    private final ByteBuffer file;
    private int page = 0;
    private int subheaders;
    private int free;

    private SasFile(int pages) {
        file = ByteBuffer.allocate(PAGE * (pages + 1)).order(ByteOrder.LITTLE_ENDIAN);
        file.put(12, HexFormat.of().parseHex("c2ea8160b31411cfbd92080009c7318c181f1011"));
        file.put(37, (byte) 1).putInt(196, PAGE).putInt(200, PAGE).putInt(204, pages);
    }

    /** Returns a file with a page for each array. A negative value is a deleted row. */
    static byte[] write(boolean compressed, String format, double[]... pages) {
        SasFile out = new SasFile(pages.length + 1);
        double[] all = Arrays.stream(pages).flatMapToDouble(Arrays::stream).toArray();
        out.describe(compressed, format, all.length, (int)
                Arrays.stream(all).filter(value -> value < 0).count());
        for (double[] values : pages) {
            out.rows(compressed, values);
        }
        return out.file.array();
    }

    private void describe(boolean compressed, String format, int rows, int deleted) {
        startPage(0);
        int at = subheader(0xF7F7F7F7, 480, 0);
        file.putInt(at + 20, 8).putInt(at + 24, rows).putInt(at + 28, deleted).putInt(at + 32, deleted);
        file.putChar(at + 364, (char) 12).putChar(at + 366, (char) (compressed ? 8 : 0));
        file.putInt(subheader(0xF6F6F6F6, 12, 0) + 4, 1);
        at = subheader(0xFFFFFFFD, 64, 0);
        file.putChar(at + 4, (char) 60).put(at + 16, ("SASYZCRLxDose" + format).getBytes(StandardCharsets.US_ASCII));
        at = subheader(0xFFFFFFFF, 28, 0);
        file.putChar(at + 14, (char) 20).putChar(at + 16, (char) 1);
        at = subheader(0xFFFFFFFC, 32, 0);
        file.putInt(at + 16, 8).put(at + 22, (byte) 1);
        at = subheader(0xFFFFFBFE, 52, 0);
        file.putChar(at + 36, (char) 25).putChar(at + 38, (char) format.length());
        file.putChar(at + 42, (char) 21).putChar(at + 44, (char) 4);
    }

    private void rows(boolean compressed, double[] values) {
        startPage((compressed ? 0 : 0x100) | (Arrays.stream(values).anyMatch(value -> value < 0) ? 0x80 : 0));
        int marks = 0;
        for (int row = 0; row < values.length; row++) {
            // A row that would not shrink is stored as it is.
            file.putDouble(compressed ? subheader(0, 8, values[row] < 0 ? 5 : 0) : page + 24 + 8 * row, values[row]);
            marks |= values[row] < 0 ? 0x80 >> row : 0;
        }
        if (!compressed) {
            file.putChar(page + 18, (char) values.length).put(page + 24 + 8 * values.length, (byte) marks);
        }
    }

    private void startPage(int type) {
        page += PAGE;
        subheaders = 0;
        free = PAGE;
        file.putChar(page + 16, (char) type);
    }

    /** Adds a subheader, and returns where it starts. */
    private int subheader(int signature, int length, int compression) {
        int pointer = page + 24 + 12 * subheaders++;
        free -= length;
        file.putChar(page + 18, (char) subheaders).putChar(page + 20, (char) subheaders);
        file.putInt(pointer, free)
                .putInt(pointer + 4, length)
                .put(pointer + 8, (byte) compression)
                .put(pointer + 9, (byte) 1);
        file.putInt(page + free, signature);
        return page + free;
    }
}
