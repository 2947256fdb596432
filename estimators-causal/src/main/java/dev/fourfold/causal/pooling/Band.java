package dev.fourfold.causal.pooling;

import dev.fourfold.design.Measure;
import dev.fourfold.math.Tails;
import dev.fourfold.result.ResultTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Three adjacent fields of a table that hold a measure and its limits, as those of a curve and its band do.
 *
 * @param field the position of the first
 */
record Band(int field) {
    static List<Band> allOf(ResultTable table) {
        List<String> keys = table.fields().stream()
                .map(f -> f.key().toLowerCase(Locale.ROOT))
                .toList();
        return IntStream.range(0, keys.size() - 2)
                .filter(f ->
                        keys.get(f + 1).endsWith("lower") && keys.get(f + 2).endsWith("upper"))
                .mapToObj(Band::new)
                .filter(band -> IntStream.range(0, table.rowCount())
                        .allMatch(row -> band.measure(table, row).isPresent()))
                .toList();
    }

    boolean covers(int other) {
        return other >= field && other <= field + 2;
    }

    /** Returns the measure that the field is named for, or else that which the row names. */
    private Optional<Measure> measure(ResultTable table, int row) {
        String key = table.fields().get(field).key();
        String name = key.equals("estimate") && table.indexOf("measure") >= 0 ? table.text(row, "measure") : key;
        return Measure.builtIn().stream()
                .filter(measure -> !measure.equals(Measure.NUMBER_NEEDED_TO_TREAT))
                .filter(measure -> measure.name().replace("-", "").equalsIgnoreCase(name.replace("-", "")))
                .findFirst();
    }

    /** Pools one row by Rubin's rules, with the standard errors that its limits imply. What is undefined is NaN. */
    List<Double> pooled(List<ResultTable> tables, int row, double level, double completeDf) {
        List<double[]> cells = IntStream.rangeClosed(field, field + 2)
                .mapToObj(f -> RubinsRules.each(tables, table -> table.number(row, f)))
                .toList();
        if (cells.stream().allMatch(RubinsRules::areEqual)) {
            return cells.stream().map(values -> values[0]).toList();
        }
        Measure measure = measure(tables.get(0), row).orElseThrow();
        PoolingScale scale = PoolingScale.of(measure);
        double[] errors = new double[tables.size()];
        Arrays.setAll(errors, d -> scale.impliedError(cells.get(1)[d], cells.get(2)[d], level));
        RubinsRules rules =
                RubinsRules.of(Arrays.stream(cells.get(0)).map(scale::to).toArray(), errors, completeDf);
        double margin = rules.df() > 0 ? Tails.critical(level, rules.df()) * rules.stdError() : Double.NaN;
        return Stream.of(rules.value(), rules.value() - margin, rules.value() + margin)
                .map(value -> Double.isFinite(value) ? measure.nearestPossible(scale.from(value)) : Double.NaN)
                .toList();
    }
}
