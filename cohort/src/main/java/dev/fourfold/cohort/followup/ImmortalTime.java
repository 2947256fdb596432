package dev.fourfold.cohort.followup;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Quantiles;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.Optional;

/**
 * Warns where a fixed exposure seems to have needed survival. Those who must live to be exposed cannot have an early
 * event: the first events are all among the unexposed, or the early rate ratio is far below the later one. A true early
 * benefit looks the same, and only the analyst knows when exposure was decided.
 */
public final class ImmortalTime implements Supplement {
    private static final double PLAINLY = 0.002;
    private static final double EARLY_SHARE = 0.25;
    /** The early rate ratio must be under this multiple of the expected one. */
    private static final double FAR_BELOW = 0.4;

    /** Creates the provider. */
    public ImmortalTime() {}

    @Override
    public Description describe() {
        return Description.of("immortal-time", "a check that a fixed exposure did not need survival")
                .from(Shape.allOf(Shape.Layout.FOLLOW_UP))
                .needing(Distribution.RATE);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Sample sample = context.sample();
        Variable exposure = sample.exposure().orElse(null);
        if (exposure == null
                || exposure.levels().size() != 2
                || context.design().isRandomized()
                || mayChange(sample)) {
            return Findings.NONE;
        }
        Columns columns = Columns.of(sample);
        int level = 1 - exposure.reference();
        double[] times = eventTimes(columns, exposure, level).at(sample.rows(), 0);
        // Just short of the first exposed event, by more than rounding.
        double first = Double.isNaN(times[0]) ? Double.NaN : Math.nextDown(times[0]);
        double early = eventTimes(columns, exposure, -1).at(sample.rows(), EARLY_SHARE)[0];
        if (Double.isNaN(first)) {
            return Findings.NONE;
        }
        Counts counts = sample.rows().fold(() -> new Counts(columns, exposure, level, first, early));
        Optional<String> sign = Optional.empty();
        if (counts.lacksEarlyEvents(0, 1)) {
            sign = Optional.of(
                    "No subject with " + exposure.group(level) + " has an event before time " + Words.about(times[0])
                            + ", while " + Words.count((long) counts.events[0][0][0], "other") + " do.");
        } else if (counts.lacksEarlyEvents(1, Math.min(1, counts.ratio(1, 1)))) {
            sign = Optional.of("The rate ratio for " + exposure.term(level) + " is " + Words.about(counts.ratio(1, 0))
                    + " up to time " + Words.about(early) + ", and " + Words.about(counts.ratio(1, 1))
                    + " afterwards.");
        }
        Findings.Builder findings = Findings.builder();
        sign.ifPresent(words -> findings.warn(
                "immortal-time",
                words + " If subjects became exposed during follow-up, they had to survive until then, and that"
                        + " immortal time makes exposure look protective. Give the time of exposure with "
                        + Vocabulary.EXPOSED_AT
                        + " instead. If exposure was fixed at entry, this bias does not arise."));
        return findings.build();
    }

    /** Returns whether subjects have several episodes, between which exposure may have changed. */
    private static boolean mayChange(Sample sample) {
        return sample.settings().stated().has(Vocabulary.EXPOSED_AT)
                || (sample.id().isPresent()
                        && sample.flow().subjects().orElse(0) < sample.flow().rowsUsed());
    }

    /** Returns the times of the events at one level, or with -1 at any. */
    private static Quantiles eventTimes(Columns columns, Variable exposure, int level) {
        return Quantiles.of(batch -> {
                    double[] times = batch.column(columns.exit()).clone();
                    double[] event = batch.column(columns.event());
                    double[] x = exposure.values(batch);
                    Arrays.setAll(times, i -> event[i] > 0 && (level < 0 || x[i] == level) ? times[i] : Double.NaN);
                    return times;
                })
                .counting(batch -> batch.column(columns.count()));
    }

    /** Events and person-time, by cut, then before or after it, then unexposed or exposed. */
    private static final class Counts implements Accumulator<Counts> {
        private static final long serialVersionUID = 1;
        private final Columns columns;
        private final Variable exposure;
        private final int level;
        private final double[] cuts;
        final double[][][] events = new double[2][2][2];
        private final double[][][] time = new double[2][2][2];

        Counts(Columns columns, Variable exposure, int level, double... cuts) {
            this.columns = columns;
            this.exposure = exposure;
            this.level = level;
            this.cuts = cuts;
        }

        @Override
        public void add(Batch batch) {
            double[] entry = batch.column(columns.entry());
            double[] exit = batch.column(columns.exit());
            double[] event = batch.column(columns.event());
            double[] count = batch.column(columns.count());
            double[] x = exposure.values(batch);
            for (int c = 0; c < cuts.length; c++) {
                for (int i = 0; i < entry.length; i++) {
                    int group = x[i] == level ? 1 : 0;
                    double cut = Math.max(entry[i], Math.min(exit[i], cuts[c]));
                    time[c][0][group] += count[i] * (cut - entry[i]);
                    time[c][1][group] += count[i] * (exit[i] - cut);
                    events[c][exit[i] <= cuts[c] ? 0 : 1][group] += count[i] * event[i];
                }
            }
        }

        double ratio(int cut, int period) {
            return (events[cut][period][1] / time[cut][period][1]) / (events[cut][period][0] / time[cut][period][0]);
        }

        /** Tests the exposed share of the early events, which is binomial, against a rate ratio. */
        boolean lacksEarlyEvents(int cut, double expected) {
            double exposedTime = expected * time[cut][0][1];
            double[] early = events[cut][0];
            return ratio(cut, 0) < FAR_BELOW * expected
                    && Tails.betaAbove(exposedTime / (exposedTime + time[cut][0][0]), early[1] + 1, early[0]) < PLAINLY;
        }

        @Override
        public void merge(Counts other) {
            for (int cell = 0; cell < 8; cell++) {
                events[cell / 4][cell / 2 % 2][cell % 2] += other.events[cell / 4][cell / 2 % 2][cell % 2];
                time[cell / 4][cell / 2 % 2][cell % 2] += other.time[cell / 4][cell / 2 % 2][cell % 2];
            }
        }
    }
}
