package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The cases' events by time since the nearest exposure, beside those expected if each person's rate were constant. */
final class SinceExposure {
    private static final int BINS_A_SIDE = 20;
    /** How far the table reaches, in lengths of the farthest window. */
    private static final int REACH = 4;

    private final Rows rows;
    private final Columns columns;
    private final Extent extent;

    private record Columns(
            Variable person, Variable events, Variable count, Variable exposure, Variable from, Variable to)
            implements Serializable {
        double length(Batch batch, int i) {
            return to.values(batch)[i] - from.values(batch)[i];
        }

        /** Returns a person's events for each unit of time, which is NaN if they were never exposed. */
        double rate(Batch batch, int start, int end) {
            double sum = 0;
            double time = 0;
            for (int i = start; i < end; i++) {
                sum += count.values(batch)[i] * events.values(batch)[i];
                time += length(batch, i);
            }
            return sum / time;
        }
    }

    private SinceExposure(Rows rows, Columns columns) {
        this.rows = rows;
        this.columns = columns;
        extent = rows.fold(() -> new Extent(columns));
    }

    /** Returns nothing unless exposure was given by its times. */
    static Optional<SinceExposure> of(Sample sample) {
        List<Variable> since = sample.role(Vocabulary.EXPOSED_AT);
        if (since.isEmpty()) {
            return Optional.empty();
        }
        Variable person = sample.id().orElseThrow();
        var columns = new Columns(
                person, sample.outcome(), sample.count(), sample.exposure().orElseThrow(), since.get(0), since.get(1));
        return Optional.of(new SinceExposure(sample.rowsGroupedBy(person), columns));
    }

    /** Returns a round span of about a twentieth of the mean observation, and no longer than the windows reach. */
    double shortSpan() {
        return roundUp(Math.min(extent.time / extent.cases / BINS_A_SIDE, extent.farthestWindow));
    }

    private static double roundUp(double length) {
        double decade = Math.pow(10, Math.floor(Math.log10(length)));
        return decade * (length <= decade ? 1 : length <= 2 * decade ? 2 : length <= 5 * decade ? 5 : 10);
    }

    ResultTable table() {
        double width = roundUp(Math.min(extent.farthest, REACH * extent.farthestWindow) / BINS_A_SIDE);
        Columns layout = columns;
        Bins bins = rows.fold(() -> new Bins(layout, width));
        ResultTable.Builder table = ResultTable.builder(
                        "eventsSinceExposure", "Events by time since exposure", ResultTable.Place.DATA)
                .field("from", columns.from.name(), Kind.EXACT)
                .field("to", "to", Kind.EXACT)
                .field("events", "events", Kind.COUNT)
                .field("expected", "expected", Kind.NUMBER)
                .field("inWindows", "share of time in a window", Kind.NUMBER);
        for (int bin = 0; bin < 2 * BINS_A_SIDE; bin++) {
            if (bins.expected[bin] > 0) {
                double from = (bin - BINS_A_SIDE) * width;
                double expected = bins.expected[bin];
                table.row(from, from + width, bins.events[bin], expected, bins.inWindows[bin] / expected);
            }
        }
        return table.build();
    }

    private static final class Extent implements Accumulator<Extent> {
        private static final long serialVersionUID = 1;
        private final Columns columns;
        double cases;
        double time;
        double farthest;
        double farthestWindow;

        Extent(Columns columns) {
            this.columns = columns;
        }

        @Override
        public void add(Batch batch) {
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(columns.person.column(), start);
                if (columns.rate(batch, start, end) > 0) {
                    double people = columns.count.values(batch)[start];
                    cases += people;
                    for (int i = start; i < end; i++) {
                        double distance = Math.max(
                                -columns.from.values(batch)[i], columns.to.values(batch)[i]);
                        time += people * columns.length(batch, i);
                        farthest = Math.max(farthest, distance);
                        farthestWindow =
                                Math.max(farthestWindow, columns.exposure.values(batch)[i] > 0 ? distance : 0);
                    }
                }
            }
        }

        @Override
        public void merge(Extent other) {
            cases += other.cases;
            time += other.time;
            farthest = Math.max(farthest, other.farthest);
            farthestWindow = Math.max(farthestWindow, other.farthestWindow);
        }
    }

    private static final class Bins implements Accumulator<Bins> {
        private static final long serialVersionUID = 1;
        private static final double ROUNDING = 1e-9;
        private final Columns columns;
        private final double width;
        final double[] events = new double[2 * BINS_A_SIDE];
        final double[] expected = new double[events.length];
        final double[] inWindows = new double[events.length];

        Bins(Columns columns, double width) {
            this.columns = columns;
            this.width = width;
        }

        @Override
        public void add(Batch batch) {
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(columns.person.column(), start);
                double rate = columns.rate(batch, start, end);
                for (int i = start; i < end && rate > 0; i++) {
                    spread(batch, i, rate);
                }
            }
        }

        private void spread(Batch batch, int i, double rate) {
            double from = columns.from.values(batch)[i] / width + BINS_A_SIDE;
            double to = columns.to.values(batch)[i] / width + BINS_A_SIDE;
            double last = Math.ceil(to - ROUNDING) - 1;
            for (int bin = (int) Math.max(0, from + ROUNDING); bin <= last && bin < events.length; bin++) {
                double share = rate * width * (Math.min(to, bin + 1) - Math.max(from, bin));
                expected[bin] += share;
                inWindows[bin] += columns.exposure.values(batch)[i] > 0 ? share : 0;
                events[bin] += bin == last
                        ? columns.count.values(batch)[i] * columns.events.values(batch)[i]
                        : 0;
            }
        }

        @Override
        public void merge(Bins other) {
            CrossProducts.merge(events, other.events);
            CrossProducts.merge(expected, other.expected);
            CrossProducts.merge(inWindows, other.inWindows);
        }
    }
}
