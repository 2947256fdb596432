package dev.fourfold.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private static final List<Setting> ALL = Arrays.stream(Topic.values())
            .flatMap(topic -> topic.settings().stream())
            .toList();
    private static final Setting ANY = ALL.get(0);

    @Test
    void everyDesignIsSimulated() {
        assertThat(ALL.stream()
                        .map(setting ->
                                setting.simulation().draw(setting, 0).design().name()))
                .hasSameElementsAs(Design.all().stream().map(Design::name).toList());
    }

    @Test
    void aShortRunAnswersEveryMediumAndLargeStudyNearTheTruth() throws Exception {
        List<Setting> ample = ALL.stream()
                .filter(setting -> setting.size() == Setting.Size.MEDIUM || setting.size() == Setting.Size.LARGE)
                .map(setting -> setting.costing(1))
                .toList();
        assertThat(Validation.simulate(ample, 8)).allSatisfy(tally -> {
            assertThat(tally.answers()).as(tally.setting().name()).hasSize(8);
            // A 95% interval misses in five or more of eight studies with probability 2e-5.
            assertThat(tally.coverage().value()).as(tally.setting().name()).isGreaterThanOrEqualTo(0.5);
        });
    }

    @Test
    void aRunRepeatsItself() throws Exception {
        assertThat(Validation.simulate(ALL, 2)).isEqualTo(Validation.simulate(ALL, 2));
    }

    @Test
    void aRowSummarizesItsOutcomes() {
        Tally tally = new Tally(
                ANY,
                5,
                List.of(
                        new Outcome("a", 0.1, true, false),
                        new Outcome("a", 0.3, true, false),
                        new Outcome("a", 0.2, true, false),
                        new Outcome("b", Double.POSITIVE_INFINITY, false, true)));
        // The finite errors have mean 0.2 and deviation 0.1, so the error is 0.1/sqrt(3). Coverage's is sqrt(3/64).
        assertThat(Table.of(List.of(tally)))
                .endsWith(
                        "| small | a 75.0%, b 25.0% | +0.20 ± 0.06 | **75.0 ± 21.7** | 100.0 ± 0.0 | 20.0 | 20.0 | 20.0 |\n");
    }

    @Test
    void aMissFallsShortEvenWithAWarningAndSoDoesNoAnswer() {
        assertThat(new Tally(ANY, 1, List.of(new Outcome("a", 1, false, true))).isLow())
                .isTrue();
        assertThat(new Tally(ANY, 1, List.of()).isLow()).isTrue();
        assertThat(new Tally(ANY, 1, List.of(new Outcome("a", 1, true, true))).isLow())
                .isFalse();
    }

    @Test
    void onlyTheTopicsTableAndSummaryAreRewritten() {
        List<Tally> tallies = List.of(new Tally(ANY, 1000, List.of(new Outcome("a", 1, false, false))));
        String empty = Table.of(List.of());
        String page = "| other |\n| [Splines](#splines) | %s |\n\n### Splines\n\n%s\n### Bootstrap\n\n"
                + empty.replace("%", "%%");
        String expected = page.formatted("1 | 1,000 | 0.0 | 1", Table.of(tallies));
        assertThat(Table.replaceIn(page.formatted("old", empty + "| old |\n"), Topic.SPLINES, tallies))
                .isEqualTo(expected);
        assertThat(Table.replaceIn(page.formatted("old", empty), Topic.SPLINES, tallies))
                .isEqualTo(expected);
        assertThatThrownBy(() -> Table.replaceIn("No table\n", Topic.SPLINES, tallies))
                .hasMessageContaining("no table");
    }
}
