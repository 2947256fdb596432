package dev.fourfold.result;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.fourfold.design.Measure;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of results, stored by column. It appears in JSON under {@code tables}, by its name. Immutable. */
public final class ResultTable {
    /** Where output for people shows a table. JSON has every table. */
    public enum Place {
        /** Before the estimates: the counts that they come from. */
        COUNTS,
        /** After the estimates and tests. */
        DETAILS,
        /** Nowhere: the table is for programs and plots. */
        DATA
    }

    /** What a field holds, which decides how it is rounded for people. */
    public enum Kind {
        /** A label, which is empty where there is none. */
        TEXT,
        /** A whole number. */
        COUNT,
        /** A number to show with all its digits, such as a cut point. */
        EXACT,
        /** A number to round. */
        NUMBER,
        /** Cases per unit of person-time. */
        RATE,
        /** A p-value. */
        P_VALUE
    }

    /**
     * A column of the table.
     *
     * @param key its name in JSON and CSV
     * @param heading its name for people
     * @param kind what it holds
     */
    public record Field(String key, String heading, Kind kind) {}

    private static final int MOST_PRINTED = 10;

    private final String name;
    private final String title;
    private final Place place;
    private final List<Field> fields;
    private final int rowCount;
    private final boolean answer;
    private final Set<Measure> declared;
    private final List<double[]> numbers = new ArrayList<>();
    private final List<List<String>> texts = new ArrayList<>();

    private ResultTable(Builder builder) {
        name = builder.name;
        title = builder.title;
        place = builder.place;
        fields = List.copyOf(builder.fields);
        rowCount = builder.rowCount;
        answer = builder.answer;
        declared = Set.copyOf(builder.measures);
        for (int f = 0; f < fields.size(); f++) {
            numbers.add(Arrays.copyOf(builder.numbers.get(f), fields.get(f).kind() == Kind.TEXT ? 0 : rowCount));
            texts.add(List.copyOf(builder.texts.get(f)));
        }
    }

    /** Starts a table with a name for programs and a title for people. */
    public static Builder builder(String name, String title, Place place) {
        return new Builder(name, title, place);
    }

    /** Returns the name for programs, such as {@code strata}. */
    public String name() {
        return name;
    }

    /** Returns the title for people. */
    public String title() {
        return title;
    }

    /** Returns where output for people shows the table. */
    public Place place() {
        return place;
    }

    /** Returns the columns. */
    public List<Field> fields() {
        return fields;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    /**
     * Returns whether the table answers the study's question by itself, where no estimate or test does.
     *
     * @since 0.2.0
     */
    public boolean isAnswer() {
        return answer;
    }

    /**
     * Returns the measures that the table gives values of. They are those that it {@linkplain Builder#reporting declares},
     * and any of the known ones that is the key of a rounded field, as {@code riskRatio} is, or a value of the field
     * {@code measure}.
     *
     * @param known the measures to look for, such as {@link Measure#builtIn}
     *
     * @since 0.2.0
     */
    public List<Measure> measures(Collection<Measure> known) {
        Set<String> named = new HashSet<>();
        for (int f = 0; f < fields.size(); f++) {
            Field field = fields.get(f);
            if (field.kind() == Kind.NUMBER || field.kind() == Kind.RATE) {
                named.add(withoutHyphens(field.key()));
            } else if (field.kind() == Kind.TEXT && field.key().equals("measure")) {
                texts.get(f).forEach(name -> named.add(withoutHyphens(name)));
            }
        }
        return Stream.concat(declared.stream(), known.stream().filter(m -> named.contains(withoutHyphens(m.name()))))
                .distinct()
                .toList();
    }

    private static String withoutHyphens(String name) {
        return Names.key(name).replace("-", "");
    }

    /** Returns the position of the field with a key, or -1. */
    public int indexOf(String key) {
        for (int f = 0; f < fields.size(); f++) {
            if (fields.get(f).key().equals(key)) {
                return f;
            }
        }
        return -1;
    }

    /** Returns a cell of a numeric field, by the field's position. */
    public double number(int row, int field) {
        checkArgument(fields.get(field).kind() != Kind.TEXT, "The field holds text");
        return numbers.get(field)[row];
    }

    /** Returns a cell of a numeric field, by the field's key. */
    public double number(int row, String key) {
        return number(row, require(key));
    }

    /** Returns a cell of a text field, by the field's position. */
    public String text(int row, int field) {
        checkArgument(fields.get(field).kind() == Kind.TEXT, "The field holds numbers");
        return texts.get(field).get(row);
    }

    /** Returns a cell of a text field, by the field's key. */
    public String text(int row, String key) {
        return text(row, require(key));
    }

    private int require(String key) {
        int field = indexOf(key);
        checkArgument(field >= 0, "Table %s has no field %s", name, key);
        return field;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ResultTable that
                && name.equals(that.name)
                && title.equals(that.title)
                && place == that.place
                && fields.equals(that.fields)
                && texts.equals(that.texts)
                && Arrays.deepEquals(numbers.toArray(), that.numbers.toArray());
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, title, rowCount);
    }

