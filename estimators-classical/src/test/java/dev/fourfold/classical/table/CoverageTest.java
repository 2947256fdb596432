package dev.fourfold.classical.table;

import static dev.fourfold.classical.Studies.covers;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.LongMath;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The true coverage of the default intervals, from every table of two arms of 20. */
class CoverageTest {
    private static final int ARM = 20;
    private static final Analysis[][] ANALYSES = new Analysis[ARM + 1][ARM + 1];

    @BeforeAll
    static void analyseEveryTable() {
        for (int a = 0; a <= ARM; a++) {
            for (int c = 0; c <= ARM; c++) {
                ANALYSES[a][c] = run(table(Design.trial(), a, ARM - a, c, ARM - c));
            }
        }
    }

    @Test
    void oddsRatio() {
        check(Measure.ODDS_RATIO, (p1, p0) -> p1 * (1 - p0) / (p0 * (1 - p1)));
    }

    @Test
    void riskRatio() {
        check(Measure.RISK_RATIO, (p1, p0) -> p1 / p0);
    }

    @Test
    void riskDifference() {
        check(Measure.RISK_DIFFERENCE, (p1, p0) -> p1 - p0);
    }

    private static void check(Measure measure, DoubleBinaryOperator truth) {
        DoubleSummaryStatistics coverage = new DoubleSummaryStatistics();
        for (int i = 1; i < 20; i++) {
            for (int j = 1; j < 20; j++) {
                coverage.accept(coverage(measure, i / 20.0, j / 20.0, truth.applyAsDouble(i / 20.0, j / 20.0)));
            }
        }
        assertThat(coverage.getMin()).isGreaterThanOrEqualTo(0.93);
        assertThat(coverage.getAverage()).isBetween(0.94, 0.97);
    }

    private static double coverage(Measure measure, double p1, double p0, double truth) {
        double covered = 0;
        for (int a = 0; a <= ARM; a++) {
            for (int c = 0; c <= ARM; c++) {
                List<Estimate> found = ANALYSES[a][c].estimates(measure);
                // A missing interval is a miss, unless nobody or everybody is a case.
                boolean hit = found.isEmpty() ? (a + c) % (2 * ARM) == 0 : covers(found.get(0), truth);
                covered += hit ? probability(a, p1) * probability(c, p0) : 0;
            }
        }
        return covered;
    }

    private static double probability(int cases, double risk) {
        return (double) LongMath.binomial(ARM, cases) * Math.pow(risk, cases) * Math.pow(1 - risk, ARM - cases);
    }
}
