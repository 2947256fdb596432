package dev.fourfold.classical.exact;

import dev.fourfold.data.Control;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The probabilities of a run of whole numbers, outside which they are negligible. */
final class Window {
    private final double first;
    private final double[] terms;

    Window(double first, double[] terms) {
        this.first = first;
        this.terms = terms;
    }

    /** Returns the distribution of a sum of independent variables. Adding them in pairs keeps the windows short. */
    static Window sum(List<Window> windows) {
        Deque<Window> queue = new ArrayDeque<>(windows);
        while (queue.size() > 1) {
            queue.add(queue.remove().plus(queue.remove()));
        }
        return queue.remove();
    }

    /** Returns the distribution of the sum of one or more independent copies. */
    Window times(long copies) {
        if (copies == 1) {
            return this;
        }
        Window half = times(copies / 2);
        Window even = half.plus(half);
        return copies % 2 == 0 ? even : even.plus(this);
    }

    double probability(double x) {
        return terms[(int) (x - first)];
    }

    /** Returns the sum over k = 1, 2, ... of P(x + k direction) exp(-k decay), for a decay that is not negative. */
    double beyond(double x, int direction, double decay) {
        double step = Math.exp(-decay);
        double factor = 1;
        double sum = 0;
        for (int i = (int) (x - first) + direction; i >= 0 && i < terms.length && factor > 1e-30; i += direction) {
            factor *= step;
            sum += terms[i] * factor;
        }
        return sum;
    }

    private Window plus(Window other) {
        double[] sum = new double[terms.length + other.terms.length - 1];
        for (int i = 0; i < terms.length; i++) {
            if (i % 256 == 255) {
                Control.checkpoint();
            }
            addMultiple(terms[i], other.terms, sum, i);
        }
        return trimmed(first + other.first, sum);
    }

    private static void addMultiple(double factor, double[] terms, double[] sum, int offset) {
        for (int j = 0; j < terms.length; j++) {
            sum[offset + j] += factor * terms[j];
        }
    }

    private static Window trimmed(double first, double[] terms) {
        double total = 0;
        double largest = 0;
        for (double term : terms) {
            total += term;
            largest = Math.max(largest, term);
        }
        int from = 0;
        int to = terms.length;
        while (terms[from] < Hypergeometric.NEGLIGIBLE * largest) {
            from++;
        }
        while (terms[to - 1] < Hypergeometric.NEGLIGIBLE * largest) {
            to--;
        }
        // Without rescaling, each doubling would double the rounding error in the total.
        double[] kept = new double[to - from];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = terms[from + i] / total;
        }
        return new Window(first + from, kept);
    }
}
