package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layouts that other programs export. Each expected value is the one written in the test's own text. */
class ExportedTextTest {
    @Test
    void readsQuotesEscapedByABackslashHoweverLateTheyCome() {
        String text = "a,note,b\n" + "0,\"plain\",0\n".repeat(30_000) + """
                1,"said \\"fine\\", then left",2
                3,"scar of 2\\"",4
                5,"2\\", and a \\\\",6
                """;
        assertThat(Read.of(text, "a", "note", "b").rows())
                .hasSize(30_003)
                .endsWith("1|said \"fine\", then left|2", "3|scar of 2\"|4", "5|2\", and a \\|6");
        assertThat(Read.of("\"h\" \"n\"\n\"1\" \"5\\\" tall\" 7\n\"2\" \"x\" 8\n", "h", "n")
                        .rows())
                .containsExactly("5\" tall|7", "x|8");
    }

    @Test
    void aLineThatIsValidWithoutEscapesHasNone() {
        String text = "path,b\n\"C:\\scans\\\",\"x\"\n\"a\\\"\",b\",y\n";
        assertThat(Read.of(text, "path", "b").rows()).containsExactly("C:\\scans\\|x", "a\\\",b|y");
    }

    @Test
    void unwrapsValuesWrittenAsFormulas() {
        String text = "=\"id\",n\n=\"0123\",=\"1.5\"\n\"=\"\"0124\"\"\",=\"\"\n=\"a,b\",2\n=A1,3\n";
        assertThat(Read.of(text, "@id", "n").rows()).containsExactly("0123|1.5", "0124|NA", "a,b|2", "=A1|3");
    }

    @Test
    void emptyFieldsMayBeLeftOffWhereThatIsTheFilesHabit() {
        String text = "a,site,bmi,note\n1,x,20,seen\n2,y,21\n3,x\n4,y,23\n";
        Read read = Read.of(text, "a", "bmi", "note");
        assertThat(read.rows()).containsExactly("1|20|seen", "2|21|NA", "3|NA|NA", "4|23|NA");
        assertThat(read.remarks()).contains("fewer fields");
        assertThat(refusal(text + "5,x,24,\n", "a", "bmi")).hasMessageContaining("line 3");
        assertThat(refusal(text + "5,24,seen\n", "a", "bmi")).hasMessageContaining("line 3");
    }

    @Test
    void blocksOfRowsMayBePaddedButNotALoneRow() {
        String plain = "a,b,note\n" + "1,2,\n1,2,seen\n".repeat(5);
        assertThat(Read.of(plain + "3,4,seen,,\n5,6,,,\n7,8,\n", "b", "note").rows())
                .endsWith("4|seen", "6|NA", "8|NA");
        assertThat(refusal(plain + "3,4,seen,,\n5,6,,,\n7,8,\n9,9,9,\n1,2,\n", "a", "b"))
                .hasMessageContaining("line 15");
        assertThat(refusal(plain + "3,4,5,\n3,4,5,\n1,2,\n", "a", "b")).hasMessageContaining("lines 12 and 13");
    }

    @Test
    void countsEveryRowWithTheWrongNumberOfFields() {
        InputException error = refusal("a,b\n" + ("1,2\n".repeat(20_000) + "1,2,3\n").repeat(7), "a", "b");
        assertThat(error).hasMessageContainingAll("At line 20002", "7 rows", "40003", "100006 and 2 more");
        assertThat(error.facts()).containsEntry("line", "20002");
    }

    @Test
    void readsCdcWonderWhoseTotalsIncludeWhatItHides() {
        String text = """
                "Notes"\t"Sex"\t"Age"\tDeaths
                \t"Female"\t"< 1 year"\t105
                \t"Female"\t"1-4 years"\tSuppressed
                "Total"\t"Female"\t\t109
                \t"Male"\t"< 1 year"\t118
                \t"Male"\t"1-4 years"\t12
                "Total"\t"Male"\t\t137
                "Total"\t\t\t246
                "---"
                "Dataset: Invented"
                Caveats:
                "http://example.org/faq.html#Invented."
                """;
        Read read = Read.of(text, List.of("Suppressed"), "Sex", "Deaths");
        assertThat(read.rows()).containsExactly("Female|105", "Female|NA", "Male|118", "Male|12");
        assertThat(read.remarks()).contains("lines 4, 7 and 8", "lines 9, 10, 11 and 12");
    }
}
