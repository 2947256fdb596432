package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Measure;
import dev.fourfold.report.plot.Plots;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.TestResult;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class NestedTablesTest {
    private record Tables(String title, Findings findings, Provenance provenance, Optional<SubjectFlow> flow)
            implements Result {}

    private final Result result = new Tables(
            "Subgroups",
            Findings.builder()
                    .add(ResultTable.builder("subgroups", "Data", Place.DATA)
                            .asAnswer()
                            .field("estimate", "estimate", Kind.NUMBER)
                            .row(1.5312)
                            .build())
                    .add(ResultTable.builder("bySubgroup", "Odds ratio for x, by subgroup", Place.DETAILS)
                            .asAnswer()
                            .field("column", "Subgroup", Kind.TEXT)
                            .field("level", "Level", Kind.TEXT)
                            .field("estimate", "Odds ratio", Kind.NUMBER)
                            .field("estimateLower", "lower", Kind.NUMBER)
                            .field("estimateUpper", "upper", Kind.NUMBER)
                            .field("pInteraction", "p", Kind.P_VALUE)
                            .row("sex", "F", 1, 1, 1, 0.25)
                            .row("sex", "<M>", 1.5312, 1.081, 2.158, Double.NaN)
                            .build())
                    .add(TestResult.chiSquare("interaction", "x:sex", 1.32, 1))
                    .build(),
            new Provenance(
                    "1",
                    "analyze",
                    "",
                    "",
                    List.of(),
                    List.of(new Provenance.Method("wald", List.of(Measure.ODDS_RATIO), "", "", "", ""))),
            Optional.empty());

    @Test
    void levelsStandUnderTheirColumnWithLimitsInOneCell() {
        assertThat(Format.TEXT.render(result))
                .containsSubsequence(
                        "Odds ratio (CI)", "\n  sex\n    F", "1 (reference)", "1.53 (1.08 to 2.16)", "Tests");
        assertThat(Format.MARKDOWN.render(result)).containsSubsequence("| sex ", "| &emsp;F ", "| &emsp;&lt;M&gt; ");
    }

    @Test
    void csvGivesTheDataBehindTheTableAlsoOnceStored() {
        assertThat(Format.CSV.render(StoredResults.parse(Format.JSON.render(result))))
                .isEqualTo("estimate\n1.5312\n");
    }

    @Test
    void subgroupsGetAForestPlot() {
        assertThat(Plots.forests(result))
                .singleElement()
                .satisfies(figure -> assertThat(figure.svg()).contains("p = 0.25", "&lt;M&gt;"));
    }
}
