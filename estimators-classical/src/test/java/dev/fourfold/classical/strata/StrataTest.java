package dev.fourfold.classical.strata;

import static dev.fourfold.classical.Studies.agrees;
import static dev.fourfold.classical.Studies.by;
import static dev.fourfold.classical.Studies.codes;
import static dev.fourfold.classical.Studies.counted;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.stacked;
import static dev.fourfold.classical.Studies.strata;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class StrataTest {
    private static final long[][] TABLES = {{12, 30, 6, 52}, {7, 41, 9, 77}, {20, 25, 11, 31}};
    private static final long[][] REVERSED = {{81, 6, 234, 36}, {192, 71, 55, 25}};

    @Test
    void poolingAgreesWithMetaforWhateverStrataOfOneSubjectAreAdded() {
        // R 4.2.2, metafor: rma.mh(correct = FALSE) and rma(method = "FE") on the three tables.
        long[][] padded = {TABLES[0], {1, 0, 0, 0}, TABLES[1], {0, 0, 0, 0}, TABLES[2], {0, 0, 0, 1}};
        Analysis analysis = run(strata(Design.cohort(), padded).estimator("all"));
        check(by(analysis, Measure.ODDS_RATIO, "mantel-haenszel"), 2.254000226824, 0.2921266212815);
        check(by(analysis, Measure.RISK_RATIO, "mantel-haenszel"), 1.846122682684, 0.2237757065353);
        check(by(analysis, Measure.RISK_DIFFERENCE, "mantel-haenszel"), 0.1258181864915, 0.04596508258907);
        check(by(analysis, Measure.ODDS_RATIO, "woolf"), 2.241220823902, 0.2958037517694);
        agrees(analysis.test("cmh").statistic(), 7.841059234356);
        agrees(analysis.test("breslow-day").statistic(), 1.270498752682);
        agrees(analysis.test("tarone").statistic(), 1.27047521853);
        agrees(analysis.test("woolf").statistic(), 1.257997194379);
        assertThat(analysis.test("tarone").df()).isEqualTo(2);
    }

    private static void check(Estimate estimate, double value, double stdError) {
        agrees(estimate.value(), value);
        agrees(estimate.stdError(), stdError);
    }

    @Test
    void confoundingIsReportedUnlessTheDesignExplainsIt() {
        // Charig et al. 1986, Br Med J 292:879-882: success by treatment, for small and for large kidney stones.
        assertThat(codes(run(strata(Design.cohort(), REVERSED)))).contains(Warning.CONFOUNDING);
        // The reversal is beyond chance only in a larger study.
        long[][] tenfold = Arrays.stream(REVERSED)
                .map(cells -> Arrays.stream(cells).map(n -> 10 * n).toArray())
                .toArray(long[][]::new);
        assertThat(run(strata(Design.cohort(), tenfold)).warnings())
                .anyMatch(w -> w.message().contains("Simpson"));
        assertThat(codes(run(strata(Design.trial(), REVERSED)))).doesNotContain(Warning.CONFOUNDING);
        long[][] oneSparseStratum = {{4, 1, 1, 4}};
        assertThat(codes(run(strata(Design.caseControl(), oneSparseStratum)))).doesNotContain(Warning.CONFOUNDING);
    }

    @Test
    void theCrudeRatioStandsBesideTheStrataUnlessTheyWereSampledApart() {
        ResultTable table = run(strata(Design.caseControl(), REVERSED)).table("strata");
        assertThat(table.text(0, "kind")).isEqualTo("crude");
        agrees(table.number(0, "estimate"), 273 * 61 / (77 * 289.0));
        agrees(table.number(1, "estimate"), 81 * 36 / (6 * 234.0));
        Study apart = counted(Design.caseControl().sampledWithin("s"), stacked(REVERSED));
        assertThat(run(apart).table("strata").number(0, "estimate")).isNaN();
    }

    @Test
    void woolfAddsNothingToAnEmptyCell() {
        long[][] tables = {TABLES[0], {3, 0, 4, 9}};
        assertThatThrownBy(() -> run(strata(Design.caseControl(), tables).estimator("woolf")))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("empty cell");
    }
}
