package dev.fourfold.study.expression;

import dev.fourfold.data.Column;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the doubles that an expression computes stand for.
 *
 * @param labels for text, what each code stands for
 * @param valueLabels the labels attached to some of the numbers or codes
 * @param order the levels from first to last, if they have an order of their own
 */
record Type(Kind kind, List<String> labels, Map<Double, String> valueLabels, List<String> order)
        implements Serializable {
    enum Kind {
        /** True is 1, and false is 0. */
        CONDITION("true or false"),
        NUMBER("a number"),
        DATE("a date"),
        TEXT("text"),
        /** Missing in every row, and so of whatever kind is wanted. */
        MISSING("missing");

        final String description;

        Kind(String description) {
            this.description = description;
        }
    }

    static final Type CONDITION = plain(Kind.CONDITION);
    static final Type NUMBER = plain(Kind.NUMBER);
    static final Type DATE = plain(Kind.DATE);
    static final Type MISSING = plain(Kind.MISSING);

    private static Type plain(Kind kind) {
        return new Type(kind, List.of(), Map.of(), List.of());
    }

    static Type text(List<String> labels) {
        return new Type(Kind.TEXT, labels, Map.of(), List.of());
    }

    static Type of(Column column, List<String> order) {
        Kind kind = switch (column.type()) {
            case NUMBER -> Kind.NUMBER;
            case DATE -> Kind.DATE;
            case TEXT, IDENTIFIER -> Kind.TEXT;
        };
        return new Type(kind, column.labels(), column.valueLabels(), order);
    }

    /** Returns a value as the data write it. */
    String written(double value) {
        return switch (kind) {
            case TEXT -> labels.get((int) value);
            case DATE -> Words.date(value);
            default -> Words.exactly(value);
        };
    }

    /** Returns a value as output shows it. */
    String label(double value) {
        String label = valueLabels.get(value);
        return label == null ? written(value) : label;
    }
}
