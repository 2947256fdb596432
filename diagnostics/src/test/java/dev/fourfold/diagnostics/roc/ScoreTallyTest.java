package dev.fourfold.diagnostics.roc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Direction;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScoreTallyTest {
    private static ScoreTally onCluster(int subjects, int distinct) {
        ScoreTally tally = new ScoreTally(true);
        for (int i = 0; i < subjects; i++) {
            tally.add(i % distinct, i % 2 == 0 ? 1 : -1);
        }
        return tally;
    }

    @Test
    void theLimitOnAClusterIsOfDistinctScoresAndNotOfSubjects() {
        assertThat(onCluster(2_000_001, 1000)
                        .curve("x", Direction.HIGHER)
                        .orElseThrow()
                        .size())
                .isEqualTo(1000);
        assertThatThrownBy(() -> onCluster(2_000_001, 2_000_001).curve("x", Direction.HIGHER))
                .isInstanceOf(DeclinedException.class)
                .hasMessageContaining("2,000,000 distinct values");
    }

    @Test
    void countsOfAnySizeAreSummedExactly() {
        double[] counts = {1, 32_767, 32_768, 32_769, 65_536, 3e9, 1e14};
        ScoreTally tally = new ScoreTally(false);
        for (double count : counts) {
            tally.add(-0.0, count);
            tally.add(0.0, -count);
            tally.add(count, count, 2 * count);
        }
        EmpiricalCurve curve = tally.curve("x", Direction.HIGHER).orElseThrow();
        double total = Arrays.stream(counts).sum();

        assertThat(curve.size()).isEqualTo(counts.length + 1);
        assertThat(curve.casesBelow(1)).isEqualTo(total);
        assertThat(curve.nonCasesBelow(1)).isEqualTo(total);
        for (int i = 0; i < counts.length; i++) {
            assertThat(curve.casesBelow(i + 2) - curve.casesBelow(i + 1)).isEqualTo(counts[i]);
            assertThat(curve.nonCasesBelow(i + 2) - curve.nonCasesBelow(i + 1)).isEqualTo(2 * counts[i]);
        }
    }
}
