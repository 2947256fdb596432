package dev.fourfold.io.stata;

import dev.fourfold.io.source.BinaryInput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a Stata variable is stored.
 *
 * @param kind the type
 * @param width its bytes in each row
 */
record Storage(Kind kind, int width) {
    enum Kind {
        BYTE,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        STRING,
        LONG_STRING
    }

    /** The values above these stand for the 27 missing values, from "." to ".z". */
    private static final int LARGEST_BYTE = 100;

    private static final int LARGEST_INT = 32_740;
    static final int LARGEST_LONG = 2_147_483_620;

    private static final List<Storage> NUMERIC = List.of(
            new Storage(Kind.BYTE, 1),
            new Storage(Kind.INT, 2),
            new Storage(Kind.LONG, 4),
            new Storage(Kind.FLOAT, 4),
            new Storage(Kind.DOUBLE, 8));

    /** Returns the storage that a code of releases 108 to 115 stands for, if any. */
    static @Nullable Storage ofOldCode(int code, int release) {
        if (release < 111) {
            int numeric = "bilfd".indexOf(code);
            return numeric >= 0 ? NUMERIC.get(numeric) : code > 127 ? new Storage(Kind.STRING, code - 127) : null;
        }
        if (code >= 251) {
            return NUMERIC.get(code - 251);
        }
        return code >= 1 && code <= 244 ? new Storage(Kind.STRING, code) : null;
    }

    /** Returns the storage that a code of releases 117 to 119 stands for, if any. */
    static @Nullable Storage ofCode(int code) {
        if (code >= 65_526 && code <= 65_530) {
            return NUMERIC.get(65_530 - code);
        }
        if (code == 32_768) {
            return new Storage(Kind.LONG_STRING, 8);
        }
        return code >= 1 && code <= 2045 ? new Storage(Kind.STRING, code) : null;
    }

    boolean isText() {
        return kind == Kind.STRING || kind == Kind.LONG_STRING;
    }

    /** Reads a number, which is NaN for any of the missing values. */
    double number(BinaryInput in, int release) throws IOException {
        // Before release 113 there was only one missing value, and the other 26 codes were numbers.
        int more = release < 113 ? 26 : 0;
        return switch (kind) {
            case BYTE -> upTo(LARGEST_BYTE + more, in.int8());
            case INT -> upTo(LARGEST_INT + more, in.int16());
            case LONG -> upTo(LARGEST_LONG + more, in.int32());
            case FLOAT -> upTo(Math.nextDown(0x1p127), in.float32());
            case DOUBLE -> upTo(Math.nextDown(0x1p1023), in.float64());
            case STRING, LONG_STRING -> throw new IllegalStateException("A string is no number");
        };
    }

    private static double upTo(double largest, double value) {
        return value <= largest ? value : Double.NaN;
    }
}
