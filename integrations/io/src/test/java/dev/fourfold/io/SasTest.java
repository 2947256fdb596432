package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those that {@link SasFile} writes. */
class SasTest {
    static byte[] withDeletedRows(boolean compressed) {
        return SasFile.write(
                compressed,
                "",
                new double[] {-1, 1, -1, 2},
                new double[] {-1},
                new double[] {-1, -1},
                new double[] {3, -1},
                new double[] {-1});
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passesOverDeletedRows(boolean compressed) {
        Read read = Read.of(withDeletedRows(compressed), "x");
        assertThat(read.cells(0)).containsExactly("1", "2", "3");
        assertThat(read.remarks()).isEqualTo("Passed over 7 rows that SAS has marked as deleted.");
        assertThat(read.origin().columnLabels()).isEqualTo(Map.of("x", "Dose"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesNoLostRowForADeletedOne(boolean compressed) {
        byte[] file = withDeletedRows(compressed);
        for (int size = 512; size < file.length; size += 512) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, "x"))).hasMessageContaining("cut short");
        }
    }

    /** There are 21,915 days from 1960 to 2020. */
    @ParameterizedTest
    @CsvSource({
        "NLDATE, 21915, 2020-01-01",
        "DATE, 21915, 2020-01-01",
        "IS8601DT, 1893459600, 2020-01-01T01:00",
        "TOD, 1893459600, 2020-01-01T01:00",
        "TOD, 3600, 3600",
        "TIME, 3600.5, 3600.5"
    })
    void readsDatesByTheirFormats(String format, double stored, String expected) {
        assertThat(Read.of(SasFile.write(false, format, new double[] {stored}), "x")
                        .cells(0))
                .containsExactly(expected);
    }
}
