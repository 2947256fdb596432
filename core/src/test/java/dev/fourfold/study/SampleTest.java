package dev.fourfold.study;

import static dev.fourfold.study.Samples.study;
import static dev.fourfold.study.Samples.values;
import static dev.fourfold.study.Samples.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.SubjectFlow;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampleTest {
    @Test
    void everyRowIsUsedOrCounted() {
        Sample sample =
                Sample.of(study("y: 1 NA 0 1 0 1", "x: 1 1 . 0 99 1", "t: 1 2 3 0 5 6", "other: NA NA NA NA NA NA")
                        .exposure("x")
                        .exit("t")
                        .missing("99.0"));
        SubjectFlow flow = sample.flow();
        assertThat(flow.rowsRead()).isEqualTo(6);
        assertThat(flow.rowsUsed()).isEqualTo(2);
        assertThat(flow.exclusions()).extracting(SubjectFlow.Exclusion::rows).containsExactly(3L, 1L);
        assertThat(warnings(sample).get(0))
                .isEqualTo("missing-values: Left out 3 of 6 rows: no value for y (1) and x (2).");
    }

    @Test
    void nothingToAnalyseIsAnError() {
        assertThatThrownBy(() -> Sample.of(study("y: 1 0", "x: NA NA").exposure("x")))
                .hasMessageContaining("no value for x");
        assertThatThrownBy(() -> Sample.of(study("y: 1 0", "n: 0 0").count("n")))
                .hasMessageContaining("every count is 0");
    }

    @Test
    void countsMustBeWholeAndNotNegative() {
        for (String bad : List.of("-1", "2.5", "many")) {
            assertThatThrownBy(() -> Sample.of(study("y: 1 0", "n: 3 " + bad).count("n")))
                    .hasMessageContainingAll("row 2", bad);
        }
    }

    @Test
    void theCrossTableSumsCountsPast32Bits() {
        Study study = study("y: 1 0 1 0 1", "x: 1 1 0 0 1", "n: 3000000000 2 3 4 3000000000")
                .exposure("x")
                .count("n");
        assertThat(new Context(Sample.of(study)).comparisons().get(0).table())
                .isEqualTo(TwoByTwo.exposed(6_000_000_000L, 2).unexposed(3, 4));
    }

    @Test
    void countedPairsFollowWhatTheDesignMatchedOn() {
        Pairs pairs = new Pairs(1, 20, 300, 4000);
        // Cases: 1 + 20 exposed; controls: 1 + 300. In a cohort the same counts are of cases among the exposed.
        assertThat(new Context(Sample.of(Study.of(Design.caseControl(), pairs)))
                        .comparisons()
                        .get(0)
                        .table())
                .isEqualTo(TwoByTwo.exposed(21, 301).unexposed(4300, 4020));
        assertThat(new Context(Sample.of(Study.of(Design.cohort(), pairs)))
                        .comparisons()
                        .get(0)
                        .table())
                .isEqualTo(TwoByTwo.exposed(21, 4300).unexposed(301, 4020));
    }

    @Test
    void datesBecomeYearsSinceTheOrigin() {
        Data data = Data.columns()
                .with("y", 1.0)
                .with("in", List.of(LocalDate.of(2000, 1, 1)))
                .with("out", List.of(LocalDate.of(2004, 1, 1)));
        Study study = Study.of(Design.cohort(), data).outcome("y").exit("out");
        Sample sample = Sample.of(study.origin("in"));
        assertThat(values(sample, sample.exit().orElseThrow())).containsExactly(4.0);
        assertThatThrownBy(() -> Sample.of(study)).hasMessageContaining("Study.entry() or Study.origin()");
    }

    @Test
    void impossibleFollowUpNamesItsRow() {
        Study episodes = study("y: 0 0 1", "id: a b a", "in: 0 0 4", "out: 5 5 9")
                .entry("in")
                .exit("out");
        assertThatThrownBy(() -> Sample.of(episodes.id("id"))).hasMessageContainingAll("row 3", "overlaps", "row 1");
        assertThatThrownBy(() -> Sample.of(episodes.entry("out").exit("in")))
                .hasMessageContainingAll("row 1", "before its entry");
        assertThatThrownBy(() -> Sample.of(study("y: 2 3", "t: 5 0").personTime("t")))
                .hasMessageContainingAll("row 2", "no person-time");
        assertThatThrownBy(() -> Sample.of(study("y: 2 3", "t: -5 1").personTime("t")))
                .hasMessageContainingAll("row 1", "negative");
        assertThatThrownBy(() -> Sample.of(study("y: 2 30", "n: 9 9", "w: 1 1").atRisk("n", "w")))
                .hasMessageContaining("more cases");
    }

    @Test
    void episodesThatMeetWithinRoundingDoNotOverlap() {
        Study study = study("y: 0 1", "id: a a", "in: 0 0.3", "out: 0.30000000000000004 1")
                .entry("in")
                .exit("out")
                .id("id");
        assertThat(Sample.of(study).flow().subjects()).hasValue(1);
    }

    @Test
    void personTimeComesFromNumbersAtRisk() {
        Study study = study("y: 24 0", "n: 1200 10", "w: 5 2").atRisk("n", "w");
        Sample half = Sample.of(study);
        Sample whole = Sample.of(study.option("person-time", "start"));
        assertThat(values(half, half.personTime().orElseThrow())).containsExactly(5 * (1200 - 12.0), 20.0);
        assertThat(values(whole, whole.personTime().orElseThrow())).containsExactly(6000.0, 20.0);
    }

    @Test
    void aPrevalenceIsSpreadOverItsSamplingStratum() {
        Design design = Design.caseControl().sampledWithin("age").withPrevalence(Known.parse("p"));
        String[] columns = {"y: 1 1 0 1 0", "age: 1 1 1 2 2", "sex: f m f f f", "p: 0.1 0.1 0.1 0.4 0.4"};
        Lift lift = Sample.of(study(design, columns).strata("sex")).lift().orElseThrow();
        assertThat(IntStream.range(0, 3).mapToDouble(lift::caseWeight).toArray())
                .containsExactly(0.05, 0.05, 0.4);
        assertThat(lift.controlWeight(2)).isEqualTo(0.6);
        columns[3] = "p: 0.1 0.2 0.1 0.4 0.4";
        assertThatThrownBy(() -> Sample.of(study(design, columns))).hasMessageContaining("both 0.1 and 0.2");
    }

    @Test
    void aCaseCohortSampleHoldsOnlyCasesAndTheSubcohort() {
        Study study = study(Design.caseCohort(), "y: 1 0 0", "s: 0 1 0");
        assertThatThrownBy(() -> Sample.of(study)).hasMessageContaining("Study.subcohort()");
        assertThatThrownBy(() -> Sample.of(study.subcohort("s"))).hasMessageContaining("row 3");
    }

    @Test
    void contradictoryDescriptionsAreRejected() {
        Study study = study("y: 1 0", "x: 1 0");
        assertThatThrownBy(() -> Sample.of(study.adjust("log(y)"))).hasMessageContaining("both the outcome");
        assertThatThrownBy(() -> Sample.of(study.exposure("x").strata("X"))).hasMessageContaining("both the exposure");
        assertThatThrownBy(() -> Sample.of(study.exit("x").personTime("x"))).hasMessageContaining("different kinds");
        assertThatThrownBy(() -> Sample.of(study.cut(0, 1))).hasMessageContaining("needs Study.exit()");
        assertThatThrownBy(() -> study.cut(5, 5)).hasMessageContaining("do not increase");
        assertThatThrownBy(() -> study.level(95)).hasMessageContaining("0.95");
    }

    @Test
    void aStudyIsImmutableAndWritesItselfAsFlags() {
        Study plain = study("y: 1 0");
        Study fuller = plain.outcome("y", "1").strata("a", "b").level(0.9);
        Function<Study, List<String>> flags = s ->
                s.statements().stream().map(o -> o.name() + " " + o.arguments()).toList();
        assertThat(flags.apply(plain)).containsExactly("design [cohort]", "outcome [y]", "level [0.95]");
        assertThat(flags.apply(fuller))
                .containsExactly("design [cohort]", "outcome [y=1]", "strata [a,b]", "level [0.9]");
    }
}
