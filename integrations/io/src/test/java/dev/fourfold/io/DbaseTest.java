package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The expected values are those that {@link DbaseFile} writes. */
class DbaseTest {
    @Test
    void readsEveryTypeAndPassesOverDeletedRows() {
        Read read = Read.of(DbaseFile.write(3), DbaseFile.NAMES);
        assertThat(read.rows()).isEqualTo(DbaseFile.ROWS);
        assertThat(read.remarks()).isEqualTo("Passed over 1 row that dBase has marked as deleted.");
    }

    @Test
    void refusesAMemoAndADateThatIsNone() {
        assertThat(refusal(() -> Read.of(DbaseFile.write(3), "notes"))).hasMessageContaining("memo");
        byte[] file = new String(DbaseFile.write(3), StandardCharsets.ISO_8859_1)
                .replace("19760229", "19770229")
                .getBytes(StandardCharsets.ISO_8859_1);
        assertThat(refusal(() -> Read.of(file, "born"))).hasMessageContainingAll("row 1", "'19770229'");
    }

    @Test
    void refusesAHeaderThatMiscountsTheRows() {
        assertThat(refusal(() -> Read.of(DbaseFile.write(1), "n"))).hasMessageContaining("more rows");
        assertThat(refusal(() -> Read.of(DbaseFile.write(-1), "n"))).hasMessageContaining("cut short");
    }

    @Test
    void refusesAFileCutAnywhere() {
        byte[] file = DbaseFile.write(3);
        // The last byte only marks the end, and many programs leave it out.
        for (int size = 44; size < file.length - 1; size++) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, "n"))).hasMessageContaining("cut short");
        }
    }
}
