package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.Reason;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those that {@link StataFile} writes. */
class StataTest {
    @ParameterizedTest
    @ValueSource(ints = {108, 110, 111, 113, 114, 115, 117, 118, 119})
    void readsEveryReleaseInBothByteOrders(int release) {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] file = StataFile.write(release, order, 3);
            Read read = Read.of(file, StataFile.NAMES);
            assertThat(read.rows()).isEqualTo(StataFile.ROWS);
            assertThat(read.remarks().contains("Windows-1252")).isEqualTo(release < 118);
            if (release >= 117) {
                assertThat(Read.of(file, "notes").cells(0)).isEqualTo(StataFile.NOTES);
            }
        }
    }

    @Test
    void readsRelease119WithTheLongStringKeysThatHavenWrites() {
        String file = new String(StataFile.write(119, ByteOrder.LITTLE_ENDIAN, 3), StandardCharsets.ISO_8859_1);
        String repacked = file.replace("\7\0\0\1\0\0\0\0", "\7\0\1\0\0\0\0\0");
        assertThat(repacked).isNotEqualTo(file);
        assertThat(Read.of(repacked.getBytes(StandardCharsets.ISO_8859_1), "notes")
                        .cells(0))
                .isEqualTo(StataFile.NOTES);
    }

    @Test
    void readsAsNumbersWhatLaterReleasesTookForMissingValues() {
        String file = new String(StataFile.write(110, ByteOrder.BIG_ENDIAN, 3), StandardCharsets.ISO_8859_1);
        byte[] changed = file.replace("\177\177\377", "\176\177\376").getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Read.of(changed, "ill", "n").rows().get(2)).isEqualTo("126|32766");
    }

    @Test
    void readsColumnsInAnyOrderAndTwice() {
        byte[] file = Bytes.gzip(StataFile.write(118, ByteOrder.LITTLE_ENDIAN, 3));
        assertThat(Read.of(file, "TOWN", "n", "@n", "town").rows().get(1)).isEqualTo("Lund|32740|32740|Lund");
    }

    @ParameterizedTest
    @ValueSource(ints = {114, 118})
    void refusesAHeaderThatMiscountsTheRows(int release) {
        for (long rows : new long[] {2, 4, Integer.MAX_VALUE}) {
            byte[] file = StataFile.write(release, ByteOrder.LITTLE_ENDIAN, rows);
            assertThat(refusal(() -> Read.of(file, "n")).reason()).isEqualTo(Reason.UNREADABLE_SOURCE);
        }
    }

    @Test
    void refusesAFileCutAnywhere() {
        byte[] file = StataFile.write(117, ByteOrder.LITTLE_ENDIAN, 3);
        for (int size = 11; size < file.length; size += 7) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, "n"))).hasMessageContaining("cut short");
        }
    }

    @Test
    void namesAReleaseThatItCannotRead() {
        byte[] file = StataFile.write(105, ByteOrder.LITTLE_ENDIAN, 3);
        assertThat(refusal(() -> Read.of(file, "n"))).hasMessageContainingAll("release 105", "saveold");
    }
}
