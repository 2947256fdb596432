package dev.fourfold.io.sas;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.Dates;
import dev.fourfold.io.column.TypedColumn;
import java.util.stream.DoubleStream;

/** One wanted variable. Its numbers wait until the end, since a file may give the format last, or leave it open. */
final class SasColumn {
    private static final int DAYS_1960_TO_1970 = 3653;
    private static final double SECONDS_PER_DAY = 86_400;

    /** No time of day is this long, and no study has all its dates within a year of 1 January 1960. */
    private static final double LONGEST_TIME = 365 * SECONDS_PER_DAY;

    private final TypedColumn variable;
    private DoubleStream.Builder numbers = DoubleStream.builder();
    private double largest;

    SasColumn(TypedColumn variable) {
        this.variable = variable;
    }

    boolean isText() {
        return variable.isText();
    }

    void addText(byte[] bytes, int from, int to) {
        variable.text().addText(bytes, from, to);
    }

    void addNumber(double value) {
        numbers.add(value);
        if (Math.abs(value) > largest) {
            largest = Math.abs(value);
        }
    }

    /** Returns the variable, with its numbers read as this format says. */
    TypedColumn finish(String format) {
        double unitsPerDay = switch (SasFormat.of(format)) {
            case NUMBER -> 0;
            case DATE -> 1;
            case DATETIME -> SECONDS_PER_DAY;
            case TIME_OR_DATETIME -> largest > LONGEST_TIME ? SECONDS_PER_DAY : 0;
        };
        ColumnBuilder column = variable.numbers();
        numbers.build().forEachOrdered(value -> {
            if (unitsPerDay == 0) {
                column.addNumber(value);
            } else {
                Dates.add(column, (value - DAYS_1960_TO_1970 * unitsPerDay) / unitsPerDay);
            }
        });
        numbers = DoubleStream.builder();
        return variable;
    }
}
