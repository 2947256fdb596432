package dev.fourfold.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoadedDataTest {
    private final List<Load> reads = new ArrayList<>();
    private final Data data =
            Data.columns().with("y", 1, 0, 1).with("x", 0, 1, 1).with("z", 5, 9, 7.5);
    private final DataSource source = request -> {
        reads.add(request);
        return data.load(request);
    };
    private final Study study = Study.of(Design.cohort(), source).outcome("y");

    @Test
    void oneReadServesEveryStudyThatWasExpected() {
        List<Study> studies = List.of(study.exposure("x"), study.exposure("z"), study);
        try (LoadedData loaded =
                LoadedData.of(source, studies.stream().map(Study::loadRequest).toList())) {
            for (Study one : studies) {
                try (Sample sample = Sample.of(one.withData(loaded))) {
                    assertThat(sample.flow().rowsUsed()).isEqualTo(3);
                    assertThat(sample.exposure().map(Variable::name))
                            .isEqualTo(one.stated().text(Vocabulary.EXPOSURE));
                }
            }
        }
        assertThat(reads).hasSize(1);
    }

    @Test
    void otherMissingCodesAreReadAgainAndKept() {
        try (LoadedData loaded = LoadedData.of(source, List.of())) {
            Study shared = study.exposure("z").withData(loaded);
            assertThat(Sample.of(shared).flow().rowsUsed()).isEqualTo(3);
            assertThat(Sample.of(shared.exposure("x").adjust("z").missing("9"))
                            .flow()
                            .rowsUsed())
                    .isEqualTo(2);
            assertThat(Sample.of(shared.exposure("x").missing("9")).flow().rowsUsed())
                    .isEqualTo(3);
        }
        assertThat(reads).hasSize(2);
    }
}
