package dev.fourfold.tables.describe;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Counts cases in equal intervals [from, to) of their time of onset, in each group. */
final class EpidemicCurve {
    private static final int MOST_BARS = 1000;
    private static final int USUAL_BARS = 30;
    private static final int MOST_DAYS = 90;
    private static final int SECONDS = 86_400;

    /** 5 January 1970, from which weeks count. */
    private static final int A_MONDAY = 4;

    private final CodedColumn onset;
    private final boolean isDate;
    private final Groups groups;
    private final Extent extent;
    private final Bins bins;

    private EpidemicCurve(CodedColumns coded, CodedColumn onset, Groups groups, OptionalDouble stated) {
        this.onset = onset;
        this.groups = groups;
        isDate = onset.kind() == SourceColumn.Kind.DATE;
        Variable time = onset.variable();
        Values counts = coded.counts();
        extent = coded.rows().fold(() -> new Extent(time, counts));
        if (time.hasLevels() || !(extent.first <= extent.last)) {
            throw new InputException(
                            Reason.BAD_VALUE,
                            Words.quote(onset.name()) + " must hold dates or numbers to be the time of onset.",
                            "Name another column, or give any text that is no date in " + Vocabulary.MISSING + ".")
                    .with("column", onset.name());
        }
        double width = stated.orElseGet(this::usualWidth);
        if (!((extent.last - extent.first) / width <= MOST_BARS)) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The epidemic curve would have over " + Words.grouped(MOST_BARS) + " bars.",
                    "Check the earliest and latest onsets, or give a wider " + Vocabulary.BIN + ".");
        }
        bins = new Bins(isDate && width % 7 == 0 ? A_MONDAY : 0, width);
    }

    /** Adds the table {@code epidemicCurve}, and one for people. */
    static void add(
            CodedColumns coded, CodedColumn onset, Groups groups, Statements stated, Findings.Builder findings) {
        new EpidemicCurve(coded, onset, groups, stated.number(Vocabulary.BIN)).addTo(coded, findings);
    }

    private double usualWidth() {
        double span = extent.last - extent.first;
        if (isDate) {
            DoubleStream hours = extent.isWhole
                    ? DoubleStream.empty()
                    : DoubleStream.of(1, 2, 3, 6, 12).map(h -> h / 24);
            return DoubleStream.concat(
                            hours.filter(w -> span / w < USUAL_BARS),
                            DoubleStream.of(1, 7, 28).filter(w -> span / w < MOST_DAYS))
                    .findFirst()
                    .orElse(364);
        }
        if (span == 0 || (extent.isWhole && span < MOST_DAYS)) {
            return 1;
        }
        int exponent = (int) Math.floor(Math.log10(span / USUAL_BARS));
        return IntStream.of(1, 2, 5, 10)
                .mapToDouble(digit -> BigDecimal.valueOf(digit, -exponent).doubleValue())
                .filter(w -> span / w <= USUAL_BARS)
                .findFirst()
                .orElse(span);
    }

    private void addTo(CodedColumns coded, Findings.Builder findings) {
        long first = bins.of(extent.first);
        int size = (int) (bins.of(extent.last) - first + 1);
        Tally empty = new Tally(onset.variable(), coded.counts(), groups, bins, first, size);
        double[][] cases = coded.rows().fold(empty::another).cases;
        ResultTable.Builder data = ResultTable.builder("epidemicCurve", "Epidemic curve", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("start", onset.name(), Kind.TEXT)
                .field("from", "From", Kind.EXACT)
                .field("to", "To", Kind.EXACT)
                .field("cases", "Cases", Kind.COUNT);
        ResultTable.Builder shown = ResultTable.builder("onsets", "Cases by " + onset.name(), Place.DETAILS)
                .field("start", "From", Kind.TEXT);
        for (int group = 0; group < groups.size(); group++) {
            shown.field("cases" + group, groups.size() == 1 ? "Cases" : groups.heading(group), Kind.COUNT);
            for (int b = 0; b < size; b++) {
                String term = group == Groups.ALL ? Estimate.ALL : groups.heading(group);
                data.row(term, label(first + b), bins.start(first + b), bins.start(first + b + 1), cases[group][b]);
            }
        }
        for (int b = 0; b < size; b++) {
            List<Object> cells = new ArrayList<>(List.of(label(first + b)));
            for (double[] ofGroup : cases) {
                cells.add(ofGroup[b]);
            }
            shown.row(cells.toArray());
        }
        findings.add(data.build()).add(shown.build());
        findings.note("Onsets are counted in intervals of " + length() + ", each from the time that is shown.");
        if (extent.unknown > 0) {
            findings.warn(
                    Warning.MISSING_VALUES,
                    "There is no value of " + onset.name() + " for " + Words.count((long) extent.unknown, "subject")
                            + ", whom the epidemic curve leaves out. To describe only cases, keep them with "
                            + Vocabulary.WHERE + ".");
        }
    }

    private String length() {
        boolean isHours = isDate && bins.width() < 1;
        String amount = Words.about(isHours ? 24 * bins.width() : bins.width());
        return isDate ? amount + (isHours ? " hour" : " day") + (amount.equals("1") ? "" : "s") : amount;
    }

    private String label(long bin) {
        if (!isDate) {
            return Words.exactly(bins.start(bin));
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(bins.start(bin) * SECONDS), 0, ZoneOffset.UTC);
        return bins.width() % 1 == 0
                ? time.toLocalDate().toString()
                : time.toString().replace('T', ' ');
    }

    private record Bins(double origin, double width) implements Serializable {
        /** An onset on a boundary, such as 08:00, is a fraction that binary arithmetic may put just below it. */
        long of(double time) {
            return (long) Math.floor((time - origin) / width + 1e-7);
        }

        double start(long bin) {
            return BigDecimal.valueOf(width).multiply(BigDecimal.valueOf(bin)).doubleValue() + origin;
        }
    }

    private static final class Extent implements Accumulator<Extent> {
        private static final long serialVersionUID = 1;

        private final Variable time;
        private final Values counts;
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        double unknown;
        boolean isWhole = true;

        Extent(Variable time, Values counts) {
            this.time = time;
            this.counts = counts;
        }

        @Override
        public void add(Batch batch) {
            double[] times = time.values(batch);
            double[] count = counts.of(batch);
            for (int i = 0; i < times.length; i++) {
                if (count[i] > 0 && Double.isNaN(times[i])) {
                    unknown += count[i];
                } else if (count[i] > 0) {
                    first = Math.min(first, times[i]);
                    last = Math.max(last, times[i]);
                    isWhole &= times[i] % 1 == 0;
                }
            }
        }

        @Override
        public void merge(Extent other) {
            first = Math.min(first, other.first);
            last = Math.max(last, other.last);
            unknown += other.unknown;
            isWhole &= other.isWhole;
        }
    }

    private static final class Tally implements Accumulator<Tally> {
        private static final long serialVersionUID = 1;

        private final Variable time;
        private final Values counts;
        private final Groups groups;
        private final Bins bins;
        private final long first;
        final double[][] cases;

        Tally(Variable time, Values counts, Groups groups, Bins bins, long first, int size) {
            this.time = time;
            this.counts = counts;
            this.groups = groups;
            this.bins = bins;
            this.first = first;
            cases = new double[groups.size()][size];
        }

        Tally another() {
            return new Tally(time, counts, groups, bins, first, cases[0].length);
        }

        @Override
        public void add(Batch batch) {
            double[] times = time.values(batch);
            double[] count = counts.of(batch);
            int[] group = groups.of(batch);
            for (int i = 0; i < times.length; i++) {
                if (count[i] > 0 && !Double.isNaN(times[i])) {
                    int bin = (int) (bins.of(times[i]) - first);
                    cases[Groups.ALL][bin] += count[i];
                    cases[group[i]][bin] += group[i] == Groups.ALL ? 0 : count[i];
                }
            }
        }

        @Override
        public void merge(Tally other) {
            for (int group = 0; group < cases.length; group++) {
                for (int bin = 0; bin < cases[group].length; bin++) {
                    cases[group][bin] += other.cases[group][bin];
                }
            }
        }
    }
}
