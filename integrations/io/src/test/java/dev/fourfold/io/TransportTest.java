package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those that {@link TransportFile} writes. */
class TransportTest {
    @ParameterizedTest
    @ValueSource(ints = {5, 8})
    void readsNumbersTextDatesAndEveryKindOfMissingValue(int version) {
        Read read = Read.of(TransportFile.write(version, "DATE", 3), TransportFile.NAMES);
        assertThat(read.rows()).isEqualTo(TransportFile.ROWS);
        assertThat(read.origin().columnLabels())
                .isEqualTo(version == 5 ? Map.of("n", "Count") : Map.of("n", "Count", "born", "x".repeat(50)));
    }

    /** The stored value is 1: a day, a second or just a number. */
    @ParameterizedTest
    @CsvSource({
        "NLDATE NLDATEYMW IS8601DA E8601DA yymmddn EURDFDD DEUDFWKX MINGUO NENGO WEEKV YYQR, 1960-01-02",
        "NLDATM NLDATMAP IS8601DT IS8601DN B8601DZ DATEAMPM DTDATE FRADFDT MDYAMPM, 1960-01-01T00:00:01",
        "TOD TIME IS8601TM BEST DOLLAR DATEGRP YEARS, 1"
    })
    void knowsTheFamiliesOfFormats(String formats, String first) {
        for (String format : Splitter.on(' ').split(formats)) {
            assertThat(Read.of(TransportFile.write(8, format, 3), "born")
                            .cells(0)
                            .get(0))
                    .as(format)
                    .isEqualTo(first);
        }
    }

    @Test
    void takesBlankPaddingForNoRowEvenWhereOneWouldFit() {
        byte[] file = TransportFile.write(5, "DATE", 0);
        Arrays.fill(file, file.length - 56, file.length, (byte) ' ');
        assertThat(Read.of(file, "n").cells(0)).containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 8})
    void refusesAFileCutAnywhere(int version) {
        byte[] file = TransportFile.write(version, "DATE", 3);
        for (int size = 30; size < file.length; size++) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, "n"))).hasMessageFindingMatch("cut short|no rows");
        }
    }

    @Test
    void refusesAWrongCountOfRowsAndASecondDataSet() {
        assertThat(refusal(() -> Read.of(TransportFile.write(8, "", 9), "n"))).hasMessageContaining("cut short");
        assertThat(refusal(() -> Read.of(TransportFile.write(8, "", 2), "n"))).hasMessageContaining("header says 2");
        byte[] one = TransportFile.write(5, "", 0);
        byte[] two = com.google.common.primitives.Bytes.concat(one, Arrays.copyOfRange(one, 240, one.length));
        assertThat(refusal(() -> Read.of(two, "n"))).hasMessageContaining("several data sets");
    }
}
