package dev.fourfold.causal.imputation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DonorOrderTest {
    @Test
    void ordersByPredictionAndThenByRow() {
        SplittableRandom random = new SplittableRandom(24);
        double[] predictions = new double[5000];
        Arrays.setAll(
                predictions,
                i -> i % 3 == 0 ? random.nextInt(-2, 3) : random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9)));
        long[] byRow = new long[predictions.length];
        Arrays.setAll(byRow, i -> DonorOrder.key(predictions[i]) | i);
        long[] expected = Arrays.stream(byRow).sorted().toArray();

        long[] sorted = new long[byRow.length];
        DonorOrder.sort(byRow, sorted);

        assertThat(sorted).isEqualTo(expected);
        assertThat(Arrays.stream(sorted).mapToObj(donor -> (float) predictions[(int) donor]))
                .isSorted();
    }
}
