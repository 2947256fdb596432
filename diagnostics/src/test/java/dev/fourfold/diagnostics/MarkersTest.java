package dev.fourfold.diagnostics;

import static dev.fourfold.diagnostics.Simulated.analyze;
import static dev.fourfold.diagnostics.Simulated.assertClose;
import static dev.fourfold.diagnostics.Simulated.assertInterval;
import static dev.fourfold.diagnostics.Simulated.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.InputException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Direction;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarkersTest {
    private static Study study(DataSource data, String... markers) {
        return Study.of(Design.cohort(), data).outcome("y").marker(markers);
    }

    private static Study study(double[] cases, double[] nonCases) {
        double[] x = DoubleStream.concat(Arrays.stream(cases), Arrays.stream(nonCases))
                .toArray();
        int[] y =
                IntStream.range(0, x.length).map(i -> i < cases.length ? 1 : 0).toArray();
        return study(Data.columns().with("x", x).with("y", y), "x");
    }

    private static double[] of(double... values) {
        return values;
    }

    private static RocCurve curve(Analysis analysis) {
        return analysis.findings().details(RocCurve.class).get(0);
    }

    private static double total(ResultTable table, String key) {
        return IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.number(row, key))
                .sum();
    }

    @Test
    void aSmallSampleGetsLimitsOnTheLogitScale() {
        // Each group's placements are 2/3, 1 and 1, so the area is 8/9 and DeLong's variance is 2 (1/27) / 3.
        Study small = study(of(3, 5, 6), of(1, 2, 4));
        Estimate plain = analyze(small.estimator("delong")).estimate(Measure.AUC);
        Estimate logit = analyze(small).estimate(Measure.AUC);
        assertThat(logit.estimator()).isEqualTo("delong-logit");
        assertClose(logit.stdError(), plain.stdError());
        double factor = Math.exp(1.959963984540054 * Math.sqrt(2) / 9 / (8.0 / 81));
        assertClose(logit.lower(), 8 / (8 + factor));
        assertClose(logit.upper(), 8 / (8 + 1 / factor));
        assertClose(
                analyze(small.nullValue(logit.lower())).estimate(Measure.AUC).pValue(), 0.05);
    }

    @Test
    void areasAndEveryPairedTest() {
        // R 4.2.2, pROC: auc, var and roc.test, with direction = "<".
        Analysis analysis = analyze(study(Simulated.data(), "a", "b", "g"));
        assertClose(analysis.estimate(Measure.AUC, "a").value(), 0.74796380090498);
        assertClose(analysis.estimate(Measure.AUC, "a").stdError(), 0.03995108576324);
        assertClose(analysis.estimate(Measure.AUC, "g").value(), 0.46117647058824);
        assertThat(analysis.tests()).extracting(TestResult::term).containsExactly("a vs b", "a vs g", "b vs g");
        assertClose(analysis.tests().get(0).pValue(), 0.05467351664687);
        assertClose(analysis.tests().get(1).pValue(), 5.639209274322e-07);
        assertClose(analysis.tests().get(2).pValue(), 0.00633871068383);
        assertThat(warnings(analysis, "direction")).contains("for g", "Study.direction(");

        Analysis lower = analyze(study(Simulated.data(), "a", "b").direction(Direction.LOWER));
        assertClose(lower.estimate(Measure.AUC, "a").value(), 1 - 0.74796380090498);
        assertClose(lower.test("delong").pValue(), 0.05467351664687);
        assertThat(lower.table("markerDistribution")).isEqualTo(analysis.table("markerDistribution"));
    }

    @Test
    void strataHaveCurvesOfTheirOwn() {
        // pROC, on the subjects with g = 1.
        Analysis analysis = analyze(study(Simulated.data(), "a", "b").strata("g"));
        assertThat(analysis.estimates()).hasSize(6);
        assertClose(analysis.estimate(Measure.AUC, "a | g=1").value(), 0.7247596153846);
        assertClose(analysis.tests().get(1).pValue(), 0.8816699151625);
    }

    @Test
    void areaAndVarianceMatchTheirDefinitionsOnAwkwardValues() {
        double[] pool = {
            -Double.MAX_VALUE,
            -1,
            -Double.MIN_VALUE,
            -0.0,
            0,
            Double.MIN_VALUE,
            1,
            Math.nextUp(1.0),
            1e17,
            Double.MAX_VALUE
        };
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            int from = random.nextInt(pool.length - 1);
            int to = from + 2 + random.nextInt(pool.length - from - 1);
            double[] x = random.ints(2 + random.nextInt(9), from, to)
                    .mapToDouble(i -> pool[i])
                    .toArray();
            double[] y = random.ints(2 + random.nextInt(9), from, to)
                    .mapToDouble(i -> pool[i])
                    .toArray();
            double[] ofCases = placements(x, y);
            double[] ofNonCases = placements(y, x);
            Analysis analysis = analyze(study(x, y));
            Estimate area = analysis.estimate(Measure.AUC);
            assertClose(area.value(), Arrays.stream(ofCases).average().orElseThrow());
            assertClose(area.stdError(), Math.sqrt(varianceOfMean(ofCases) + varianceOfMean(ofNonCases)));
            assertThat(total(analysis.table("markerDistribution"), "cases")).isEqualTo(x.length);
            assertThat(analysis.table("markerDistribution").rowCount()).isLessThanOrEqualTo(40);
        }
    }

    private static double[] placements(double[] own, double[] others) {
        return Arrays.stream(own)
                .map(x -> Arrays.stream(others)
                                .map(y -> x > y ? 1 : x == y ? 0.5 : 0)
                                .sum()
                        / others.length)
                .toArray();
    }

    private static double varianceOfMean(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1) / values.length;
    }

    @Test
    void countsPastAnyIntegerNumberOfPairs() {
        // Sensitivity 0.9 and specificity 0.8 give an area of 0.85, and each placement the variance p(1 - p)/4.
        Data data = Data.columns()
                .with("x", of(1, 0, 1, 0))
                .with("y", of(1, 1, 0, 0))
                .with("n", 9e11, 1e11, 2e11, 8e11);
        Estimate area = analyze(study(data, "x").count("n")).estimate(Measure.AUC);
        assertClose(area.value(), 0.85);
        assertClose(1e6 * area.stdError(), Math.sqrt((0.09 + 0.16) / 4));
    }

    @Test
    void thresholds() {
        Study study = study(of(3, 5, 6, 8, 9), of(1, 2, 4, 7));
        RocCurve curve = curve(analyze(study));
        assertThat(curve.points())
                .hasSize(9)
                .startsWith(new RocCurve.Point(9, 0.2, 1))
                .endsWith(new RocCurve.Point(1, 1, 0));
        assertThat(curve.youden()).isEqualTo(new RocCurve.Point(5, 0.8, 0.75));
        assertThat(curve.forSensitivity(0.9)).isEqualTo(new RocCurve.Point(3, 1, 0.5));
        // The threshold 6 reaches 0.6 too, but 5 finds more cases at no cost.
        assertThat(curve.forSensitivity(0.6).threshold()).isEqualTo(5);
        assertThat(curve.forSpecificity(0.9)).contains(new RocCurve.Point(8, 0.4, 1));
        assertThat(curve.forSpecificity(0)).contains(new RocCurve.Point(3, 1, 0.5));

        ResultTable table = analyze(study.option("sensitivity", "0.9").option("specificity", "0.9"))
                .table("thresholds");
        assertThat(IntStream.range(0, 3).mapToObj(row -> table.number(row, "threshold")))
                .containsExactly(5.0, 3.0, 8.0);
        assertThatThrownBy(() -> analyze(study.option("sensitivity", "90"))).isInstanceOf(InputException.class);

        Analysis lower = analyze(study.direction(Direction.LOWER).option("specificity", "1"));
        assertThat(curve(lower).points().get(0)).isEqualTo(new RocCurve.Point(1, 0, 0.75));
        assertThat(warnings(lower, "undefined")).contains("reaches a specificity of 1");
    }

    @Test
    void degenerateDataAreExplained() {
        Analysis perfect = analyze(study(of(3, 4, 5), of(0, 1, 2)));
        assertInterval(perfect.estimate(Measure.AUC), 1, 1, 1);
        assertThat(warnings(perfect, Warning.SEPARATION)).contains("degenerate");
        assertThat(analyze(study(of(3), of(1, 4))).estimate(Measure.AUC).lower())
                .isNaN();
        assertThatThrownBy(() -> analyze(study(of(1, 2), of()))).isInstanceOf(FourfoldException.class);

        Data alike = Simulated.data().with("twice", Simulated.subjects(150), subject -> 2 * subject.a());
        assertThat(analyze(study(alike, "a", "twice")).test("delong").pValue()).isEqualTo(1);
    }

    @Test
    void manyDistinctValues() {
        // Odd ranks are cases, so the case of rank 2i + 1 is above i + 1 of the m non-cases: the area is (m + 1)/(2m).
        int m = 150_000;
        int[] ranks =
                IntStream.range(0, 2 * m).map(i -> (int) (i * 7919L % (2L * m))).toArray();
        Data data = Data.columns()
                .with(
                        "x",
                        Arrays.stream(ranks)
                                .mapToDouble(r -> Math.sinh((r - m) / 1e4))
                                .toArray())
                .with("rank", ranks)
                .with("y", Arrays.stream(ranks).map(r -> r % 2).toArray());
        Analysis analysis = analyze(study(data, "x", "rank"));
        assertThat(analysis.estimate(Measure.AUC, "x").value()).isCloseTo((m + 1) / (2.0 * m), within(1e-12));
        assertThat(analysis.table("aucDifferences").number(0, "stdError")).isZero();
        assertThat(curve(analysis).points()).hasSize(2 * m);
        ResultTable roc = analysis.table("roc");
        assertThat(roc.rowCount()).isBetween(5000, 10_000);
        assertThat(roc.number(roc.rowCount() - 1, "specificity")).isZero();
        for (int row = 1; row < roc.rowCount(); row++) {
            assertThat(roc.number(row, "sensitivity") - roc.number(row - 1, "sensitivity"))
                    .isBetween(0.0, 0.0005);
        }
    }

    @Test
    void warnsUntilEachGroupHasThirtySubjects() {
        // With about 20 cases and an area of 0.8, the 95% limits cover only 92%: see docs/validation.md.
        double[] nonCases = IntStream.range(0, 100).asDoubleStream().toArray();
        for (int cases = 29; cases <= 30; cases++) {
            double[] values = IntStream.range(60, 60 + cases).asDoubleStream().toArray();
            boolean warned = analyze(study(values, nonCases)).warnings().stream()
                    .anyMatch(warning -> warning.code().equals(Warning.SMALL_COUNTS));
            assertThat(warned).isEqualTo(cases < 30);
        }
    }
}
