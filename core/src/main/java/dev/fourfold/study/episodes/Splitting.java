package dev.fourfold.study.episodes;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.math.TiedTimes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Cuts each row's follow-up into episodes within which the exposure does not change. An event at the very time of an
 * exposure comes before it, since episodes are (entry, exit]. The rows of one subject must be adjacent.
 *
 * @param unit how many units of time since exposure make one of follow-up: days in a year for dates, or else 1
 */
public record Splitting(Columns columns, Windows windows, double unit) implements Mapping {
    /**
     * Where a batch holds what is read, and what is replaced. A column that is absent is -1.
     *
     * @param doses the times of exposure, infinite for none
     * @param event the time of an event, infinite for none. Rows with the same follow-up are then one episode.
     * @param exposure becomes the level of the window
     * @param since and the next become the time from the nearest exposure to the episode's entry and to its exit
     */
    public record Columns(
            int subject, int entry, int exit, int outcome, List<Integer> doses, int event, int exposure, int since)
            implements Serializable {}

    private record Episode(int row, double entry, double exit, double events, int level, double nearestDose) {}

    @Override
    public Batch apply(Batch batch) {
        List<Episode> episodes = new ArrayList<>();
        for (int start = 0, end; start < batch.size(); start = end) {
            end = columns.subject < 0 ? start + 1 : batch.groupEnd(columns.subject, start);
            History history = new History(batch, start, end, columns.doses, columns.event);
            double[] cuts = cuts(history);
            Set<List<Double>> seen = new HashSet<>();
            for (int i = start; i < end; i++) {
                if (columns.event < 0 || seen.add(followUp(batch, i))) {
                    split(batch, i, history, cuts, episodes);
                }
            }
        }
        Batch split = batch.select(episodes.stream().mapToInt(Episode::row).toArray(), episodes.size());
        double[][] values = new double[split.width()][];
        Arrays.setAll(values, split::column);
        for (int k = 0; k < episodes.size(); k++) {
            Episode episode = episodes.get(k);
            values[columns.entry][k] = episode.entry;
            values[columns.exit][k] = episode.exit;
            values[columns.outcome][k] = episode.events;
            if (columns.exposure >= 0) {
                values[columns.exposure][k] = episode.level;
            }
            if (columns.since >= 0) {
                values[columns.since][k] = elapsed(episode.entry - episode.nearestDose);
                values[columns.since + 1][k] = elapsed(episode.exit - episode.nearestDose);
            }
        }
        return split;
    }

    /** Whole days become whole again, after their passage through years. */
    private double elapsed(double time) {
        return unit == 1 ? time : Math.rint(time * unit * 1e5) / 1e5;
    }

    private List<Double> followUp(Batch batch, int i) {
        return List.of(batch.column(columns.entry)[i], batch.column(columns.exit)[i]);
    }

    private double[] cuts(History history) {
        DoubleStream.Builder cuts = DoubleStream.builder();
        Arrays.stream(history.events).forEach(cuts);
        for (int d = 0; d < history.doses.length; d++) {
            double dose = history.doses[d];
            windows.bounds().forEach(bound -> cuts.add(dose + bound));
            cuts.add(dose);
            if (d > 0 && columns.since >= 0) {
                // Halfway between two exposures, the other becomes the nearest.
                cuts.add((history.doses[d - 1] + dose) / 2);
            }
        }
        return History.distinct(cuts.build().toArray());
    }

    private void split(Batch batch, int i, History history, double[] cuts, List<Episode> episodes) {
        double from = batch.column(columns.entry)[i];
        double exit = batch.column(columns.exit)[i];
        double tolerance = TiedTimes.tolerance(from, exit);
        int first = episodes.size();
        for (int k = 0; k <= cuts.length; k++) {
            boolean last = k == cuts.length;
            double to = last ? exit : cuts[k];
            if (!last && (to <= from + tolerance || to >= exit - tolerance)) {
                continue;
            }
            // The middle of an episode is on no bound, so rounding cannot put it in the wrong window.
            double middle = (from + to) / 2;
            int level = windows.levelAt(middle, history.doses);
            double events = columns.event >= 0
                    ? history.eventsIn(from + tolerance, to + tolerance)
                    : last ? batch.column(columns.outcome)[i] : 0;
            boolean continues = columns.since < 0
                    && columns.event < 0
                    && episodes.size() > first
                    && episodes.get(episodes.size() - 1).level == level;
            double entry = continues ? episodes.remove(episodes.size() - 1).entry : from;
            episodes.add(new Episode(i, entry, to, events, level, history.nearestDose(middle)));
            from = to;
        }
    }

    /** Returns whether a row's event lies in none of its subject's follow-up. */
    public boolean hasUnobservedEvent(Batch batch, int i) {
        double time = batch.column(columns.event)[i];
        double[] subject = batch.column(columns.subject);
        for (int step : new int[] {1, -1}) {
            for (int k = i; k >= 0 && k < batch.size() && subject[k] == subject[i]; k += step) {
                double entry = batch.column(columns.entry)[k];
                double exit = batch.column(columns.exit)[k];
                double tolerance = TiedTimes.tolerance(entry, exit);
                if (!(time <= entry + tolerance || time > exit + tolerance)) {
                    return false;
                }
            }
        }
        return Double.isFinite(time);
    }

    /** Returns whether a row repeats the follow-up of an earlier row of its subject, but not its value of a column. */
    public boolean contradicts(Batch batch, int i, int column) {
        double[] subject = batch.column(columns.subject);
        for (int k = i - 1; k >= 0 && subject[k] == subject[i]; k--) {
            if (followUp(batch, k).equals(followUp(batch, i))) {
                return batch.column(column)[k] != batch.column(column)[i];
            }
        }
        return false;
    }
}
