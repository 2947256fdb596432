package dev.fourfold.study;

import static dev.fourfold.study.Samples.study;
import static dev.fourfold.study.Samples.values;
import static dev.fourfold.study.Samples.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodingTest {
    @ParameterizedTest
    @ValueSource(strings = {"1 0 1.0", "TRUE false True", "Yes no YES", "y N Yes", "case Control CASE"})
    void yesIsInferredFromWordsThatSaySo(String cells) {
        Sample sample = Sample.of(study("y: " + cells));
        assertThat(values(sample, sample.outcome())).containsExactly(1.0, 0.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 1", "F M F", "yes 0 no", "case no case", "dead alive dead"})
    void anyOtherCodingMustBeNamed(String cells) {
        assertThatThrownBy(() -> Sample.of(study("y: " + cells)))
                .hasMessageContaining("Study.outcome(\"y\", \"LEVEL\")");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 1", "yes 0 no", "case no case", "yes unknown yes"})
    void anExposureOfTwoNumbersOrMixedWordsMustBeNamed(String cells) {
        assertThatThrownBy(() -> Sample.of(study("y: 0 1 1", "x: " + cells).exposure("x")))
                .hasMessageContaining("Study.exposure(\"x\", \"LEVEL\")");
    }

    @Test
    void aStrayValueIsLocatedAndTheExceptionCarriesTheFacts() {
        assertThatThrownBy(() -> Sample.of(study("y: yes no maybe no")))
                .isInstanceOfSatisfying(InputException.class, e -> {
                    assertThat(e.reason()).isEqualTo(Reason.AMBIGUOUS_CODING);
                    assertThat(e.facts())
                            .containsEntry("row", "3")
                            .containsEntry("column", "y")
                            .containsEntry("value", "maybe");
                    assertThat(e.remedy()).contains("Study.missing(\"maybe\")");
                });
    }

    @Test
    void aNamedLevelMergesTheOthersAndSaysSo() {
        Sample sample = Sample.of(study("y: Dead alive lost DEAD").outcome("y", " dead"));
        assertThat(values(sample, sample.outcome())).containsExactly(1.0, 0.0, 0.0, 1.0);
        assertThat(warnings(sample)).singleElement().asString().contains("'alive' and 'lost'");
        assertThatThrownBy(() -> Sample.of(study("y: 1 2").outcome("y", "3"))).hasMessageContaining("'1' and '2'");
    }

    private static Study labelled(Map<Double, String> labels, double... codes) {
        DataSource source = request -> {
            ColumnBuilder column = new ColumnBuilder("y", false, request.missing());
            column.addNumbers(codes, codes.length);
            column.setValueLabels(labels);
            return Dataset.of(
                    List.of(column),
                    Data.columns().with("y", codes).load(request).origin(),
                    request);
        };
        return Study.of(Design.cohort(), source).outcome("y");
    }

    @Test
    void valueLabelsOutrankTheirCodes() {
        Sample sample = Sample.of(labelled(Map.of(0.0, "Yes", 1.0, "No"), 0, 1));
        assertThat(values(sample, sample.outcome())).containsExactly(1.0, 0.0);
        assertThatThrownBy(() -> Sample.of(labelled(Map.of(0.0, "Case", 1.0, "Healthy"), 0, 1)))
                .hasMessageContaining("\"LEVEL\"");
    }

    @Test
    void numbersAreContinuousUnlessMadeAFactor() {
        Study study = study("y: 0 1 1 0", "Dose: 10 2 4 2").exposure("dose");
        assertThat(Sample.of(study).shape()).isEqualTo(Shape.COVARIATES);
        for (Study categorical : List.of(study.factor("DOSE"), study.adjust("factor(dose)"))) {
            Sample sample = Sample.of(categorical);
            Variable dose = sample.exposure().orElseThrow();
            assertThat(sample.shape()).isEqualTo(Shape.TABLE);
            assertThat(dose.scores()).containsExactly(2.0, 4.0, 10.0);
            assertThat(dose.term(2)).isEqualTo("Dose=10");
            assertThat(values(sample, dose)).containsExactly(2.0, 0.0, 1.0, 0.0);
        }
        assertThat(Sample.of(study.reference("dose", "4.0"))
                        .exposure()
                        .orElseThrow()
                        .reference())
                .isEqualTo(1);
    }

    @Test
    void levelsWithoutAUsedRowDisappear() {
        Sample sample = Sample.of(study("y: NA 1 0 1 0", "x: a b c d e", "n: 1 0 1 1 1")
                .exposure("x")
                .count("n"));
        assertThat(sample.exposure().orElseThrow().levels()).containsExactly("c", "d", "e");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3O.5", "#N/A", "<5", "Inf"})
    void aSlipAmongNumbersIsAnErrorAndNeverAFactor(String slip) {
        Study study = study("y: 0 1 1 0", "age: 20 31 " + slip + " 44");
        for (Study use :
                List.of(study.adjust("age"), study.exposure("age"), study.strata("age"), study.marker("age"))) {
            assertThatThrownBy(() -> Sample.of(use)).hasMessageContainingAll("row 3", slip, "Study.missing(");
        }
        assertThat(Sample.of(study.adjust("age").missing(slip)).flow().rowsUsed())
                .isEqualTo(3);
    }

    @Test
    void anOpenEndedCategoryAmongNumbersIsAccepted() {
        Sample sample =
                Sample.of(study("y: 0 1 1 0 1 0", "parity: 3+ 0 1 2 3+ 10").strata("parity"));
        assertThat(sample.strata().orElseThrow().levels()).containsExactly("0", "1", "2", "3+", "10");
        assertThat(warnings(sample)).singleElement().asString().startsWith("mixed-column");
    }

    @Test
    void strataAreTheCombinationsThatOccur() {
        Sample sample = Sample.of(study("y: 0 1 1 0", "sex: m f M f", "age: 10-14 5-9 10-14 10-14")
                .strata("sex", "age"));
        Variable strata = sample.strata().orElseThrow();
        assertThat(strata.levels()).containsExactly("sex=f, age=5-9", "sex=f, age=10-14", "sex=M, age=10-14");
        assertThat(values(sample, strata)).containsExactly(2.0, 0.0, 2.0, 1.0);
    }

    @Test
    void identifiersKeepTheirCaseAndEveryDigit() {
        Design matched = Design.caseControl().matchedOn("set");
        Sample sample = Sample.of(study(matched, "y: 0 1 1 0", "set: 1234567890123456788 1234567890123456789 a A"));
        assertThat(values(sample, sample.sets().orElseThrow())).doesNotHaveDuplicates();
    }

    @Test
    void anIdentifierUsedAsAFactorIsRefused() {
        Data data = Data.columns()
                .with("y", new int[2500])
                .with("id", IntStream.range(0, 2500).toArray());
        assertThatThrownBy(() ->
                        Sample.of(Study.of(Design.cohort(), data).outcome("y").adjust("factor(id)")))
                .hasMessageContaining("'id' alone has 2,499");
    }

    @Test
    void arithmeticWithoutAValueNamesItsRow() {
        assertThatThrownBy(() -> Sample.of(study("y: 0 1 0", "Dose: 9 5 4").adjust("log(dose - 4)")))
                .hasMessageContainingAll("row 3", "log(Dose - 4) is -infinity");
    }

    @Test
    void aReferenceThatAYesNoColumnCannotUseIsReported() {
        Study study = study("y: 0 1 1", "x: low mid high").exposure("x", "high");
        assertThat(warnings(Sample.of(study.reference("x", "low"))))
                .anyMatch(w -> w.startsWith("unused: Study.reference()"));
        assertThat(warnings(Sample.of(study.reference("y", "1"))))
                .anyMatch(w -> w.startsWith("unused: Study.reference()"));
        assertThat(warnings(Sample.of(study.reference("y", "0")))).noneMatch(w -> w.startsWith("unused"));
    }
}
