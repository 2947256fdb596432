package dev.fourfold.study;

import static dev.fourfold.study.Samples.study;
import static dev.fourfold.study.Samples.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import java.util.List;
import org.junit.jupiter.api.Test;

class MisreadingTest {
    private static List<String> warned(Study study, String code) {
        return warnings(Sample.of(study)).stream()
                .filter(warning -> warning.startsWith(code))
                .toList();
    }

    @Test
    void twoLabelsThatSayNeitherYesNorNoAreCategories() {
        Variable sex = Sample.of(study("y: 0 1 1", "sex: M F M").exposure("sex"))
                .exposure()
                .orElseThrow();
        assertThat(sex.term(1 - sex.reference())).isEqualTo("sex=M");
    }

    @Test
    void aFewWholeNumbersMayBeCodes() {
        Study study = study("y: 0 1 1 0", "stage: 1 2 3 4", "dose: 0.5 1 2 4", "n: 9 9 9 9")
                .count("n")
                .exposure("stage");
        assertThat(warned(study, "few-values"))
                .singleElement()
                .asString()
                .contains("1, 2, 3 and 4", "Study.factor(\"stage\")");
        assertThat(warned(study.factor("stage"), "few-values")).isEmpty();
        assertThat(warned(study.exposure("dose"), "few-values")).isEmpty();
    }

    @Test
    void aCauseThatIsBlankForSurvivorsIsReportedWithADefinitionThatMendsIt() {
        Study study = study("y: 0 0 0 0 0", "cause: cancer other NA NA cancer").outcome("cause", "cancer");
        String event = "ifelse(is_missing(cause), 0, cause == 'cancer')";
        assertThat(warned(study, "outcome-mostly-missing"))
                .singleElement()
                .asString()
                .contains("2 of 5 rows", event);

        Sample mended = Sample.of(study.define("event", event).outcome("event"));
        assertThat(Samples.values(mended, mended.outcome())).containsExactly(1.0, 0.0, 0.0, 0.0, 1.0);
        assertThat(warned(study("y: 0 1 NA NA 1"), "outcome-mostly-missing")).isEmpty();
    }

    @Test
    void aCountThatEachSetSharesMayCountSets() {
        Study study = study(
                        Design.caseControl().matchedOn("set"),
                        "y: 1 0 1 0",
                        "x: 1 0 0 1",
                        "set: 1 1 2 2",
                        "pairs: 29 29 3 3",
                        "n: 1 4 1 4")
                .exposure("x");
        assertThat(warned(study.count("pairs"), "counted-sets")).hasSize(1);
        assertThat(warned(study.count("n"), "counted-sets")).isEmpty();
    }
}
