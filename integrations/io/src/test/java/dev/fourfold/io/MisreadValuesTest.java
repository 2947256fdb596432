package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.data.Progress;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Values that are easily taken for others. Each expected value is the one written in the test's own text. */
class MisreadValuesTest {
    @Test
    void categoriesKeepTheirZeros() {
        Load request = Read.request(1, List.of("99"), "icd", "dose").withCategories(List.of("ICD"));
        String text = "icd,dose\n250.1,1.50\n250.10,01\n\"01\",1.5\n1,1\n099,99.0\n";
        assertThat(Read.of(text, request).rows()).containsExactly("250.1|1.5", "250.10|1", "01|1.5", "1|1", "NA|NA");
        assertThat(Read.of(text.replace(',', ';').replace('.', ','), request).cells(0))
                .containsExactly("250.1", "250.10", "01", "1", "NA");
    }

    @Test
    void aUsualMissingCodeCanBeKept() {
        String text = "place\nNA\n\"NA\"\nnull\n\\N\n";
        MissingValues missing = MissingValues.including(List.of()).keeping(List.of("na"));
        assertThat(Read.of(text, new Load(Load.of("place").columns(), missing, 1, Progress.NONE))
                        .column(0)
                        .labels())
                .containsExactly("NA");
        assertThat(refusal(() -> MissingValues.including(List.of("x")).keeping(List.of("X"))))
                .hasMessageContaining("both");
    }

    @Test
    void aMissingCodeMatchesItsFloatButNoWholeNeighbour() {
        MissingValues missing = MissingValues.including(List.of("99.9", "99999999"));
        assertThat(missing.matches((double) 99.9f)).isTrue();
        assertThat(missing.matches(1e8)).isFalse();
    }

    @Test
    void aMissingCodeWithADecimalCommaIsNeverSplitInSilence() {
        String text = "a;bmi\n1;22,5\n2;-99,9\n3;9\n";
        assertThat(refusal(() -> Read.of(text, List.of("-99", "9"), "bmi"))).hasMessageContainingAll("line 3", "-99.9");
        assertThat(Read.of(text, List.of("-99,9"), "bmi").rows()).containsExactly("22.5", "NA", "9");
        assertThat(Read.of(text, List.of("-99.0", "9"), "bmi").rows()).containsExactly("22.5", "-99.9", "NA");
    }

    @Test
    void aDateAsAMissingCodeMatchesHoweverItIsWritten() {
        assertThat(Read.of("d\n13/01/2020\n31/12/9999 23:59\n", List.of("9999-12-31"), "d")
                        .rows())
                .containsExactly("2020-01-13", "NA");
    }

    @Test
    void readsTimestampsWrittenAsDigits() {
        assertThat(Read.of("t\n" + "201411110129\n20150910223659\n20160229\n".repeat(2), "t")
                        .rows())
                .startsWith("2014-11-11T01:29", "2015-09-10T22:36:59", "2016-02-29");
        assertThat(Read.of("t\n" + "201411112529\n".repeat(6), "t").rows()).contains("201411112529");
    }

    @Test
    void convertsAColumnOfBuddhistYears() {
        // 2563 is 2020, a leap year, though 2563 is none by the Gregorian rule.
        Read read = Read.of("d\n29/02/2563\n13/01/2557\n", "d");
        assertThat(read.rows()).containsExactly("2020-02-29", "2014-01-13");
        assertThat(read.remarks()).contains("Buddhist");
    }

    @Test
    void refusesDatesThatASpreadsheetHasHalfSwapped() {
        String text = "d\n2020-03-04\n13/04/2020\n2020-07-01\n25/01/2020\n2020-11-12\n30/06/2020\n2020-02-09\n";
        assertThat(refusal(text, "d")).hasMessageContainingAll("line 3", "swapped");
        assertThat(Read.of(text + "2020-02-19\n", "d").rows()).hasSize(8);
    }

    @Test
    void countsTheValuesThatAreNoDates() {
        assertThat(refusal("d\n" + "2020-03-04\n".repeat(5) + "?\n2020-02-30\n?\n", "d"))
                .hasMessageContainingAll("line 7", "3 rows", "'?' and '2020-02-30'");
    }

    @Test
    void namesMatchInFullWidthLettersAndWithSeparateAccents() {
        assertThat(Read.of("\uFF22\uFF2D\uFF29,e\u0301tat\n1,2\n", "bmi", "\u00E9tat")
                        .rows())
                .containsExactly("1|2");
    }
}
