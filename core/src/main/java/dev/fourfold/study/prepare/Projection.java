package dev.fourfold.study.prepare;

import dev.fourfold.data.Column;
import dev.fourfold.data.Rows;
import dev.fourfold.data.ValueIndex;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.expression.Program;
import dev.fourfold.study.load.DistinctValues;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One prepared column, as it would have been loaded from a file that held just the rows that pass.
 *
 * @param values how to get it from a batch that has its definitions
 */
record Projection(Column column, Values values) {
    private static final int MAX_IDENTIFIERS = 5_000_000;

    static Projection of(Column column, int position) {
        return new Projection(column, batch -> batch.column(position));
    }

    /** Returns the values with the undefined ones missing. They are in rows that are left out, or they are an error. */
    static double[] known(double[] values) {
        double[] known = values;
        for (int i = 0; i < values.length; i++) {
            if (Program.isUndefined(values[i])) {
                known = known == values ? values.clone() : known;
                known[i] = Double.NaN;
            }
        }
        return known;
    }

    /** Returns whether a column is text that some choice of rows would make numbers or dates. */
    static boolean isPartlyText(Column column) {
        return column.type() == Column.Type.TEXT
                && column.labels().stream()
                        .anyMatch(label ->
                                !Double.isNaN(LabelRules.number(label)) || !Double.isNaN(LabelRules.epochDay(label)));
    }

    /** Returns this text as numbers or as dates, if the codes in the rows that pass all stand for such. */
    Optional<Projection> withoutText(BitSet codes) {
        return parsed(codes, Column.Type.NUMBER, LabelRules::number)
                .or(() -> parsed(codes, Column.Type.DATE, LabelRules::epochDay));
    }

    private Optional<Projection> parsed(BitSet codes, Column.Type type, ToDoubleFunction<String> parse) {
        if (codes.isEmpty()
                || codes.stream()
                        .anyMatch(code ->
                                Double.isNaN(parse.applyAsDouble(column.labels().get(code))))) {
            return Optional.empty();
        }
        double[] table = column.labels().stream().mapToDouble(parse).toArray();
        Map<Double, String> valueLabels = new HashMap<>();
        column.valueLabels().forEach((code, label) -> valueLabels.put(table[code.intValue()], label));
        valueLabels.remove(Double.NaN);
        return Optional.of(recoded(new Column(column.name(), type, List.of(), valueLabels), code -> table[(int) code]));
    }

    /** Returns a definition as an identifier: codes from 0, each with its text. */
    Projection asIdentifier(Rows loaded, Judging judging) {
        if (column.type() == Column.Type.TEXT) {
            return new Projection(new Column(column.name(), Column.Type.IDENTIFIER, column.labels(), Map.of()), values);
        }
        Values of = values;
        ValueIndex sorted =
                DistinctValues.of(loaded, batch -> of.of(judging.of(batch).extended()), MAX_IDENTIFIERS);
        if (sorted.size() > MAX_IDENTIFIERS) {
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            "The definition of " + column.name() + " gives over " + Words.grouped(MAX_IDENTIFIERS)
                                    + " identifiers.",
                            "Put the identifier in a column of the data.")
                    .with("column", column.name());
        }

        List<String> labels = IntStream.range(0, sorted.size())
                .mapToObj(code -> LoadedColumns.spell(column, sorted.value(code)))
                .toList();
        return recoded(new Column(column.name(), Column.Type.IDENTIFIER, labels, Map.of()), sorted::indexOf);
    }

    @FunctionalInterface
    private interface Recoding extends Serializable {
        double of(double value);
    }

    private Projection recoded(Column as, Recoding recoding) {
        Values before = values;
        return new Projection(
                as,
                batch -> Arrays.stream(before.of(batch))
                        .map(value -> Double.isNaN(value) ? value : recoding.of(value))
                        .toArray());
    }
}
