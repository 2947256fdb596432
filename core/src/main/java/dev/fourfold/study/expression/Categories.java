package dev.fourfold.study.expression;

import dev.fourfold.study.expression.Operand.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Groups numbers or dates into ordered categories, which are the labelled codes 1, 2, 3 and on. */
final class Categories {
    private static final int MOST_QUANTILES = 100;

    private Categories() {}

    /** Each category holds its lower bound. */
    static Operand cut(Place place, Operand value, List<Operand> limits) {
        Operand x = numberOrDate(value);
        Type type = Conversions.looksLikeDates(value) ? Type.DATE : Type.NUMBER;
        double[] bounds = new double[limits.size()];
        List<String> labels = new ArrayList<>();
        for (int j = 0; j < bounds.length; j++) {
            Operand limit = limits.get(j);
            bounds[j] = (type.kind() == Type.Kind.DATE ? Conversions.toDate(limit) : Conversions.toNumber(limit))
                    .constant(Function.CUT.example);
            if (j > 0 && bounds[j] <= bounds[j - 1]) {
                throw limit.place.error("the cut points do not increase", "List each once, from least to greatest.");
            }
            labels.add((j == 0 ? "" : type.written(bounds[j - 1]) + "-") + "<" + type.written(bounds[j]));
        }
        labels.add(">=" + type.written(bounds[bounds.length - 1]));
        return place.apply(ordered(labels), Operation.ofKnown(v -> 1 + countBelow(bounds, Math.nextUp(v))), x);
    }

    /** Each group holds its upper bound, so a value that several cut points share is in the lowest of their groups. */
    static Operand quantiles(Place place, Operand value, Operand number, Scope scope) {
        double groups = Conversions.toNumber(number).constant(Function.QUANTILES.example);
        if (groups != Math.rint(groups) || groups < 2 || groups > MOST_QUANTILES) {
            throw number.place.error(
                    "the number of groups must be a whole number from 2 to " + MOST_QUANTILES,
                    "Write quantiles(x, 4) for quartiles.");
        }
        Operand x = numberOrDate(value);
        double[] bounds = scope.cutPoints(place.text(), Program.of(x), (int) groups);
        List<String> labels =
                IntStream.rangeClosed(1, (int) groups).mapToObj(j -> "Q" + j).toList();
        return place.apply(ordered(labels), Operation.ofKnown(v -> 1 + countBelow(bounds, v)), x);
    }

    private static Operand numberOrDate(Operand value) {
        return Conversions.looksLikeDates(value) ? Conversions.toDate(value) : Conversions.toNumber(value);
    }

    private static Type ordered(List<String> labels) {
        Map<Double, String> byCode = new HashMap<>();
        labels.forEach(label -> byCode.put(byCode.size() + 1.0, label));
        return new Type(Type.Kind.NUMBER, List.of(), Map.copyOf(byCode), List.copyOf(labels));
    }

    /** Returns how many of the sorted bounds are less than the value. */
    private static int countBelow(double[] bounds, double value) {
        int low = 0;
        int high = bounds.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (bounds[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
