package dev.fourfold.study.load;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Fold;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * Decides whether categories such as 01 and 250.10, which a source keeps as written, are codes or just numbers. They are
 * codes if the column also has 1 or 250.1. Only the whole column can show that, so no part of a file decides alone.
 */
public final class NumericCodes {
    private NumericCodes() {}

    /** Returns the data with those of these columns that hold no such codes respelt as numbers. It owns the original. */
    public static Dataset settle(Dataset loaded, IntPredicate isCategorical) {
        List<Column> columns = new ArrayList<>(loaded.columns());
        double[][] tables = new double[columns.size()][0];
        for (int c = 0; c < tables.length; c++) {
            Column column = columns.get(c);
            if (isCategorical.test(c) && column.labels().stream().anyMatch(NumericCodes::isCode)) {
                tables[c] = new double[column.labels().size()];
                columns.set(c, respelt(column, tables[c]));
            }
        }
        if (Arrays.stream(tables).allMatch(table -> table.length == 0)) {
            return loaded;
        }
        Rows rows = loaded.rows().map(batch -> {
            double[][] values = new double[tables.length][];
            Arrays.setAll(values, c -> tables[c].length == 0 ? batch.column(c) : lookUp(batch.column(c), tables[c]));
            return batch.withColumns(values);
        });
        return new Dataset(columns, loaded.rowCount(), new Owning(rows, loaded), loaded.origin());
    }

    /** Returns two labels of a column that are different codes and equal numbers, or none. */
    public static List<String> equalAsNumbers(Column column) {
        if (column.type() != Column.Type.TEXT || column.labels().stream().noneMatch(NumericCodes::isCode)) {
            return List.of();
        }
        UnaryOperator<String> trimmed = withoutFormatting(column.labels());
        Map<Double, String> seen = new HashMap<>();
        for (String label : column.labels().stream().sorted().toList()) {
            double number = LabelRules.number(label);
            String other = Double.isNaN(number) ? null : seen.putIfAbsent(number, label);
            if (other != null && !trimmed.apply(other).equals(trimmed.apply(label))) {
                return List.of(other, label);
            }
        }
        return List.of();
    }

    private static boolean isCode(String label) {
        return Decimals.hasSpareZero(label) && !Double.isNaN(LabelRules.number(label));
    }

    /** Programs write the whole number 1 as 1.0, and where all numbers are whole as 1.00 too. That shows no code. */
    private static UnaryOperator<String> withoutFormatting(List<String> labels) {
        String zeros = areWhole(labels) ? "\\.0+$" : "\\.0$";
        return label -> label.replaceFirst(zeros, "");
    }

    private static boolean areWhole(List<String> labels) {
        return labels.stream().mapToDouble(LabelRules::number).noneMatch(number -> number > Math.floor(number));
    }

    /** Returns the column as it is to be, and fills in the new value of each old code. */
    private static Column respelt(Column column, double[] table) {
        boolean codes = !equalAsNumbers(column).isEmpty();
        boolean numbers = !codes && column.labels().stream().noneMatch(label -> Double.isNaN(LabelRules.number(label)));
        // Among codes with decimals, as in ICD-9, even 250 and 250.0 differ.
        UnaryOperator<String> code = areWhole(column.labels()) ? withoutFormatting(column.labels()) : label -> label;
        Map<String, Integer> labels = new LinkedHashMap<>();
        for (int old = 0; old < table.length; old++) {
            String label = column.labels().get(old);
            double number = LabelRules.number(label);
            if (numbers) {
                table[old] = number;
            } else {
                String spelt = Double.isNaN(number) ? label : codes ? code.apply(label) : Words.exactly(number);
                table[old] = labels.computeIfAbsent(spelt, key -> labels.size());
            }
        }
        Map<Double, String> valueLabels = new HashMap<>();
        column.valueLabels().forEach((old, label) -> valueLabels.put(table[old.intValue()], label));
        Column.Type type = numbers ? Column.Type.NUMBER : Column.Type.TEXT;
        return new Column(column.name(), type, List.copyOf(labels.keySet()), Map.copyOf(valueLabels));
    }

    private static double[] lookUp(double[] codes, double[] table) {
        double[] values = new double[codes.length];
        Arrays.setAll(values, i -> Double.isNaN(codes[i]) ? Double.NaN : table[(int) codes[i]]);
        return values;
    }

    /** Derived rows that release the data set they came from. */
    private record Owning(Rows rows, Dataset source) implements Rows {
        @Override
        public <A extends Accumulator<A>> A fold(Fold<A> fold) {
            return rows.fold(fold);
        }

        @Override
        public Rows map(Mapping mapping) {
            return rows.map(mapping);
        }

        @Override
        public Rows groupedBy(int column) {
            return rows.groupedBy(column);
        }

        @Override
        public boolean isDistributed() {
            return rows.isDistributed();
        }

        @Override
        public void close() {
            source.close();
        }
    }
}
