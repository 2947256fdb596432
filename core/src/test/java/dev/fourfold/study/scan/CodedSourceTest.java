package dev.fourfold.study.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import org.junit.jupiter.api.Test;

class CodedSourceTest {
    private final Data data = Data.columns()
            .with("y", new double[] {0, 1, 0, 1, 1})
            .with("x", new double[] {0, 0, 1, 1, 1})
            .with("age", new double[] {31, 47, 52, 68, Double.NaN});
    private final Study study = Study.of(Design.cohort(), data).outcome("y").exposure("x");

    @Test
    void onlyAStudyThatIsCodedAlikeGetsTheSample() {
        try (Sample coded = Sample.of(study)) {
            Study again = study.withData(new CodedSource(study, coded));
            try (Sample ratio = Sample.of(again.measure("risk-ratio"))) {
                assertThat(ratio.rows()).isSameAs(coded.rows());
                assertThat(ratio.settings().measures()).containsExactly("risk-ratio");
            }
            assertThat(coded.rows().first((batch, row) -> true)).isPresent();
            try (Sample means = Sample.of(again.measure("mean-difference"));
                    Sample adjusted = Sample.of(again.adjust("age"))) {
                assertThat(means.shape()).isNotEqualTo(coded.shape());
                assertThat(adjusted.flow().rowsUsed()).isEqualTo(4);
            }
        }
    }
}
