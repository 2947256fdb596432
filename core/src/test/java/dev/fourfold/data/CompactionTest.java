package dev.fourfold.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.reduction.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompactionTest {
    private static final double[] X =
            new SplittableRandom(18).doubles(5 * 4096 + 77).toArray();

    private static Rows owned() {
        Load request = Load.of("x");
        List<ColumnBuilder> builders = List.of(request.builder(0, "x"));
        builders.get(0).addNumbers(X, X.length);
        return Dataset.consuming(builders, MemoryOrigin.of("x", builders), request)
                .rows();
    }

    /** The first two columns are one array, as a definition that only renames a column could make them. */
    private static Reduction.Rule below(double limit) {
        return batch -> new Reduction.Part(
                batch.plus(batch.column(0)),
                IntStream.range(0, batch.size())
                        .filter(i -> batch.column(0)[i] >= limit)
                        .toArray());
    }

    private static List<String> contents(Rows rows) {
        List<String> contents = new ArrayList<>();
        rows.map(batch -> {
                    IntStream.range(0, batch.size())
                            .forEach(i -> contents.add(batch.row(i) + " " + batch.column(0)[i] + " "
                                    + batch.column(batch.width() - 1)[i]));
                    return batch;
                })
                .close();
        return contents;
    }

    private static List<String> expected(double limit) {
        return IntStream.range(0, X.length)
                .filter(i -> X[i] < limit)
                .mapToObj(i -> i + " " + X[i] + " " + X[i])
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.5, 0.999, 1})
    void keepsTheMarkedRowsInOrder(double limit) {
        assertThat(contents(Reduction.of(owned(), below(limit)))).isEqualTo(expected(limit));
    }

    @Test
    void rowsThatWereReducedKeepTheirIndexesWhenReducedAgain() {
        Rows once = Reduction.of(owned(), below(0.9));
        assertThat(contents(Reduction.of(once, below(0.6)))).isEqualTo(expected(0.6));
    }

    @Test
    void memoryIsTakenOverOnlyIfNothingElseReadsIt() {
        Rows rows = owned();
        Rows view = rows.map(batch -> batch);
        assertThat(contents(Reduction.of(view, below(0.5)))).isEqualTo(expected(0.5));
        assertThat(contents(Reduction.of(rows, below(0.5)))).isEqualTo(expected(0.5));
        assertThat(contents(view)).isEqualTo(expected(1));
        Rows alone = owned();
        Reduction.of(alone, below(0.5));
        assertThatThrownBy(() -> contents(alone)).isInstanceOf(IllegalStateException.class);
    }
}
