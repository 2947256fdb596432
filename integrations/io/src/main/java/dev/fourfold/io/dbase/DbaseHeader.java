package dev.fourfold.io.dbase;

import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that precedes the rows in a table of dBase III to 5, Clipper or FoxPro. */
final class DbaseHeader {
    private static final int BLOCK = 32;
    private static final int END_OF_FIELDS = 0x0D;
    private static final int NULLABLE = 0x02;

    /**
     * One column.
     *
     * @param name its name
     * @param type the letter of its type
     * @param offset its first byte in a row
     * @param width its bytes
     * @param nullBit which of the row's null flags is its own, or -1
     */
    record Field(String name, char type, int offset, int width, int nullBit) {}

    final List<Field> fields = new ArrayList<>();
    final Decoder decoder;
    final long rows;
    final int rowBytes;

    /** Where Visual FoxPro's hidden column of null flags starts in a row. */
    int nullFlags;

    DbaseHeader(BinaryInput in, Reading reading) throws IOException {
        ByteBuffer start = ByteBuffer.wrap(in.bytes(BLOCK)).order(ByteOrder.LITTLE_ENDIAN);
        rows = Integer.toUnsignedLong(start.getInt(4));
        rowBytes = start.getChar(10);
        if (start.get(15) == 1) {
            throw reading.unreadable("an encrypted dBase table");
        }
        decoder = Decoder.of(reading, charset(start.get(29) & 0xFF));
        byte[] described = in.bytes(Math.max(0, start.getChar(8) - BLOCK));
        boolean visualFoxPro = (start.get(0) & 0xF0) == 0x30;
        // Clipper keeps the high byte of a text's width where others keep a number of decimals, or nothing of use.
        if (!readFields(described, visualFoxPro, false) && !readFields(described, visualFoxPro, true)) {
            throw reading.damaged("its columns do not add up to its rows");
        }
    }

    /** Returns whether the fields fill a row. */
    private boolean readFields(byte[] described, boolean visualFoxPro, boolean wideText) {
        fields.clear();
        int offset = 1;
        int bits = 0;
        int flagBytes = 0;
        for (int at = 0; at + BLOCK <= described.length && described[at] != END_OF_FIELDS; at += BLOCK) {
            int end = at;
            while (end < at + 11 && described[end] != 0) {
                end++;
            }
            char type = (char) (described[at + 11] & 0xFF);
            int width = (described[at + 16] & 0xFF) + (wideText && type == 'C' ? 256 * (described[at + 17] & 0xFF) : 0);
            if (visualFoxPro && type == '0') {
                nullFlags = offset;
                flagBytes = width;
            } else {
                // A field of varying length has a flag for that as well.
                bits += visualFoxPro && (type == 'V' || type == 'Q') ? 1 : 0;
                int nullBit = visualFoxPro && (described[at + 18] & NULLABLE) != 0 ? bits++ : -1;
                fields.add(new Field(decoder.quietly(described, at, end), type, offset, width, nullBit));
            }
            offset += width;
        }
        return offset == rowBytes && !fields.isEmpty() && (flagBytes == 0 || bits <= 8 * flagBytes);
    }

    /** Returns the character set of a language driver. Writers give 0x57, "ANSI", for any text, UTF-8 included. */
    private static @Nullable Charset charset(int driver) {
        String name = switch (driver) {
            case 0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B -> "IBM437";
            case 0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37 -> "IBM850";
            case 0x03, 0x58, 0x59 -> "windows-1252";
            case 0x08, 0x17, 0x66 -> "IBM865";
            case 0x13, 0x7B -> "windows-31j";
            case 0x1C, 0x6C -> "IBM863";
            case 0x1F, 0x22, 0x23, 0x40, 0x64, 0x87 -> "IBM852";
            case 0x24 -> "IBM860";
            case 0x26, 0x65 -> "IBM866";
            case 0x4D, 0x7A -> "GBK";
            case 0x4E, 0x79 -> "x-windows-949";
            case 0x4F, 0x78 -> "x-windows-950";
            case 0x50, 0x7C -> "x-windows-874";
            case 0x67 -> "IBM861";
            case 0x6A, 0x86 -> "x-IBM737";
            case 0x6B, 0x88 -> "IBM857";
            case 0x7D -> "windows-1255";
            case 0x7E -> "windows-1256";
            case 0xC8 -> "windows-1250";
            case 0xC9 -> "windows-1251";
            case 0xCA -> "windows-1254";
            case 0xCB -> "windows-1253";
            case 0xCC -> "windows-1257";
            default -> null;
        };
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : null;
    }
}
