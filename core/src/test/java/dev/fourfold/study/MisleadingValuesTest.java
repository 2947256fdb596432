package dev.fourfold.study;

import static dev.fourfold.study.Samples.study;
import static dev.fourfold.study.Samples.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.data.LoadedData;
import dev.fourfold.design.Design;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Values that would give a wrong number in silence. The expected ones follow from each test's few rows. */
class MisleadingValuesTest {
    private static List<String> levels(Study study) {
        try (Sample sample = Sample.of(study)) {
            return sample.strataColumns().get(0).levels();
        }
    }

    private static List<String> levels(String values) {
        return levels(study("y: 0 1 0 1", "s: " + values).strata("s"));
    }

    private static Study followUp(String entries, String exits) {
        Data data = Data.columns()
                .with("y", "0", "1", "0")
                .with("a", dates(entries))
                .with("b", dates(exits));
        return Study.of(Design.cohort(), data).outcome("y").entry("a").exit("b");
    }

    private static List<LocalDate> dates(String text) {
        return Arrays.stream(text.split(" ")).map(LocalDate::parse).toList();
    }

    @Test
    void codesThatAreEqualOnlyAsNumbersStayApart() {
        assertThat(levels("250.1 250.10 250 250.0")).containsExactly("250", "250.0", "250.1", "250.10");
        assertThat(levels("01 1 1.0 2")).containsExactly("01", "1", "2");
        try (Sample sample =
                Sample.of(study("y: 0 1 0", "s: 01 1 1").strata("s").where("y >= 0"))) {
            assertThat(warnings(sample)).singleElement().asString().contains("equal-as-numbers", "'01' and '1'");
        }
    }

    @Test
    void otherZerosAreOnlyFormatting() {
        assertThat(levels("1 1.0 1.00 2")).containsExactly("1", "2");
        assertThat(levels("1 1.0 1.50 2")).containsExactly("1", "1.5", "2");
        assertThat(levels("01 02 02 10")).containsExactly("1", "2", "10");
    }

    @Test
    void aFilterSeesACodeAsItIsWritten() {
        try (Sample sample =
                Sample.of(study("y: 0 1 0 1", "zip: 0123 0124 123 1240").where("starts_with(zip, '01')"))) {
            assertThat(sample.flow().rowsUsed()).isEqualTo(2);
        }
    }

    @Test
    void dataLoadedOnceServeAColumnAsCodesAndAsNumbers() {
        Study base = study("y: 0 1 0 1", "s: 01 1 2 3");
        Study stratified = base.strata("s");
        Study continuous = base.exposure("s");
        try (LoadedData data = LoadedData.of(base.data(), List.of(stratified.loadRequest(), continuous.loadRequest()));
                Sample numbers = Sample.of(continuous.withData(data))) {
            assertThat(Samples.values(numbers, numbers.exposure().orElseThrow()))
                    .containsExactly(1.0, 1.0, 2.0, 3.0);
            assertThat(levels(stratified.withData(data))).containsExactly("01", "1", "2", "3");
        }
    }

    @Test
    void aUsualMissingCodeCanBeKept() {
        assertThat(levels(study("y: 0 1 0 1", "s: NA ZA null \\N").strata("s").keepText("NA")))
                .containsExactly("NA", "ZA");
    }

    @Test
    void fullWidthLettersAreTheSameLevel() {
        assertThat(levels("F \uFF26 F M")).containsExactly("F", "M");
    }

    @Test
    void refusesDatesAndFollowUpThatNoPersonCouldHave() {
        String entries = "2010-01-01 2010-01-01 2010-01-01";
        Study open = followUp(entries, "2012-01-01 9999-12-31 9999-12-31");
        assertThatThrownBy(() -> Sample.of(open)).hasMessageContainingAll("placeholder", "2 rows", "2 and 3");
        try (Sample sample = Sample.of(open.missing("9999-12-31"))) {
            assertThat(sample.flow().rowsUsed()).isEqualTo(1);
        }
        assertThatThrownBy(() -> Sample.of(followUp(entries, "2012-01-01 2555-01-01 2013-01-01")))
                .hasMessageContaining("Buddhist");
        assertThatThrownBy(() -> Sample.of(followUp("2009-01-01 1900-01-01 2009-01-01", entries)))
                .hasMessageContainingAll("110 years", "1900-01-01");
        Sample.of(followUp("2009-01-01 1900-06-01 2009-01-01", entries)).close();
        Study days = study("y: 0 1", "t: 30 400").exit("t");
        assertThatThrownBy(() -> Sample.of(days.state(Vocabulary.TIME_UNIT, "years")))
                .hasMessageContaining("400 years");
    }

    @Test
    void warnsOfSerialNumbersUntilTheUnitIsStated() {
        Study study =
                study("y: 0 1", "a: 40000 41000", "b: 42000 43000").entry("a").exit("b");
        try (Sample unsaid = Sample.of(study);
                Sample said = Sample.of(study.state(Vocabulary.TIME_UNIT, "days"))) {
            assertThat(warnings(unsaid)).singleElement().asString().contains("serial-dates", "timeUnit");
            assertThat(warnings(said)).isEmpty();
        }
    }

    @Test
    void namesThatWereSplitAreMadeWhole() {
        Statements stated = Statements.NONE
                .withWords(Vocabulary.OUTCOME, List.of("Ill (1=yes, 2=no)=1"))
                .withWords(Vocabulary.EXPOSURE, List.of("bmi>=30"))
                .withWords(Vocabulary.STRATA, List.of("sex,Age, years,site"))
                .withWords(Vocabulary.LEVELS, List.of("a=b=x,y"))
                .withWholeNames(List.of("Ill (1=yes, 2=no)", "BMI>=30", "Age, years", "a=b"));
        assertThat(stated.arguments(Vocabulary.OUTCOME)).containsExactly("Ill (1=yes, 2=no)", "1");
        assertThat(stated.arguments(Vocabulary.EXPOSURE)).containsExactly("BMI>=30");
        assertThat(stated.arguments(Vocabulary.STRATA)).containsExactly("sex", "Age, years", "site");
        assertThat(stated.arguments(Vocabulary.LEVELS)).containsExactly("a=b", "x", "y");
    }
}
