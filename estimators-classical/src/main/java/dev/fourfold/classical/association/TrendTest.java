package dev.fourfold.classical.association;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The test for a linear trend, with each level scored by its number in the data: (Σ Sxy)² / Σ(Sxx Syy / n), the sums of
 * products being about each table's means (Armitage 1955, Biometrics 11:375-386). Across strata or sets, n - 1 takes
 * the place of n (Mantel 1963, J Am Stat Assoc 58:690-700).
 *
 * <p>Needs three or more numbered levels, of the exposure or of the outcome.
 */
public final class TrendTest implements HypothesisTest {
    private static final String NAME = "trend";

    @Override
    public Description describe() {
        return Description.of(NAME, "the Cochran-Armitage test for trend")
                .citing("Armitage 1955, Biometrics 11:375-386")
                .from(CochranMantelHaenszelTest.shapes())
                .from(Shape.TABLE)
                .from(Shape.of(Shape.Layout.CATEGORIES, Shape.Adjustment.NONE));
    }

    @Override
    public Assessment assess(Context context) {
        Layers layers = Layers.of(context);
        if (layers.crude().rows() < 2 || layers.crude().rows() * layers.crude().columns() <= 4) {
            return Assessment.declined("It needs an exposure, and three or more levels of that or of the outcome.");
        }
        for (Variable variable : List.of(
                context.sample().exposure().orElseThrow(), context.sample().outcome())) {
            if (scores(variable).length == 0) {
                return Assessment.declined("The levels of " + variable.name()
                        + " are words, which have no order or spacing. Code them as numbers, and name it in "
                        + Vocabulary.FACTOR + ".");
            }
        }
        long informed = 0;
        for (Layer layer : layers.all()) {
            informed += layer.isInformative() ? layer.times() * (layer.total() - largestColumn(layer)) : 0;
        }
        if (informed == 0) {
            return Assessment.declined("No table has subjects who differ both in exposure and in outcome.");
        }
        return informed < 2 * Tables.FEW
                ? Assessment.usable(
                        0, Tables.smallCounts("The rarer outcomes have only " + Words.count(informed, "subject")))
                : Assessment.suitable(Assessment.PREFERRED, "The levels are numbers.");
    }

    @Override
    public Findings test(Context context) {
        Variable exposure = context.sample().exposure().orElseThrow();
        double[] rowScores = scores(exposure);
        double[] columnScores = scores(context.sample().outcome());
        int lost = context.sample().shape().adjustment() == Shape.Adjustment.NONE ? 0 : 1;
        double products = 0;
        double variance = 0;
        for (Layer layer : Layers.of(context).all()) {
            if (layer.isInformative()) {
                double[] x = centred(rowScores, layer::rowTotal);
                double[] y = centred(columnScores, layer::columnTotal);
                double sxx = 0;
                double syy = 0;
                for (int cell = 0; cell < x.length * y.length; cell++) {
                    int i = cell / y.length;
                    int j = cell % y.length;
                    double count = (double) layer.count(i, j);
                    products += (double) layer.times() * count * x[i] * y[j];
                    sxx += count * x[i] * x[i];
                    syy += count * y[j] * y[j];
                }
                variance += (double) layer.times() * sxx * syy / (double) (layer.total() - lost);
            }
        }
        return Findings.builder()
                .add(TestResult.chiSquare(NAME, exposure.name(), products * products / variance, 1))
                .build();
    }

    private static long largestColumn(Layer layer) {
        return IntStream.range(0, layer.columns())
                .mapToLong(layer::columnTotal)
                .max()
                .orElse(0);
    }

    private static double[] scores(Variable variable) {
        return variable.levels().size() == 2
                ? new double[] {0, 1}
                : variable.scores().stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static double[] centred(double[] scores, IntToLongFunction margin) {
        double sum = 0;
        double total = 0;
        for (int level = 0; level < scores.length; level++) {
            sum += scores[level] * (double) margin.applyAsLong(level);
            total += (double) margin.applyAsLong(level);
        }
        double mean = sum / total;
        return Arrays.stream(scores).map(score -> score - mean).toArray();
    }
}
