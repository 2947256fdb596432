package dev.fourfold.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.design.Design;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * A simulated cohort of 600, and the means to read tables. The expected values in these tests are from R 4.2.2, with
 * survival and survey, on the same rows: the generator is Park and Miller's, which R can repeat exactly.
 */
final class Cohort {
    static final Fourfold FOURFOLD = Fourfold.load();
    static final Data DATA = new Cohort().simulate();

    private long state = 12345;

    private double uniform() {
        state = state * 16807 % 2147483647;
        return (double) state / 2147483647;
    }

    private Data simulate() {
        List<String> names = List.of("age", "m", "x", "g", "sk", "y", "t", "w", "chol", "psu", "stratum");
        double[][] rows = new double[600][];
        for (int i = 0; i < rows.length; i++) {
            double age = 30 + Math.floor(40 * uniform());
            double m = uniform() < 0.4 ? 1 : 0;
            double x = uniform() < 0.2 + age / 200 ? 1 : 0;
            double g = Math.floor(3 * uniform());
            double sk = Math.rint(Math.exp(3 * uniform()) * 10) / 10;
            double y = uniform() < 1 / (1 + Math.exp(3.5 - 0.03 * age - 0.6 * x - 0.5 * m - 0.3 * g)) ? 1 : 0;
            double t = 1 + Math.floor(1000 * uniform() * (1 - 0.3 * x));
            double w = 1 + Math.floor(5 * uniform());
            double chol = 150 + Math.floor(100 * uniform()) + 10 * x;
            rows[i] = new double[] {age, m, x, g, sk, y, t, w, i % 17 == 0 ? Double.NaN : chol, i % 30, i % 3};
        }
        Data data = Data.columns();
        for (String name : names) {
            data = data.with(
                    name,
                    Arrays.stream(rows)
                            .mapToDouble(row -> row[names.indexOf(name)])
                            .toArray());
        }
        return data;
    }

    static Study study() {
        return Study.of(Design.cohort(), DATA).outcome("y");
    }

    /** Returns a source that counts how often it is read. */
    static DataSource counting(AtomicInteger reads) {
        return new DataSource() {
            @Override
            public Dataset load(Load request) {
                reads.incrementAndGet();
                return DATA.load(request);
            }

            @Override
            public List<String> columnNames() {
                return DATA.columnNames();
            }
        };
    }

    /** The one row of a table that has some texts, each given as KEY:TEXT. */
    record Row(ResultTable table, int index) {
        static Row of(Result result, String name, String... texts) {
            List<Row> found = result.findings().tables().stream()
                    .filter(table -> table.name().equals(name))
                    .flatMap(table -> IntStream.range(0, table.rowCount()).mapToObj(index -> new Row(table, index)))
                    .filter(row -> Arrays.stream(texts)
                            .map(text -> text.split(":", 2))
                            .allMatch(pair -> row.text(pair[0]).equals(pair[1])))
                    .toList();
            assertThat(found).hasSize(1);
            return found.get(0);
        }

        String text(String key) {
            return table.text(index, key);
        }

        Row has(String keys, double... expected) {
            String[] each = keys.split(" ", -1);
            assertThat(each).hasSameSizeAs(expected);
            for (int j = 0; j < each.length; j++) {
                assertThat(table.number(index, each[j])).as(each[j]).isCloseTo(expected[j], withinPercentage(1e-4));
            }
            return this;
        }
    }

    static List<String> warnings(Result result, String code) {
        return result.findings().warnings().stream()
                .filter(w -> w.code().equals(code))
                .map(Warning::message)
                .toList();
    }
}
