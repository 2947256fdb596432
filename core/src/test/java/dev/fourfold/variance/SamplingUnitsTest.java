package dev.fourfold.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.data.Load;
import dev.fourfold.data.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SamplingUnitsTest {
    private static final int Y = 0;
    private static final int WEIGHT = 1;
    private static final int CLUSTER = 2;
    private static final int STRATUM = 3;
    private static final int COUNT = 4;
    private static final Influence VALUES = Influence.of(1, batch -> new double[][] {batch.column(Y)});
    private static final SamplingUnits.Grouping BY_STRATUM = (batch, i) -> (int) batch.column(STRATUM)[i];

    private static Rows rows(double[] y, double[] weight, double[] cluster, double[] stratum, double[] count) {
        return Data.columns()
                .with("y", y)
                .with("w", weight)
                .with("c", cluster)
                .with("s", stratum)
                .with("n", count)
                .load(Load.of("y", "w", "c", "s", "n"))
                .rows();
    }

    /** The weighted totals of the clusters are 7 and 2 in stratum 0, and 4 and 11 in stratum 1. */
    private static Rows small() {
        return rows(
                new double[] {1, 2, 3, 4, 5, 6},
                new double[] {1, 1, 2, 1, 1, 1},
                new double[] {0, 1, 0, 2, 3, 3},
                new double[] {0, 0, 0, 1, 1, 1},
                new double[] {2, 1, 2, 1, 3, 3});
    }

    private static double variance(SamplingUnits units) {
        try (Rows rows = small()) {
            return units.covariance(rows, VALUES)[0][0];
        }
    }

    @Test
    void aCountMultipliesTheSquareAndAWeightIsSquared() {
        assertThat(variance(SamplingUnits.rows().counted(COUNT))).isEqualTo(2 + 4 + 18 + 16 + 75 + 108);
        assertThat(variance(SamplingUnits.rows().weighted(WEIGHT))).isEqualTo(1 + 4 + 36 + 16 + 25 + 36);
    }

    @Test
    void clustersAddUpBeforeTheyAreSquared() {
        SamplingUnits clusters = SamplingUnits.rows().clustered(CLUSTER);
        assertThat(variance(clusters.weighted(WEIGHT))).isEqualTo(49 + 4 + 16 + 121);
        assertThat(variance(clusters.counted(COUNT))).isEqualTo(64 + 4 + 16 + 33 * 33);
        assertThat(variance(clusters.counted(COUNT).countingClusters()))
                .isCloseTo(2 * 16 + 4 + 16 + 3 * 121, within(1e-12));
    }

    @Test
    void aSurveyCentresAndInflatesInEachStratum() {
        // With two clusters in a stratum, n/(n - 1) times the sum of squared deviations is their squared difference.
        SamplingUnits clusters = SamplingUnits.rows().weighted(WEIGHT).clustered(CLUSTER);
        SamplingUnits survey = clusters.drawnWithin(new double[] {2, 2}, BY_STRATUM);
        assertThat(variance(survey)).isCloseTo(25 + 49, within(1e-12));
        assertThat(survey.degreesOfFreedom()).isEqualTo(2);
        assertThat(variance(clusters.centredWithin(2, BY_STRATUM))).isCloseTo((25 + 49) / 2.0, within(1e-12));
    }

    @Test
    void aClusterWithoutRowsHasATotalOfZero() {
        // Stratum 0 has the totals 7, 2 and 0, whose mean is 3.
        SamplingUnits survey =
                SamplingUnits.rows().weighted(WEIGHT).clustered(CLUSTER).drawnWithin(new double[] {3, 2}, BY_STRATUM);
        assertThat(variance(survey)).isCloseTo(1.5 * (16 + 1 + 9) + 49, within(1e-12));
    }

    @Test
    void aLonelyClusterIsCentredOnTheGrandMean() {
        // The last two clusters are alone in their strata, and the mean of all four totals is 6.
        SamplingUnits survey = SamplingUnits.rows()
                .weighted(WEIGHT)
                .clustered(CLUSTER)
                .drawnWithin(new double[] {2, 1, 1}, (batch, i) -> (int) Math.max(0, batch.column(CLUSTER)[i] - 1));
        assertThat(variance(survey)).isCloseTo(25 + 4 + 25, within(1e-12));
    }

    @Test
    void aCountedRowIsThatManySubjectsOfASurvey() {
        // Stratum 0 holds 1, 1, 2, 3, 3, and stratum 1 holds 4, 5, 5, 5, 6, 6, 6.
        SamplingUnits survey = SamplingUnits.rows().counted(COUNT).drawnWithin(new double[] {5, 7}, BY_STRATUM);
        assertThat(variance(survey)).isCloseTo(5 / 4.0 * 4 + 7 / 6.0 * (199 - 37 * 37 / 7.0), within(1e-12));
    }

    @Test
    void scatteredClustersGiveWhatAdjacentOnesDo() {
        int size = 40_000;
        SplittableRandom random = new SplittableRandom(3);
        double[] cluster = random.ints(size, 0, 300).asDoubleStream().toArray();
        double[] stratum = Arrays.stream(cluster).map(c -> c % 3).toArray();
        double[] y = random.doubles(size).toArray();
        Influence two = Influence.of(2, batch -> new double[][] {batch.column(Y), batch.column(WEIGHT)});
        SamplingUnits survey =
                SamplingUnits.rows().clustered(CLUSTER).drawnWithin(new double[] {100, 100, 100}, BY_STRATUM);
        try (Rows rows = rows(y, random.doubles(size).toArray(), cluster, stratum, y)) {
            double[][] scattered = survey.covariance(rows, two);
            double[][] adjacent = survey.adjacent().covariance(rows.groupedBy(CLUSTER), two);
            assertThat(scattered[0]).containsExactly(adjacent[0], within(1e-7));
            assertThat(scattered[1]).containsExactly(adjacent[1], within(1e-7));
        }
    }
}
