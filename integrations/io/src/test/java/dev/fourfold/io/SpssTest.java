package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.Reason;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those that {@link SpssFile} writes. The parameter is the compression. */
class SpssTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void readsBothByteOrdersWithOrWithoutARowCount(int compression) {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            for (int rows : new int[] {3, -1}) {
                Read read = Read.of(SpssFile.write(compression, order, rows), SpssFile.NAMES);
                assertThat(read.rows()).isEqualTo(SpssFile.ROWS);
                assertThat(read.remarks()).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void refusesAHeaderThatMiscountsTheRows(int compression) {
        for (int rows : new int[] {2, 4, Integer.MAX_VALUE}) {
            byte[] file = SpssFile.write(compression, ByteOrder.LITTLE_ENDIAN, rows);
            assertThat(refusal(() -> Read.of(file, "age")).reason()).isEqualTo(Reason.UNREADABLE_SOURCE);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void refusesAFileCutAnywhere(int compression) {
        byte[] file = SpssFile.write(compression, ByteOrder.LITTLE_ENDIAN, 3);
        for (int size = file.length - 1; size > 4; size -= 7) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, "age"))).hasMessageContaining("cut short");
        }
    }

    @Test
    void remarksOnAWeightThatIsNotUsed() {
        Read read = Read.of(SpssFile.write(1, ByteOrder.LITTLE_ENDIAN, 3), "sex");
        assertThat(read.remarks()).contains("weights", "'age'", "Study.count");
    }
}
