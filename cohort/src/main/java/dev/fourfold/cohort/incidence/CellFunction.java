package dev.fourfold.cohort.incidence;

import dev.fourfold.data.Batch;
import dev.fourfold.study.Sample;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A smooth function of the cases and person-time in some cells, with its derivatives by each. */
final class CellFunction {
    private final double value;

    /** For each cell that it depends on, the derivatives by its cases and by its person-time. */
    private final Map<Long, double[]> gradient = new LinkedHashMap<>();

    private CellFunction(double value) {
        this.value = value;
    }

    /** Returns the total cases of some cells. */
    static CellFunction cases(List<RateTable.Cell> cells) {
        return sum(cells.stream()
                .map(cell -> of(cell, cell.events().cases(), 1, 0))
                .toList());
    }

    /** Returns the total person-time of some cells. */
    static CellFunction personTime(List<RateTable.Cell> cells) {
        return sum(cells.stream()
                .map(cell -> of(cell, cell.events().personTime(), 0, 1))
                .toList());
    }

    static CellFunction rate(List<RateTable.Cell> cells) {
        return cases(cells).over(personTime(cells));
    }

    private static CellFunction of(RateTable.Cell cell, double value, double byCases, double byPersonTime) {
        CellFunction function = new CellFunction(value);
        function.gradient.put(cell.key(), new double[] {byCases, byPersonTime});
        return function;
    }

    static CellFunction sum(List<CellFunction> terms) {
        CellFunction sum =
                new CellFunction(terms.stream().mapToDouble(term -> term.value).sum());
        terms.forEach(term -> sum.chain(1, term));
        return sum;
    }

    CellFunction minus(CellFunction other) {
        return new CellFunction(value - other.value).chain(1, this).chain(-1, other);
    }

    CellFunction times(double factor) {
        return new CellFunction(value * factor).chain(factor, this);
    }

    CellFunction times(CellFunction other) {
        return new CellFunction(value * other.value).chain(other.value, this).chain(value, other);
    }

    CellFunction over(CellFunction other) {
        double ratio = value / other.value;
        return new CellFunction(ratio).chain(1 / other.value, this).chain(-ratio / other.value, other);
    }

    private CellFunction chain(double derivative, CellFunction argument) {
        argument.gradient.forEach((key, its) -> {
            double[] own = gradient.computeIfAbsent(key, absent -> new double[2]);
            own[0] += derivative * its[0];
            own[1] += derivative * its[1];
        });
        return this;
    }

    double value() {
        return value;
    }

    /** Returns the standard errors of some functions of a sample's cells, by the delta method over its sampling units. */
    static double[] stdErrors(Sample sample, RateTable table, List<CellFunction> functions) {
        Map<Long, List<Slope>> slopes = new HashMap<>();
        for (int j = 0; j < functions.size(); j++) {
            int function = j;
            functions
                    .get(j)
                    .gradient
                    .forEach((key, by) -> slopes.computeIfAbsent(key, absent -> new ArrayList<>())
                            .add(new Slope(function, by[0], by[1])));
        }
        return SamplingUnits.of(sample)
                .stdErrors(sample.rows(), new Linearized(functions.size(), table.layout(), slopes));
    }

    private record Slope(int function, double byCases, double byPersonTime) implements Serializable {}

    /** A subject's influence is what it adds to each cell, times the derivatives there. */
    private record Linearized(int size, CellLayout layout, Map<Long, List<Slope>> slopes) implements Influence {
        @Override
        public Vectors in(Batch batch) {
            return (row, multiple, sum) -> layout.divide(batch, row, (key, cases, personTime) -> {
                for (Slope slope : slopes.getOrDefault(key, List.of())) {
                    sum[slope.function()] += multiple * (slope.byCases() * cases + slope.byPersonTime() * personTime);
                }
            });
        }
    }
}
