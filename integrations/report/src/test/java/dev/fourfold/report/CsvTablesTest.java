package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CsvTablesTest {
    private static final Analysis TWO_OF_A_NAME = Samples.of(
            Design.cohort(),
            Findings.builder()
                    .add(balance("Men", "=age", 0.25))
                    .add(balance("Women", "age", -0.5))
                    .build());

    private static ResultTable balance(String title, String term, double after) {
        ResultTable.Builder table = ResultTable.builder("balance", title, Place.DETAILS)
                .field("term", "Term", Kind.TEXT)
                .field("after", "After", Kind.NUMBER);
        table.row(term, after);
        return table.build();
    }

    private static String csv(Result result, String name) throws IOException {
        StringBuilder out = new StringBuilder();
        CsvTables.write(result, name, out);
        return out.toString();
    }

    @Test
    void tablesOfOneNameAreStackedUnderTheirTitles() throws IOException {
        assertThat(CsvTables.names(TWO_OF_A_NAME)).containsExactly("balance");
        assertThat(csv(TWO_OF_A_NAME, "balance")).isEqualTo("table,term,after\nMen,'=age,0.25\nWomen,age,-0.5\n");
    }

    @Test
    void anUnknownNameListsTheTables() {
        assertThatThrownBy(() -> csv(TWO_OF_A_NAME, "weights"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("It has balance.");
    }
}
