package dev.fourfold.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import java.io.ByteArrayInputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected names and labels are those that the tests write. */
class ColumnNamesTest {
    private static DataSource source(byte[] file) {
        return DataFiles.read(new ByteArrayInputStream(file), "study", ReadOptions.defaults());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ill,age,town\n1,30,Lund\n",
                "Survey of 2024\n\nill;age;town\n1;30,5;Lund\n0;41,5;Kiel\n",
                "\"\",\"ill\",\"age\",\"town\"\n\"1\",1,30,\"Lund\"\n",
                "\"ill\" \"age\" \"town\"\n\"1\" 1 30 \"Lund\"\n\"2\" 0 41 \"Kiel\"\n"
            })
    void listsTheColumnsOfTextAndLeavesTheStreamReadable(String text) {
        DataSource source = source(text.getBytes(StandardCharsets.UTF_8));
        assertThat(source.columnNames()).containsExactly("ill", "age", "town");
        assertThat(Read.of(source, "ill", "town").rows()).startsWith("1|Lund");
    }

    @Test
    void listsTheColumnsOfOtherFormats() {
        assertThat(source(WorkbookFile.of("Title\ng|n|day\na|1|2\nb|3|4")).columnNames())
                .containsExactly("g", "n", "day");
        assertThat(source(SpssFile.write(1, ByteOrder.LITTLE_ENDIAN, 3)).columnNames())
                .contains(SpssFile.NAMES);
        assertThat(Data.columns().with("x", 1.0).with("Y", 2.0).columnNames()).containsExactly("x", "Y");
        assertThat(Databases.query("jdbc:sqlite::memory:", "select 1 as a, 2 as b", new Properties())
                        .columnNames())
                .containsExactly("a", "b");
    }

    @Test
    void readsNoRowsToListThem() {
        byte[] claimsMoreRows = StataFile.write(114, ByteOrder.LITTLE_ENDIAN, 1_000_000);
        assertThat(source(claimsMoreRows).columnNames()).containsExactly(StataFile.NAMES);
    }

    @Test
    void saysWhenASourceCannotListThem() {
        DataSource own = request -> Data.columns().load(request);
        assertThat(Read.refusal(own::columnNames)).hasMessageContaining("cannot list its columns");
    }

    @Test
    void givesVariableLabelsByTheSpellingOfTheFile() {
        Read read = Read.of(StataFile.write(118, ByteOrder.LITTLE_ENDIAN, 3), "ILL", "n");
        assertThat(read.origin().columnLabels()).isEqualTo(Map.of("ill", "Ill?"));
    }
}
