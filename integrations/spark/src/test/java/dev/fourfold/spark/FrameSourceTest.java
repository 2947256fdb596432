package dev.fourfold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class FrameSourceTest extends OnLocalSpark {
    @Test
    void typesAndCodesAreThoseOfOneMachineWhateverThePartitions() {
        String schema =
                "id string, mixed string, late string, big long, f float, d decimal(9,3), day date, yes boolean";
        List<Row> rows = List.of(
                RowFactory.create(
                        "007",
                        "1.0",
                        null,
                        1L,
                        0.1f,
                        new BigDecimal("1.500"),
                        java.sql.Date.valueOf("1969-12-31"),
                        true),
                RowFactory.create("7", "-99", "NA", 2L, Float.NaN, null, null, null),
                RowFactory.create(" 007", "3+", null, (1L << 60) + 1, 2f, new BigDecimal("-99"), null, false),
                RowFactory.create(
                        null,
                        "1",
                        "2.5",
                        (1L << 60) + 2,
                        null,
                        BigDecimal.TEN,
                        java.sql.Date.valueOf("2020-02-29"),
                        true));
        Load request = Sparks.request("ID", "mixed", "late", "big", "f", "d", "day", "yes", "id");
        List<String> expected = Sparks.contents(Sparks.inMemory(schema, rows), request);
        Set<String> digests = new HashSet<>();
        for (int[] ends : new int[][] {{}, {0, 1, 2, 2, 3}}) {
            DataSource source = SparkData.of(Sparks.frame(spark, schema, rows, ends));
            assertThat(Sparks.contents(source, request)).isEqualTo(expected);
            digests.add(digest(source, request));
        }
        assertThat(digests)
                .hasSize(1)
                .doesNotContain(digest(SparkData.of(Sparks.frame(spark, schema, rows.subList(0, 3))), request));
    }

    private static String digest(DataSource source, Load request) {
        try (Dataset data = source.load(request)) {
            return data.origin().digest();
        }
    }

    @Test
    void readsTimesAndDatesInTextAndColumnsWithOddNames() {
        DataSource source =
                SparkData.of(spark.sql("SELECT timestamp'1970-01-02 12:00:00Z' AS `a.b`, '1970-01-11' AS `c d`"));
        assertThat(Sparks.contents(source, Load.of("a.b", "C D")))
                .containsExactly("a.b DATE", "c d DATE", "0: 1.5|10.0", "1 rows");
    }

    @Test
    void identifiersGetSmallCodesAndNoDictionary() {
        DataSource source = SparkData.of(spark.range(0, 20_000, 1, 3).selectExpr("concat('s', id % 5000) AS s"));
        try (Dataset data = source.load(Sparks.request("s"))) {
            double[] codes = Batches.join(Batches.of(data)).column(0);
            assertThat(data.columns().get(0).labels()).isEmpty();
            assertThat(Arrays.stream(codes).distinct().count()).isEqualTo(5000);
            assertThat(IntStream.range(5000, codes.length))
                    .allMatch(i -> codes[i] == codes[i - 5000] && codes[i] < 6000);
        }
    }

    @Test
    void anErrorGivesTheRowsNumberAndValues() {
        List<Row> rows = List.of(
                RowFactory.create("A", "yes", 0, 2),
                RowFactory.create("B", "no", 0, 4),
                RowFactory.create("C", "no", 5, 3),
                RowFactory.create("D", "no", 9, 1));
        DataSource source =
                SparkData.of(Sparks.frame(spark, "who string, died string, t0 int, t1 int", rows, 0, 2, 3), "visits");
        assertThatThrownBy(() -> Sample.of(Study.of(Design.cohort(), source)
                        .outcome("died")
                        .entry("t0")
                        .exit("t1")
                        .id("who")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("At row 3 of visits (")
                .hasMessageContainingAll("who 'C'", "died 'no'", "t0 '5'", "t1 '3'");
    }

    @Test
    void oneSlipAmongManyNumbersGivesTheUsualError() {
        for (int rows : new int[] {1000, 2 * Dictionaries.MOST_NUMBERS}) {
            DataSource source = SparkData.of(
                    spark.range(0, rows, 1, 3).selectExpr("id % 2 AS y", "if(id = 700, '7O0', string(id)) AS x"));
            assertThatThrownBy(() -> Sample.of(
                            Study.of(Design.cohort(), source).outcome("y").marker("x")))
                    .isInstanceOf(InputException.class)
                    .hasMessage("At row 701 of the data frame (y '0', x '7O0'): 'x' is '7O0', but a number is expected."
                            + " Correct it, or if it means missing, add Study.missing(\"7O0\").");
        }
    }

    @Test
    void refusesWhatCannotBeLoaded() {
        DataSource source =
                SparkData.of(spark.range(3).selectExpr("array(id) AS a", "1 / id AS ratio", "concat('x', id) AS name"));
        assertThatThrownBy(() -> source.load(Load.of("a")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("array<bigint>");
        assertThatThrownBy(() -> source.load(Load.of("nmae")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no column 'nmae'");
        assertThatThrownBy(() -> source.load(Load.of("ratio")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("DIVIDE_BY_ZERO");
        assertThatThrownBy(() -> SparkData.of(spark.range(0).toDF()).load(Load.of("id")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no rows");
    }
}
