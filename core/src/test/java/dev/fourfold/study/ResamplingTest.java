package dev.fourfold.study;

import static dev.fourfold.study.Samples.study;
import static dev.fourfold.study.Samples.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import dev.fourfold.statement.Vocabulary;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What each kind of sampling fixes must be the same in every resample, and the rest must vary. */
class ResamplingTest {
    private static final String[] TABLE = {"y: 1 1 0 0", "x: 1 0 1 0", "n: 30 10 20 4000"};

    private static double total(Sample sample, Variable among, Variable size) {
        List<Double> chosen = values(sample, among);
        List<Double> sizes = values(sample, size);
        return IntStream.range(0, sizes.size())
                .mapToDouble(i -> chosen.get(i) * sizes.get(i))
                .sum();
    }

    private static Set<Double> over(Study study, Function<Sample, Double> statistic) {
        Sample sample = Sample.of(study);
        return IntStream.range(0, 30).mapToObj(sample::resampled).map(statistic).collect(Collectors.toSet());
    }

    @Test
    void theMarginThatTheDesignFixedStaysFixed() {
        Function<Sample, Double> cases = s -> total(s, s.outcome(), s.count());
        Function<Sample, Double> exposed = s -> total(s, s.exposure().orElseThrow(), s.count());
        Study caseControl = study(Design.caseControl(), TABLE).exposure("x").count("n");
        Study byExposure = study(Design.exposureCohort(), TABLE).exposure("x").count("n");
        assertThat(over(caseControl, cases)).containsExactly(40.0);
        assertThat(over(caseControl, exposed)).hasSizeGreaterThan(5);
        assertThat(over(byExposure, exposed)).containsExactly(50.0);
        assertThat(over(byExposure, cases)).hasSizeGreaterThan(5);
        assertThat(over(study(TABLE).count("n"), s -> total(s, s.setCount(), s.count())))
                .containsExactly(4060.0);
    }

    @Test
    void subjectsWithoutCountsAreCountedOnceInAResample() {
        Study subjects = study("y: 1 1 0 0 0 0", "x: 1 0 1 0 1 0").exposure("x");
        assertThat(over(subjects, s -> total(s, s.setCount(), s.count()))).containsExactly(6.0);
    }

    @Test
    void samplingFractionsLeaveTheNumberOfCasesToChance() {
        Study study = study(Design.caseControl().withSamplingFractions(0.5, 0.1), TABLE)
                .exposure("x")
                .count("n");
        assertThat(over(study, s -> total(s, s.outcome(), s.count()))).hasSizeGreaterThan(5);
        assertThat(over(
                        study,
                        s -> total(s, s.outcome(), s.count())
                                - Objects.requireNonNull(s.coded().known()).cases(0)))
                .containsExactly(0.0);
    }

    @Test
    void aSubjectsCellsAreCopiedWhole() {
        Study periods = study(
                        Design.of(Scheme.of("series", Sampling.CASES, "it holds cases alone", "Ask for a ratio.")),
                        "y: 1 0 0 1 1 0",
                        "t: 1 9 2 8 3 7",
                        "x: 1 0 1 0 1 0",
                        "id: a a b b c c")
                .personTime("t")
                .exposure("x")
                .id("id");
        assertThat(over(
                        periods,
                        s -> values(s, s.personTime().orElseThrow()).stream().reduce(0.0, Double::sum)))
                .containsExactly(30.0);
        assertThat(over(periods, s ->
                        (double) Set.copyOf(values(s, s.id().orElseThrow())).size()))
                .containsExactly(3.0);
    }

    @Test
    void aLonelyClusterCannotBeResampled() {
        Study survey = study(Design.crossSectional().sampledWithin("h"), "y: 1 0 1", "h: 1 1 2", "psu: 1 2 1")
                .cluster("psu");
        assertThatThrownBy(() -> Sample.of(survey).resampled(0)).hasMessageContaining("one unit");
    }

    @Test
    void countedCellsWithWeightsNeedTheirUnitsNamed() {
        Study cells = study("y: 1 0 2", "t: 5 6 7", "n: 2 3 1", "w: 1 2 3")
                .personTime("t")
                .count("n")
                .weight("w");
        assertThatThrownBy(() -> Sample.of(cells)).hasMessageContaining("which units");
    }

    @Test
    void setsAreDrawnWholeAndEachCopyIsASetOfItsOwn() {
        Study matched = study(Design.caseControl().matchedOn("set"), "y: 1 0 1 0 0 1 0", "set: a a b b b c c");
        assertThat(over(matched, s ->
                        (double) Set.copyOf(values(s, s.sets().orElseThrow())).size()))
                .containsExactly(3.0);
        assertThat(over(matched, s -> total(s, s.outcome(), s.count()))).containsExactly(3.0);
        assertThat(over(matched, s -> total(s, s.count(), s.count()))).hasSizeGreaterThan(1);
    }

    @Test
    void oneOfTwoClustersIsDrawnAndItsWeightDoubled() {
        Study survey = study(
                        Design.crossSectional().sampledWithin("h"),
                        "y: 1 0 1 0",
                        "h: 1 1 2 2",
                        "psu: 1 2 1 2",
                        "w: 5 5 5 5")
                .weight("w")
                .cluster("psu");
        Sample resample = Sample.of(survey).resampled(0);
        assertThat(values(resample, resample.weight().orElseThrow())).containsExactly(2.0, 2.0);
        assertThat(values(resample, resample.clusterDesign().orElseThrow().stratum()))
                .containsExactly(0.0, 1.0);
    }

    @Test
    void cellsKeepTheirPersonTime() {
        Study cells = study("y: 12 30", "t: 100 200").personTime("t");
        assertThat(over(cells, s -> total(s, s.count(), s.personTime().orElseThrow())))
                .containsExactly(300.0);
        assertThat(over(cells, s -> total(s, s.count(), s.outcome()))).hasSizeGreaterThan(5);
    }

    @Test
    void theSeedAndTheIndexDecideTheResample() {
        Study study = study(TABLE).count("n");
        BiFunction<Study, Integer, List<Double>> counts = (of, index) -> {
            Sample resample = Sample.of(of).resampled(index);
            return values(resample, resample.count());
        };
        assertThat(counts.apply(study.seed(7), 3))
                .isEqualTo(counts.apply(study.seed(7).threads(1), 3))
                .isNotEqualTo(counts.apply(study.seed(7), 4))
                .isNotEqualTo(counts.apply(study.seed(8), 2));
    }

    @Test
    void reweightingMultipliesTheWeightsAndDropsRowsOfNone() {
        Sample sample = Sample.of(study("y: 1 0 1", "x: 0 2 3.5", "z: 1 2 4", "w: 1 1 4")
                .weight("w")
                .exposure("x")
                .adjust("z"));
        Sample reweighted =
                sample.reweighted(sample.exposure().orElseThrow()::values).unadjusted();
        assertThat(values(reweighted, reweighted.weight().orElseThrow())).containsExactly(1.0, 7.0);
        assertThat(reweighted.terms()).isEmpty();
        assertThatThrownBy(() -> sample.asking(stated -> stated.without(Vocabulary.WEIGHT)))
                .hasMessageContaining("design");
    }
}
