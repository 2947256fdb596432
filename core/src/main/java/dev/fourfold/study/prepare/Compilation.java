package dev.fourfold.study.prepare;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Quantiles;
import dev.fourfold.data.Rows;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.expression.Expression;
import dev.fourfold.study.expression.Program;
import dev.fourfold.study.expression.Scope;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Compiles the definitions and filters against the loaded columns. Quantiles are taken over the rows that pass the
 * filters compiled so far, so each is compiled as late as it can be: after every filter, unless a filter needs it.
 */
final class Compilation implements Scope {
    private static final MathContext SHOWN_DIGITS = new MathContext(6);

    private final Preparation preparation;
    private final List<Load.Wanted> loadedAs;
    private final Dataset loaded;
    private final Findings.Builder remarks;
    private final SortedMap<Integer, Program> definitions = new TreeMap<>();
    private final SortedMap<Integer, Program> filters = new TreeMap<>();
    /** Once this is false, what is compiled is only checked, and costs no pass over the rows. */
    private boolean isNeeded = true;

    Compilation(Preparation preparation, List<Load.Wanted> loadedAs, Dataset loaded, Findings.Builder remarks) {
        this.preparation = preparation;
        this.loadedAs = loadedAs;
        this.loaded = loaded;
        this.remarks = remarks;
    }

    /** Returns the computation of these columns and of every filter. The other definitions are checked for errors. */
    BatchEvaluator compile(List<String> wanted) {
        int beforeSubgroups = preparation.statements.entries(Vocabulary.WHERE).size();
        for (boolean withQuantiles : new boolean[] {false, true}) {
            for (int f = 0; f < beforeSubgroups; f++) {
                Expression filter = preparation.filters.get(f);
                BitSet needed = definitionsBehind(filter.columns());
                if (withQuantiles == (filter.usesQuantiles() || usesQuantiles(needed))) {
                    compileDefinitions(needed);
                    filters.put(f, filter.compileCondition(this));
                }
            }
            if (!withQuantiles) {
                compileDefinitions(definitionsBehind(preparation.statements.columns(Vocabulary.COUNT)));
            }
        }
        compileDefinitions(definitionsBehind(wanted));
        List<Expression> subgroups = preparation.filters.subList(beforeSubgroups, preparation.filters.size());
        subgroups.forEach(filter -> compileDefinitions(definitionsBehind(filter.columns())));
        for (int s = 0; s < subgroups.size(); s++) {
            filters.put(beforeSubgroups + s, subgroups.get(s).compileCondition(this));
        }
        BatchEvaluator evaluator = soFar();
        isNeeded = false;
        compileDefinitions(definitionsBehind(
                preparation.definitions.stream().map(Definition::name).toList()));
        return evaluator;
    }

    /** A definition uses only earlier ones, so one sweep from the last finds all that some columns rest on. */
    private BitSet definitionsBehind(Collection<String> columns) {
        BitSet needed = new BitSet();
        mark(columns, needed);
        for (int d = needed.length() - 1; d >= 0; d = needed.previousSetBit(d - 1)) {
            mark(preparation.definitions.get(d).expression().columns(), needed);
        }
        return needed;
    }

    private void mark(Collection<String> columns, BitSet needed) {
        columns.stream().mapToInt(preparation::numberOf).filter(d -> d >= 0).forEach(needed::set);
    }

    private boolean usesQuantiles(BitSet numbers) {
        return numbers.stream()
                .anyMatch(d -> preparation.definitions.get(d).expression().usesQuantiles());
    }

    private void compileDefinitions(BitSet numbers) {
        for (int d : numbers.stream().toArray()) {
            if (!definitions.containsKey(loadedAs.size() + d)) {
                definitions.put(
                        loadedAs.size() + d,
                        preparation.definitions.get(d).expression().compile(this));
            }
        }
    }

    private BatchEvaluator soFar() {
        return new BatchEvaluator(
                loadedAs.size() + preparation.definitions.size(), new TreeMap<>(definitions), new TreeMap<>(filters));
    }

