package dev.fourfold.io.column;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One wanted column of a file that states each column's type. */
public final class TypedColumn {
    private final ColumnBuilder numbers;
    private final @Nullable CellSink text;
    private Map<Double, String> valueLabels = Map.of();
    private Map<String, String> textLabels = Map.of();

    /** Creates the wanted column with this index. */
    public TypedColumn(Reading reading, int wanted, String name, boolean isText, Decoder decoder) {
        numbers = reading.builder(wanted, name);
        text = isText ? new CellSink(reading, wanted, name, decoder) : null;
    }

    /** Returns where the values of a numeric variable go. */
    public ColumnBuilder numbers() {
        return numbers;
    }

    /** Returns where the values of a string variable go. */
    public CellSink text() {
        return requireNonNull(text);
    }

    public boolean isText() {
        return text != null;
    }

    /** Attaches labels to the values of a string variable. */
    public void setTextLabels(Map<String, String> labels) {
        textLabels = labels;
    }

    public void setValueLabels(Map<Double, String> labels) {
        valueLabels = labels;
    }

    public static List<ColumnBuilder> buildAll(List<TypedColumn> variables) {
        List<ColumnBuilder> builders = new ArrayList<>();
        for (TypedColumn variable : variables) {
            ColumnBuilder builder = variable.text == null ? variable.numbers : variable.text.build();
            builder.setValueLabels(variable.valueLabels);
            if (variable.isText()) {
                builder.setTextLabels(variable.textLabels);
            }
            builders.add(builder);
        }
        return builders;
    }
}
