package dev.fourfold.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void aNumberIsWrittenWithTheDecimalsThatItWasReadFrom() {
        Random random = new Random(1);
        for (int k = 0; k < 5000; k++) {
            BigDecimal written = BigDecimal.valueOf(random.nextInt(), random.nextInt(10));
            assertThat(Words.exactly(written.doubleValue()))
                    .isEqualTo(written.stripTrailingZeros().toPlainString());
        }
        assertThat(Words.exactly(0.1 + 0.2)).isEqualTo("0.30000000000000004");
        assertThat(Words.exactly(-0.000001)).isEqualTo("-0.000001");
        assertThat(Words.exactly(1e-9)).isEqualTo("1.0E-9");
    }
}