    /** Returns where a column is in an extended batch. */
    int positionOf(Load.Wanted column) {
        int number = preparation.numberOf(column.name());
        return number < 0 ? loadedAs.indexOf(column) : loadedAs.size() + number;
    }

    int positionOf(String name) {
        return positionOf(new Load.Wanted(name, false));
    }

    /** Returns what a position in an extended batch holds. */
    Column column(int position) {
        if (position < loadedAs.size()) {
            return loaded.columns().get(position);
        }
        Definition definition = preparation.definitions.get(position - loadedAs.size());
        return requireNonNull(definitions.get(position))
                .column(definition.isTerm() ? definition.expression().name(this::spelling) : definition.name());
    }

    /** Returns a column's name as the source or its definition spells it. */
    String spelling(String name) {
        return column(positionOf(name)).name();
    }

    /** Returns a column's levels from first to last, where the analyst or its definition gives them an order. */
    List<String> order(String name) {
        Program definition = definitions.get(positionOf(name));
        return preparation
                .statements
                .entry(Vocabulary.LEVELS, name)
                .orElse(definition == null ? List.of() : definition.order());
    }

    @Override
    public Input input(String name) {
        int position = positionOf(name);
        return new Input(column(position), batch -> batch.column(position), order(name));
    }

    @Override
    public boolean holds(String name, ValueTest test) {
        int position = positionOf(name);
        BatchEvaluator evaluator = soFar();
        try (Rows column = loaded.rows()
                .map(batch -> position < batch.width()
                        ? batch.withColumns(batch.column(position))
                        : batch.withColumns(
                                Projection.known(evaluator.extend(batch).column(position))))) {
            return column.first((batch, i) -> !Double.isNaN(batch.column(0)[i]) && test.test(batch.column(0)[i]))
                    .isPresent();
        }
    }

    @Override
    public double[] cutPoints(String text, Program values, int groups) {
        double[] shares =
                IntStream.range(1, groups).mapToDouble(j -> (double) j / groups).toArray();
        if (!isNeeded) {
            return shares;
        }
        BatchEvaluator evaluator = soFar();
        int count = countColumn();
        try (Rows counted = loaded.rows().map(batch -> {
            Batch all = evaluator.extend(batch);
            double[] known = Projection.known(values.evaluate(all));
            int[] verdicts = evaluator.verdicts(all);
            double[] subjects = new double[verdicts.length];
            Arrays.setAll(subjects, i -> verdicts[i] != BatchEvaluator.KEPT ? 0 : count < 0 ? 1 : all.column(count)[i]);
            return all.withColumns(known, subjects);
        })) {
            double[] points = Quantiles.of(batch -> batch.column(0))
                    .counting(batch -> batch.column(1))
                    .at(counted, shares);
            describe(text, points, values.column("").type() == Column.Type.DATE);
            return points;
        }
    }

    private int countColumn() {
        return preparation
                .statements
                .text(Vocabulary.COUNT)
                .map(this::positionOf)
                .filter(position -> position < loadedAs.size() || definitions.containsKey(position))
                .orElse(-1);
    }

    private void describe(String text, double[] points, boolean dates) {
        if (Double.isNaN(points[0])) {
            return;
        }
        List<String> shown = Arrays.stream(points)
                .mapToObj(point -> dates
                        ? Words.date(Math.floor(point))
                        : Words.exactly(
                                BigDecimal.valueOf(point).round(SHOWN_DIGITS).doubleValue()))
                .toList();
        String among = filters.size() < preparation.filters.size()
                ? " They are those of the rows before a filter selects by them."
                : "";
        remarks.note("The cut points of " + text + " are " + Words.list(shown)
                + ", and each group includes its upper one." + among
                + (preparation.statements.has(Vocabulary.WEIGHT)
                        ? " They are unweighted, so they divide the sample evenly, and not the population."
                        : ""));
        if (Arrays.stream(points).distinct().count() < points.length) {
            warn(
                    "tied-quantiles",
                    "So many subjects share a value that some groups of " + text + " are empty, and the rest are"
                            + " unequal. Ask for fewer groups, or choose the limits with cut.");
        }
    }

    @Override
    public void warn(String code, String message) {
        remarks.warn(code, message);
    }
}
