package dev.fourfold.study.expression;

import static dev.fourfold.study.expression.Conversions.looksLikeDates;
import static dev.fourfold.study.expression.Conversions.toDate;
import static dev.fourfold.study.expression.Conversions.toNumber;

import dev.fourfold.study.expression.Operand.Place;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;

/** The operators and functions that compute numbers and dates. */
final class Arithmetic {
    private static final double DAYS_PER_YEAR = 365.25;
    private static final int MOST_DIGITS = 15;
    /** About 270,000 years, which every calendar routine can still hold. */
    private static final double MOST_DAYS = 1e8;

    private Arithmetic() {}

    /** A date plus or minus a number of days is a date, and a date minus a date is a number of days. */
    static Operand operator(Place place, char symbol, Operand a, Operand b) {
        if (symbol == '-' && looksLikeDates(b)) {
            return place.apply(Type.NUMBER, binary(symbol), toDate(a), toDate(b));
        }
        if (symbol == '+' && looksLikeDates(b) && !looksLikeDates(a)) {
            return operator(place, symbol, b, a);
        }
        if ((symbol == '+' || symbol == '-') && looksLikeDates(a)) {
            if (symbol == '-' && b.isAlwaysMissing()) {
                return place.constant(Type.MISSING, Double.NaN);
            }
            Operand days = place.apply(Type.NUMBER, binary(symbol), toDate(a), toNumber(b));
            return place.apply(
                    Type.DATE, Operation.ofKnown(day -> Math.abs(day) < MOST_DAYS ? day : Operation.UNDEFINED), days);
        }
        return place.apply(Type.NUMBER, binary(symbol), toNumber(a), toNumber(b));
    }

    private static Operation binary(char symbol) {
        return (operands, result) -> {
            double[] x = operands[0];
            double[] y = operands[1];
            for (int i = 0; i < result.length; i++) {
                double value = switch (symbol) {
                    case '+' -> x[i] + y[i];
                    case '-' -> x[i] - y[i];
                    case '*' -> x[i] * y[i];
                    case '/' -> x[i] / y[i];
                    default -> y[i] == 2 ? x[i] * x[i] : Math.pow(x[i], y[i]);
                };
                result[i] = checked(value, x[i], y[i]);
            }
        };
    }

    /** Adding zero turns -0 into 0, which would otherwise be a level of its own. */
    private static double checked(double value, double x, double y) {
        if (Double.isNaN(x) || Double.isNaN(y)) {
            return Double.NaN;
        }
        return Double.isNaN(value) || x == Operation.UNDEFINED || y == Operation.UNDEFINED
                ? Operation.UNDEFINED
                : value + 0.0;
    }

    static Operand function(Place place, Operation.Unary function, Operand argument) {
        Operation operation = (operands, result) -> {
            double[] x = operands[0];
            for (int i = 0; i < result.length; i++) {
                result[i] = checked(function.applyAsDouble(x[i]), x[i], x[i]);
            }
        };
        return place.apply(Type.NUMBER, operation, toNumber(argument));
    }

    /** The quotient of logarithms is not exact at every power of 2, where {@code floor} would then be one short. */
    static double log2(double x) {
        return x > 0 && x == Math.scalb(1.0, Math.getExponent(x)) ? Math.getExponent(x) : Math.log(x) / Math.log(2);
    }

    /** A half goes to the even neighbour, as in R. */
    static Operand round(Place place, List<Operand> arguments) {
        if (arguments.size() == 1) {
            return function(place, Math::rint, arguments.get(0));
        }
        double digits = toNumber(arguments.get(1)).constant(Function.ROUND.example);
        if (digits != Math.rint(digits) || Math.abs(digits) > MOST_DIGITS) {
            throw arguments
                    .get(1)
                    .place
                    .error("the decimals must be a whole number from -15 to 15", "Write round(x, 2).");
        }
        Operation.Unary round = x ->
                new BigDecimal(x).setScale((int) digits, RoundingMode.HALF_EVEN).doubleValue();
        return place.apply(Type.NUMBER, Operation.ofKnown(round), toNumber(arguments.get(0)));
    }

    static Operand extreme(Place place, Operation.Binary choice, List<Operand> arguments) {
        boolean dates = arguments.stream().anyMatch(Conversions::looksLikeDates);
        return arguments.stream()
                .map(dates ? Conversions::toDate : Conversions::toNumber)
                .reduce((a, b) -> place.apply(dates ? Type.DATE : Type.NUMBER, Operation.ofKnownPairs(choice), a, b))
                .orElseThrow();
    }

    static Operand days(Place place, Operand from, Operand to) {
        return place.apply(Type.NUMBER, binary('-'), toDate(to), toDate(from));
    }

    static Operand years(Place place, Operand from, Operand to) {
        return function(place, days -> days / DAYS_PER_YEAR, days(place, from, to));
    }

    static Operand year(Place place, Operand date) {
        Operation.Unary year = day -> Math.abs(day) < MOST_DAYS
                ? LocalDate.ofEpochDay((long) Math.floor(day)).getYear()
                : Operation.UNDEFINED;
        return place.apply(Type.NUMBER, Operation.ofKnown(year), toDate(date));
    }
}
