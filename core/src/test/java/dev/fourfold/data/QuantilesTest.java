package dev.fourfold.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    private static final double[] X = {3.1, -2, 7, 7, 0, 12.5, 4};
    private static final Quantiles OF_X = Quantiles.of(batch -> batch.column(0));

    private static Rows rows(double[] x, double[] masses) {
        return Data.columns()
                .with("x", x)
                .with("n", masses)
                .load(Load.of("x", "n"))
                .rows();
    }

    @Test
    void countsRepeatRows() {
        // R 4.2.2: quantile(rep(x, n), c(0, .05, .275, .5, .65, 1))
        Rows rows = rows(X, new double[] {2, 1, 3, 0, 1, 4, 2});
        assertThat(OF_X.counting(batch -> batch.column(1)).at(rows, 0, 0.05, 0.275, 0.5, 0.65, 1))
                .containsExactly(new double[] {-2, -0.8, 3.37, 7, 7, 12.5}, within(1e-14));
    }

    @Test
    void theScaleOfWeightsDoesNotMatter() {
        // The sorted values -2, 0, 3.1, 4, 7 and 12.5 have 0.1, 0.2, 0.3, 0.5, 0.85 and 1 of the weight at or below.
        // svyquantile of R's survey 4.1.1 agrees.
        for (double scale : new double[] {1, 1e-3, 7, 1e9}) {
            double[] weights = DoubleStream.of(0.1, 0.1, 0.3, 0.05, 0.1, 0.15, 0.2)
                    .map(weight -> weight * scale)
                    .toArray();
            assertThat(OF_X.weighting(batch -> batch.column(1)).at(rows(X, weights), 0, 0.1, 0.25, 0.5, 0.75, 0.9, 1))
                    .containsExactly(-2, -2, 3.1, 4, 7, 12.5, 12.5);
        }
    }

    @Test
    void aColumnWithNoValueHasNoQuantiles() {
        Rows rows = rows(new double[] {Double.NaN, Double.NaN}, new double[] {1, 3});
        double[][] medians = Quantiles.ofEach(List.of(OF_X, Quantiles.of(batch -> batch.column(1))), rows, 0.5);
        assertThat(medians[0][0]).isNaN();
        assertThat(medians[1][0]).isEqualTo(2);
    }

    @Test
    void agreesWithSortingWhateverTheDistribution() {
        SplittableRandom random = new SplittableRandom(18);
        double[] percentiles =
                IntStream.rangeClosed(0, 100).mapToDouble(i -> i / 100.0).toArray();
        for (DoubleSupplier draw : List.<DoubleSupplier>of(
                random::nextGaussian,
                () -> random.nextInt(5) - 2,
                () -> Math.exp(100 * random.nextGaussian()),
                () -> 1 + random.nextInt(1000) * Math.ulp(1.0),
                () -> random.nextBoolean() ? Double.NaN : random.nextDouble())) {
            double[] x = DoubleStream.generate(draw).limit(40_000).toArray();
            double[] sorted =
                    Arrays.stream(x).filter(v -> !Double.isNaN(v)).sorted().toArray();
            double[] found = OF_X.at(rows(x, x), percentiles);
            for (int j = 0; j <= 100; j++) {
                int below = (sorted.length - 1) * j / 100;
                double fraction = (sorted.length - 1) * j % 100 / 100.0;
                double gap = fraction == 0 ? 0 : sorted[below + 1] - sorted[below];
                assertThat(found[j])
                        .isCloseTo(sorted[below] + fraction * gap, within(1e-9 * gap + 2 * Math.ulp(found[j])));
            }
        }
    }
}
