package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.math.TiedTimes;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads consecutive intervals from numbers at risk, whose rows give each interval's width but not its place. */
final class LifeTable {
    private static final int MOST_ROWS = 100_000;
    private static final int MOST_UNNAMED_INTERVALS = 200;
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

    /** A group's follow-up in one interval. */
    record Step(double from, double to, Events events) {}

    private record Row(long index, int stratum, int level, double width, double cases, double personTime)
            implements Serializable {
        Events events() {
            return new Events(cases, personTime);
        }
    }

    private final Sample sample;
    private final List<Row> rows;

    LifeTable(Sample sample) {
        if (sample.flow().rowsUsed() > MOST_ROWS) {
            throw new DeclinedException("It takes a life table of at most " + Words.count(MOST_ROWS, "row") + ".");
        }
        this.sample = sample;
        int[] columns = {
            sample.strata().map(Variable::column).orElse(-1),
            Group.categories(sample).map(Variable::column).orElse(-1),
            sample.width().orElseThrow().column(),
            sample.outcome().column(),
            sample.personTime().orElseThrow().column()
        };
        rows = sample.rows().fold(() -> new Reader(columns)).rows;
        rows.sort(Comparator.comparingLong(Row::index));
    }

    String note() {
        return sample.strata()
                .map(strata ->
                        "The cumulative rate takes the strata of " + strata.name() + " for consecutive intervals.")
                .orElse("The cumulative rate takes each group's rows, in their order in the data, for consecutive"
                        + " intervals from time 0. Name the column of their starts with " + Vocabulary.STRATA
                        + " to place them.");
    }

    /** Returns a group's intervals in order. There are none for all subjects unless the groups share intervals. */
    List<Step> steps(Group group) {
        List<Row> own = rows.stream().filter(row -> group.holds(row.level())).toList();
        if (sample.strata().isPresent()) {
            return byStratum(own);
        }
        if (own.stream().map(Row::level).distinct().count() > 1) {
            return List.of();
        }
        if (own.size() > MOST_UNNAMED_INTERVALS || sample.shape().adjustment() != Shape.Adjustment.NONE) {
            throw new DeclinedException("The rows cannot be taken for one life table's intervals. Name the column of"
                    + " the intervals' starts with " + Vocabulary.STRATA + ".");
        }
        List<Step> steps = new ArrayList<>();
        double from = 0;
        for (Row row : own) {
            steps.add(new Step(from, from + row.width(), row.events()));
            from += row.width();
        }
        return steps;
    }

    private List<Step> byStratum(List<Row> own) {
        List<String> labels = sample.strata().orElseThrow().levels();
        double[] widths = new double[labels.size()];
        rows.forEach(row -> widths[row.stratum()] = row.width());
        double[] starts = labels.stream().mapToDouble(LifeTable::leadingNumber).toArray();
        boolean placed = IntStream.range(0, starts.length)
                .allMatch(s -> s == 0
                        ? !Double.isNaN(starts[0])
                        : Math.abs(starts[s] - starts[s - 1] - widths[s - 1])
                                <= TiedTimes.tolerance(starts[s], widths[s]));
        boolean oneRowEach = rows.stream()
                        .map(row -> List.of(row.stratum(), row.level()))
                        .distinct()
                        .count()
                == rows.size();
        boolean numbered = oneRowEach && IntStream.range(0, starts.length).allMatch(s -> starts[s] == starts[0] + s);
        if (sample.strataColumns().size() > 1
                || !(placed || numbered)
                || rows.stream().anyMatch(row -> row.width() != widths[row.stratum()])) {
            throw new DeclinedException("The strata are not consecutive intervals, each of one width. Give "
                    + Vocabulary.STRATA + " only" + " the column of the intervals' starts or numbers.");
        }
        Events[] sums = new Events[widths.length];
        Arrays.fill(sums, Events.NONE);
        own.forEach(row -> sums[row.stratum()] = sums[row.stratum()].plus(row.events()));
        List<Step> steps = new ArrayList<>();
        double from = placed ? starts[0] : 0;
        for (int s = 0; s < widths.length; s++) {
            steps.add(new Step(from, from + widths[s], sums[s]));
            from += widths[s];
        }
        return steps;
    }

    private static double leadingNumber(String label) {
        Matcher number = LEADING_NUMBER.matcher(label);
        if (label.startsWith("<")) {
            return 0;
        }
        return number.find() ? Double.parseDouble(number.group()) : Double.NaN;
    }

    private static final class Reader implements Accumulator<Reader> {
        private static final long serialVersionUID = 1;

        final List<Row> rows = new ArrayList<>();
        private final int[] columns;

        Reader(int[] columns) {
            this.columns = columns;
        }

        @Override
        public void add(Batch batch) {
            for (int i = 0; i < batch.size(); i++) {
                int row = i;
                double[] v = Arrays.stream(columns)
                        .mapToDouble(column -> column < 0 ? 0 : batch.column(column)[row])
                        .toArray();
                rows.add(new Row(batch.row(i), (int) v[0], (int) v[1], v[2], v[3], v[4]));
            }
        }

        @Override
        public void merge(Reader other) {
            rows.addAll(other.rows);
        }
    }
}
