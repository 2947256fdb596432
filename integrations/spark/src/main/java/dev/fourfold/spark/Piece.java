package dev.fourfold.spark;

import com.google.common.collect.Iterators;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Consecutive rows that one task has encoded by the rules of one machine. Their types and codes hold for this piece
 * alone, and its rows count from 0. It has only arrays and maps, which Kryo can write as well as Java.
 */
final class Piece implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] names;
    private final Column.Type[] types;
    private final String[][] labels;
    private final boolean[] blank;
    private final List<Map<String, String>> valueLabels = new ArrayList<>();
    private final byte[][] batches;
    private final long size;
    private final String[] remarks;
    private final Map<String, String> conventions;

    /** Creates a piece of batches whose rows count from 0. */
    Piece(List<Column> columns, List<Batch> rows, List<String> remarks) {
        this(columns, rows, remarks, Map.of());
    }

    /** Creates a piece of a text file, with the conventions by which its numbers and dates were read. */
    Piece(List<Column> columns, List<Batch> rows, List<String> remarks, Map<String, String> conventions) {
        this.conventions = new HashMap<>(conventions);
        names = columns.stream().map(Column::name).toArray(String[]::new);
        types = columns.stream().map(Column::type).toArray(Column.Type[]::new);
        labels = columns.stream()
                .map(column -> column.labels().toArray(String[]::new))
                .toArray(String[][]::new);
        blank = new boolean[names.length];
        for (int c = 0; c < blank.length; c++) {
            int column = c;
            blank[c] = rows.stream()
                    .allMatch(batch -> Arrays.stream(batch.column(column)).allMatch(Double::isNaN));
            Map<String, String> byText = new HashMap<>();
            columns.get(c).valueLabels().forEach((value, label) -> byText.put(text(column, value), label));
            valueLabels.add(byText);
        }
        batches = rows.stream().map(Packing::pack).toArray(byte[][]::new);
        size = rows.stream().mapToLong(Batch::size).sum();
        this.remarks = remarks.toArray(String[]::new);
    }

    long size() {
        return size;
    }

    List<String> names() {
        return List.of(names);
    }

    List<String> remarks() {
        return List.of(remarks);
    }

    Map<String, String> conventions() {
        return conventions;
    }

    Column.Type type(int column) {
        return types[column];
    }

    /** Returns whether every value of a column is missing, so that this piece says nothing of its type. */
    boolean isBlank(int column) {
        return blank[column];
    }

    boolean hasLabels(int column) {
        return types[column] == Column.Type.TEXT || types[column] == Column.Type.IDENTIFIER;
    }

    List<String> labels(int column) {
        return Arrays.asList(labels[column]);
    }

    /** Returns the labels that the source attaches to values, by the text of the value. */
    Map<String, String> valueLabels(int column) {
        return valueLabels.get(column);
    }

    /** Returns the batches, given the index in the source of this piece's first row. */
    Iterator<Batch> batches(long firstRow) {
        return Iterators.transform(Iterators.forArray(batches), packed -> Packing.unpack(packed, firstRow));
    }

    /** Returns the label that a value has in a column of text. The value must not be missing. */
    String text(int column, double value) {
        return hasLabels(column) ? labels[column][(int) value] : spell(types[column], value);
    }

    /** Returns a number or a date as {@link ColumnBuilder} spells it among text. */
    static String spell(Column.Type type, double value) {
        return type == Column.Type.DATE ? Words.date(value) : Words.exactly(value);
    }

    /** Passes on the labels that a column would have as text, some of them perhaps more than once. */
    void forEachLabel(int column, Consumer<String> action) {
        if (hasLabels(column)) {
            labels(column).forEach(action);
            return;
        }
        ValueIndex seen = new ValueIndex();
        batches(0)
                .forEachRemaining(batch -> Arrays.stream(batch.column(column))
                        .filter(value -> !Double.isNaN(value))
                        .forEach(seen::add));
        IntStream.range(0, seen.size()).forEach(i -> action.accept(text(column, seen.value(i))));
    }

    /** Returns what turns a column's values into the codes of their labels in the whole source. */
    DoubleUnaryOperator recoding(int column, ToDoubleFunction<String> codeOfLabel) {
        if (hasLabels(column)) {
            double[] codes =
                    Arrays.stream(labels[column]).mapToDouble(codeOfLabel).toArray();
            return value -> Double.isNaN(value) ? value : codes[(int) value];
        }
        return value -> Double.isNaN(value) ? value : codeOfLabel.applyAsDouble(text(column, value));
    }
}