    /** Returns the name, the title, the keys and the first rows, rounded. */
    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n  ")
                .add(name + ": " + title + " (" + Words.count(rowCount, "row") + ")")
                .add(String.join(" | ", fields.stream().map(Field::key).toList()));
        for (int row = 0; row < Math.min(rowCount, MOST_PRINTED); row++) {
            StringJoiner cells = new StringJoiner(" | ");
            for (int f = 0; f < fields.size(); f++) {
                cells.add(
                        switch (fields.get(f).kind()) {
                            case TEXT -> text(row, f);
                            case COUNT, EXACT -> Words.exactly(number(row, f));
                            default -> Words.about(number(row, f));
                        });
            }
            lines.add(cells.toString());
        }
        return (rowCount > MOST_PRINTED ? lines.add("...") : lines).toString();
    }

    /** Takes the fields, and then the rows. */
    public static final class Builder {
        private final String name;
        private final String title;
        private final Place place;
        private final List<Field> fields = new ArrayList<>();
        private final List<double[]> numbers = new ArrayList<>();
        private final List<List<String>> texts = new ArrayList<>();
        private final Set<Measure> measures = new HashSet<>();
        private boolean answer;
        private int rowCount;

        private Builder(String name, String title, Place place) {
            this.name = name;
            this.title = title;
            this.place = place;
        }

        /** Adds a column. A key that is taken, as one from the data's header may be, gets an underscore after it. */
        public Builder field(String key, String heading, Kind kind) {
            checkState(rowCount == 0, "Fields come before rows");
            if (fields.stream().anyMatch(field -> field.key().equals(key))) {
                return field(key + "_", heading, kind);
            }
            fields.add(new Field(key, heading, kind));
            numbers.add(new double[0]);
            texts.add(new ArrayList<>());
            return this;
        }

        /**
         * Declares measures that the table gives values of, so that it is withheld where the design refuses one.
         *
         * @since 0.2.0
         */
        public Builder reporting(Measure... reported) {
            measures.addAll(List.of(reported));
            return this;
        }

        /**
         * Says that the table answers the study's question by itself, so that an analysis with nothing else succeeds.
         *
         * @since 0.2.0
         */
        public Builder asAnswer() {
            answer = true;
            return this;
        }

        /** Adds a row: a String for each text field, and a Number for each other, NaN where it is undefined. */
        public Builder row(Object... cells) {
            checkArgument(cells.length == fields.size(), "%s cells for %s fields", cells.length, fields.size());
            for (int f = 0; f < cells.length; f++) {
                if (fields.get(f).kind() == Kind.TEXT) {
                    texts.get(f).add((String) cells[f]);
                } else {
                    if (numbers.get(f).length == rowCount) {
                        numbers.set(f, Arrays.copyOf(numbers.get(f), Math.max(8, 2 * rowCount)));
                    }
                    numbers.get(f)[rowCount] = ((Number) cells[f]).doubleValue();
                }
            }
            rowCount++;
            return this;
        }

        /** Returns the table. */
        public ResultTable build() {
            return new ResultTable(this);
        }
    }
}
