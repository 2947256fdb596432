package dev.fourfold.study;

import static dev.fourfold.study.Samples.study;
import static dev.fourfold.study.Samples.values;
import static dev.fourfold.study.Samples.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.statement.Vocabulary;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The coding of weights and clusters. Expected values are counted from the rows here. */
class SurveyTest {
    private static final Study SURVEY = study(
                    Design.crossSectional().sampledWithin("region"),
                    "y: 1 0 1 0 1 NA 0",
                    "region: north North north south south south south",
                    "psu: 1 1 2 1 2 3 4",
                    "w: 10 20 30 40 50 60 0")
            .weight("w")
            .cluster("psu");

    @Test
    void clustersNestInStrataAndOutliveTheirRows() {
        Sample sample = Sample.of(SURVEY);
        ClusterDesign units = sample.clusterDesign().orElseThrow();
        assertThat(units.units()).containsExactly(2L, 4L);
        assertThat(units.degreesOfFreedom()).isEqualTo(4);
        assertThat(Set.copyOf(values(sample, sample.cluster().orElseThrow()))).hasSize(4);
        assertThat(Sample.of(SURVEY.where("psu == 1"))
                        .clusterDesign()
                        .orElseThrow()
                        .units())
                .containsExactly(2L, 4L);
        assertThat(warnings(sample))
                .anyMatch(w -> w.startsWith("zero-weight"))
                .anyMatch(w -> w.startsWith("few-clusters"));
    }

    @Test
    void weightsAverageOneAndUndoTheSamplingStrata() {
        Sample sample = Sample.of(SURVEY);
        assertThat(values(sample, sample.weight().orElseThrow()).get(2)).isCloseTo(1, within(1e-15));
        assertThat(sample.shape()).isEqualTo(Shape.TABLE);
        assertThat(sample.design().shows(Distribution.WHOLE_POPULATION)).isTrue();

        Sample unweighted = Sample.of(SURVEY.without(Vocabulary.WEIGHT));
        assertThat(unweighted.shape()).isEqualTo(Shape.STRATA);
        assertThat(unweighted.design().identifies(Distribution.WHOLE_POPULATION))
                .isFalse();
    }

    @Test
    void withoutClustersEachSubjectIsAUnit() {
        Sample sample =
                Sample.of(study("y: 1 0 NA", "n: 2 3 4", "w: 1 2 3").count("n").weight("w"));
        assertThat(sample.clusterDesign().orElseThrow().units()).containsExactly(9L);
        assertThat(sample.cluster()).isEmpty();
    }

    @Test
    void aStratumOfOneClusterIsWarnedOfAndNothingButThoseIsRefused() {
        assertThat(warnings(Sample.of(SURVEY.cluster("y2").define("y2", "ifelse(region == 'north', 1, psu)"))))
                .anyMatch(w -> w.startsWith("lonely-cluster"));
        assertThatThrownBy(() -> Sample.of(SURVEY.cluster("south").define("south", "region == 'south'")))
                .hasMessageContaining("only one cluster");
    }

    @Test
    void weightsTurnACaseControlSampleIntoItsSourceButNotRiskSets() {
        String[] columns = {"y: 1 0 0", "w: 1 9 9"};
        assertThat(study(Design.caseControl(), columns).weight("w").design().shows(Distribution.RISK))
                .isTrue();
        assertThat(study(Design.caseControl().matchedOn("w"), columns)
                        .weight("w")
                        .design()
                        .identifies(Distribution.RISK))
                .isFalse();
        assertThatThrownBy(() ->
                        Sample.of(study(Design.nestedCaseControl(), columns).weight("w")))
                .hasMessageContaining("Leave out Study.weight()");
        assertThatThrownBy(() -> Sample.of(study("y: 1 0", "w: 1 -1").weight("w")))
                .hasMessageContainingAll("row 2", "negative");
    }
}
