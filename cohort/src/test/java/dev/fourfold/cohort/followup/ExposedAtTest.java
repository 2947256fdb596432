package dev.fourfold.cohort.followup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.cohort.lexis.Lexis;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from R 4.2.2: survival 3.5.3's tmerge, and then coxph or survey's svycoxph. */
class ExposedAtTest {
    private static final Fourfold FOURFOLD = Fourfold.load();

    private static double[] column(IntToDoubleFunction value) {
        return IntStream.rangeClosed(1, 150).mapToDouble(value).toArray();
    }

    private static Study study() {
        Data data = Data.columns()
                .with("exit", column(i -> 5 + i * 37 % 200))
                .with("died", column(i -> i % 3 == 0 ? 0 : 1))
                .with("treated", column(i -> i % 4 == 0 ? Double.NaN : i * 17 % 120))
                .with("age", column(i -> 40 + i * 7 % 30))
                .with("w", column(i -> 1 + i % 5));
        return Study.of(Design.cohort(), data).outcome("died").exit("exit").exposedAt("treated");
    }

    private static void agrees(Estimate estimate, double value, double stdError) {
        assertThat(estimate.value()).isCloseTo(value, within(1e-7));
        assertThat(estimate.stdError()).isCloseTo(stdError, within(1e-7));
    }

    private static Estimate hazardRatio(Study study) {
        return FOURFOLD.analyze(study).estimate(Measure.HAZARD_RATIO);
    }

    @Test
    void theEpisodesOfOneRowAreOneSubjectInEveryVariance() {
        Study study = study().lag(10).adjust("age");
        agrees(hazardRatio(study), 0.98568639081, 0.23421516887);
        agrees(hazardRatio(study.option("variance", "robust")), 0.98568639081, 0.232321111483);
        agrees(hazardRatio(study.weight("w")), 1.0775158183, 0.246354622265);
    }

    @Test
    void windowsAreComparedWithAllOtherTime() {
        List<Estimate> estimates = FOURFOLD.analyze(
                        study().windows(0, 30, 90).adjust("age").measure(Measure.HAZARD_RATIO))
                .estimates();
        assertThat(estimates).extracting(Estimate::term).containsExactly("treated=(0,30]", "treated=(30,90]");
        agrees(estimates.get(0), 1.25766288448, 0.310019049651);
        agrees(estimates.get(1), 0.90881057836, 0.272520191887);
    }

    @Test
    void cellsKeepExposedTimeApart() {
        ResultTable cells =
                Lexis.of(study().lag(10)).tabulate().findings().tables().get(0);
        assertThat(cells.text(1, "treated")).isEqualTo("1");
        assertThat(List.of(cells.number(0, "cases"), cells.number(0, "personTime")))
                .containsExactly(52.0, 10350.0);
        assertThat(List.of(cells.number(1, "cases"), cells.number(1, "personTime")))
                .containsExactly(48.0, 5425.0);
    }

    @Test
    void whatNeedsFixedGroupsOrTheFutureIsRefused() {
        assertThatThrownBy(() -> FOURFOLD.analyze(study().at(50).measure(Measure.SURVIVAL)))
                .hasMessageContaining("move between the groups");
        assertThatThrownBy(() -> FOURFOLD.analyze(study().windows(-10, 0, 10))).hasMessageContaining("immortal");
        assertThatThrownBy(() -> FOURFOLD.analyze(study().adjust("log(treated)")))
                .hasMessageContaining("another part");
        assertThat(FOURFOLD.analyze(study()).findings().tables())
                .flatExtracting(ResultTable::fields)
                .extracting(ResultTable.Field::key)
                .contains("cumulativeHazard")
                .doesNotContain("survival");
    }

    @Test
    void exposureThatNeededSurvivalDrawsTheWarning() {
        Random random = new Random(1);
        double[] exit = random.doubles(400).map(u -> -100 * Math.log(u)).toArray();
        double[] offered = random.doubles(400)
                .map(u -> u < 0.6 ? 20 + 100 * u : Double.NaN)
                .toArray();
        Data data = Data.columns()
                .with("exit", exit)
                .with("died", IntStream.range(0, 400).map(i -> 1).toArray())
                .with("offered", offered)
                .with(
                        "ever",
                        IntStream.range(0, 400)
                                .map(i -> offered[i] < exit[i] ? 1 : 0)
                                .toArray())
                .with(
                        "assigned",
                        IntStream.range(0, 400).map(i -> offered[i] > 0 ? 1 : 0).toArray());
        Study study = Study.of(Design.cohort(), data).outcome("died").exit("exit");
        assertThat(codes(study.exposure("ever"))).contains("immortal-time");
        assertThat(codes(study.exposure("assigned"))).doesNotContain("immortal-time");
        assertThat(codes(study.exposedAt("offered"))).doesNotContain("immortal-time");
        assertThat(hazardRatio(study.exposure("ever")).upper()).isLessThan(0.8);
        Estimate unbiased = hazardRatio(study.exposedAt("offered"));
        assertThat(1.0).isBetween(unbiased.lower(), unbiased.upper());
    }

    @Test
    void effectivenessOverFollowUpComesFromTheHazardRatio() {
        Study study = study().lag(10).adjust("age").measure(Measure.VACCINE_EFFECTIVENESS);
        assertThat(FOURFOLD.analyze(study).estimates().get(0).value()).isCloseTo(1 - 0.98568639081, within(1e-7));
    }

    private static List<String> codes(Study study) {
        return FOURFOLD.analyze(study).warnings().stream().map(Warning::code).toList();
    }
}
