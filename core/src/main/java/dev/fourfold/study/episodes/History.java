package dev.fourfold.study.episodes;

import dev.fourfold.data.Batch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The times of one subject's exposures and events, gathered from all of that subject's rows. */
final class History {
    final double[] doses;
    final double[] events;

    History(Batch batch, int start, int end, List<Integer> doseColumns, int eventColumn) {
        double[] listed = new double[(end - start) * doseColumns.size()];
        Arrays.setAll(
                listed, k -> batch.column(doseColumns.get(k % doseColumns.size()))[start + k / doseColumns.size()]);
        doses = distinct(listed);
        events = eventColumn < 0 ? new double[0] : events(batch, start, end, doseColumns, eventColumn);
    }

    /** Returns the finite values in order, each once. */
    static double[] distinct(double[] values) {
        Arrays.sort(values);
        int size = 0;
        for (double value : values) {
            if (Double.isFinite(value) && (size == 0 || value != values[size - 1])) {
                values[size++] = value;
            }
        }
        return Arrays.copyOf(values, size);
    }

    /**
     * A file with a row for each event and dose lists an event once for every dose. So rows with one time are several
     * events only if they have the same doses too.
     */
    private static double[] events(Batch batch, int start, int end, List<Integer> doseColumns, int eventColumn) {
        double[] times = batch.column(eventColumn);
        Map<List<Double>, Integer> repeats = new HashMap<>();
        Map<Double, Integer> counts = new HashMap<>();
        for (int i = start; i < end; i++) {
            if (Double.isFinite(times[i])) {
                List<Double> key = new ArrayList<>(List.of(times[i]));
                for (int column : doseColumns) {
                    key.add(batch.column(column)[i]);
                }
                counts.merge(times[i], repeats.merge(key, 1, Integer::sum), Math::max);
            }
        }
        return counts.entrySet().stream()
                .flatMapToDouble(time -> IntStream.range(0, time.getValue()).mapToDouble(k -> time.getKey()))
                .sorted()
                .toArray();
    }

    /** Returns the number of events in (from, to]. */
    int eventsIn(double from, double to) {
        return eventsUpTo(to) - eventsUpTo(from);
    }

    private int eventsUpTo(double time) {
        int low = 0;
        for (int high = events.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (events[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the exposure nearest to a time, which is infinitely late for someone who was never exposed. */
    double nearestDose(double time) {
        double nearest = Double.POSITIVE_INFINITY;
        for (double dose : doses) {
            nearest = Math.abs(time - dose) < Math.abs(time - nearest) ? dose : nearest;
        }
        return nearest;
    }
}
