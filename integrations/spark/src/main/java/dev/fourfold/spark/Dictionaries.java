package dev.fourfold.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/** Gathers the labels of the columns of text on the driver, in order of first appearance and up to a limit. */
final class Dictionaries implements Serializable {
    static final int MOST_LABELS = 1_000_000;

    /** Past this, a column is no set of categories but a measurement with a mistyped value. */
    static final int MOST_NUMBERS = 100_000;

    private static final long serialVersionUID = 1;

    private final Map<Integer, Labels> ofColumn = new HashMap<>();

    private Dictionaries() {}

    static Dictionaries of(JavaRDD<Piece> pieces, int[] columns) {
        if (columns.length == 0) {
            return new Dictionaries();
        }
        return Reduction.<Piece, Dictionaries>over(
                        pieces, Reduction.FAN_IN, (partition, part) -> of(part, columns), Dictionaries::merge)
                .orElseThrow();
    }

    private static Dictionaries of(Iterator<Piece> pieces, int[] columns) {
        Dictionaries found = new Dictionaries();
        pieces.forEachRemaining(piece -> Arrays.stream(columns)
                .filter(column -> !found.overflows(column))
                .forEach(column -> piece.forEachLabel(column, found.get(column)::add)));
        return found;
    }

    private void merge(Dictionaries later) {
        later.ofColumn.forEach((column, labels) -> get(column).addAll(labels));
    }

    private Labels get(int column) {
        return ofColumn.computeIfAbsent(column, key -> new Labels());
    }

    boolean overflows(int column) {
        return get(column).overflowed;
    }

    List<String> labels(int column) {
        return List.copyOf(get(column).texts);
    }

    private static final class Labels implements Serializable {
        private static final long serialVersionUID = 1;

        private Set<String> texts = new LinkedHashSet<>();
        private int numbers;
        private boolean overflowed;

        void add(String label) {
            if (!overflowed && texts.add(label)) {
                numbers += TooManyLabels.isNumber(label) ? 1 : 0;
                if (numbers > MOST_NUMBERS || texts.size() > MOST_LABELS) {
                    giveUp();
                }
            }
        }

        void addAll(Labels later) {
            if (later.overflowed) {
                giveUp();
            }
            later.texts.forEach(this::add);
        }

        private void giveUp() {
            overflowed = true;
            texts = new LinkedHashSet<>();
        }
    }
}
