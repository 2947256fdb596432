package dev.fourfold.io.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The JDK's parser is the oracle. */
class CellsTest {
    private final Cells cells = new Cells();

    private int parse(String text, boolean[] stops) {
        cells.resize(1);
        return cells.parseNumber(0, text.getBytes(StandardCharsets.ISO_8859_1), 0, '.', stops);
    }

    @Test
    void anyNumberOfDecimalsEndsAtAnyOtherByte() {
        SplittableRandom random = new SplittableRandom(11);
        for (char next = 0; next < 256; next++) {
            if ("0123456789eE".indexOf(next) >= 0) {
                continue;
            }
            boolean[] stops = new boolean[256];
            stops[next] = true;
            StringBuilder number = new StringBuilder(random.nextInt(-99, 99) + ".");
            for (int decimals = 1; decimals < 27; decimals++) {
                number.append(random.nextInt(10));
                // What follows decides whether a whole word can be read.
                String text = number.toString() + next + "9".repeat(random.nextInt(12));
                assertThat(parse(text, stops)).as(text).isEqualTo(number.length());
                assertThat(cells.values[0]).as(text).isEqualTo(Double.parseDouble(number.toString()));
                assertThat(parse(text, new boolean[256])).as(text).isNegative();
            }
        }
    }
}
