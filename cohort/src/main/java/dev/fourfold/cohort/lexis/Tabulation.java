package dev.fourfold.cohort.lexis;

import dev.fourfold.cohort.followup.CellSums;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out the sums of a split as tables: one for programs, one for people, and the lines of the diagram. */
final class Tabulation {
    private static final int MOST_PRINTED = 200;

    private final Sample sample;
    private final List<Scale> scales;
    private final List<Axis> axes;
    private final List<Variable> by;

    Tabulation(Sample sample, List<Scale> scales, List<Axis> axes) {
        this.sample = sample;
        this.scales = scales;
        this.axes = axes;
        this.by = Stream.concat(sample.strataColumns().stream(), sample.exposure().stream())
                .toList();
    }

    LexisTable of(Splitter split, Provenance provenance) {
        CellSums sums = split.cells;
        long[] keys = sums.sortedKeys();
        ResultTable cells = cells(sums, keys);
        Findings.Builder findings = Findings.builder().add(cells).add(printed(sums, keys));
        if (!split.lines.isEmpty()) {
            findings.add(lines(split.lines));
        }
        findings.add(sample.remarks());
        sums.outsideWarning().ifPresent(findings::add);
        boolean incomplete =
                sample.remarks().warnings().stream().anyMatch(w -> w.code().equals(Warning.MISSING_VALUES))
                        || (sample.settings().stated().has(Vocabulary.WHERE)
                                && sample.flow().rowsUsed() < sample.flow().rowsRead());
        if (incomplete && sample.id().isPresent() && axes.stream().anyMatch(Axis::isCumulative)) {
            findings.warn(
                    Warning.MISSING_VALUES,
                    "Episodes that were left out add nothing to the cumulative exposure of the subject's later ones.");
        }
        List<String> names = Stream.concat(
                        scales.stream().map(Scale::name), by.stream().map(Variable::name))
                .toList();
        String title = "Follow-up for " + sample.outcome().name() + (names.isEmpty() ? "" : " by " + Words.list(names));
        return new LexisTable(title, findings.build(), provenance, sample.flow(), sums);
    }

    private ResultTable cells(CellSums sums, long[] keys) {
        ResultTable.Builder table = ResultTable.builder("lexis", "Cases and person-time", Place.DATA);
        Set<String> taken = new HashSet<>();
        BiConsumer<String, Kind> field = (key, kind) -> {
            Checks.require(
                    taken.add(Names.key(key)),
                    "The table would have two columns named " + Words.quote(key) + ".",
                    "Give each scale a name that no other scale or column in " + Vocabulary.BY + " has.");
            table.field(key, key, kind);
        };
        scales.forEach(scale -> field.accept(scale.name(), Kind.EXACT));
        by.forEach(column -> field.accept(column.name(), Kind.TEXT));
        field.accept("cases", Kind.COUNT);
        field.accept("personTime", Kind.NUMBER);
        for (Scale scale : scales) {
            field.accept(scale.name() + "_end", Kind.EXACT);
            field.accept(scale.name() + "_mid", Kind.EXACT);
        }
        for (long key : keys) {
            int[] place = place(key);
            List<Object> row = row(sums, key, a -> axes.get(a).intervals().from(place[a]));
            for (int a = 0; a < axes.size(); a++) {
                row.add(axes.get(a).intervals().to(place[a]));
                row.add(axes.get(a).midpoint(place[a]));
            }
            table.row(row.toArray());
        }
        return table.build();
    }

    private ResultTable printed(CellSums sums, long[] keys) {
        int hidden = keys.length - MOST_PRINTED;
        String title = "Cases and person-time"
                + (hidden > 0 ? " (" + Words.count(hidden, "more cell") + " in CSV and JSON)" : "");
        ResultTable.Builder table = ResultTable.builder("lexisSummary", title, Place.DETAILS);
        scales.forEach(scale -> table.field(scale.name(), scale.name(), Kind.TEXT));
        by.forEach(column -> table.field(column.name(), column.name(), Kind.TEXT));
        table.field("cases", "Cases", Kind.COUNT).field("personTime", "Person-time", Kind.NUMBER);
        Arrays.stream(keys).limit(MOST_PRINTED).forEach(key -> {
            int[] place = place(key);
            table.row(
                    row(sums, key, a -> axes.get(a).intervals().label(place[a])).toArray());
        });
        return table.build();
    }

    private List<Object> row(CellSums sums, long key, IntFunction<Object> onAxis) {
        List<Object> row = new ArrayList<>();
        IntStream.range(0, axes.size()).mapToObj(onAxis).forEach(row::add);
        int group = place(key)[axes.size()];
        int levels = Splitter.levels(sample.exposure().orElse(null));
        for (int c = 0; c < by.size(); c++) {
            boolean stratum = c < sample.strataColumns().size();
            row.add(by.get(c).levels().get(stratum ? sample.levelOfStratum(group / levels, c) : group % levels));
        }
        row.add(sums.cases(key));
        row.add(sums.personTime(key));
        return row;
    }

    /** Returns a cell's interval on each axis, and then its group. */
    private int[] place(long key) {
        int[] place = new int[axes.size() + 1];
        long rest = key;
        for (int a = axes.size() - 1; a >= 0; a--) {
            int size = axes.get(a).intervals().size();
            place[a] = (int) (rest % size);
            rest /= size;
        }
        place[axes.size()] = (int) rest;
        return place;
    }

    private ResultTable lines(List<Splitter.Line> lines) {
        String x = scales.get(1).name();
        String y = scales.get(0).name();
        ResultTable.Builder table = ResultTable.builder("lifeLines", "Life lines", Place.DATA)
                .field("xFrom", x, Kind.NUMBER)
                .field("yFrom", y, Kind.NUMBER)
                .field("xTo", x, Kind.NUMBER)
                .field("yTo", y, Kind.NUMBER)
                .field("event", sample.outcome().name(), Kind.COUNT);
        lines.stream()
                .sorted(Comparator.comparingLong(Splitter.Line::row))
                .forEach(line -> table.row(line.xFrom(), line.yFrom(), line.xTo(), line.yTo(), line.event()));
        return table.build();
    }
}
