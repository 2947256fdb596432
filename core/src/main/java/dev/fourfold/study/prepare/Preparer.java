package dev.fourfold.study.prepare;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.data.reduction.Reduction;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.SubjectFlow.Exclusion;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.expression.Expression;
import dev.fourfold.study.expression.Program;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.load.NumericCodes;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Applies a {@link Preparation} to the loaded rows: one pass to count and check them, and then one mapping. */
final class Preparer {
    private final Preparation preparation;
    private final Dataset loaded;
    private final Findings.Builder remarks = Findings.builder();
    private final Compilation columns;

    Preparer(Preparation preparation, List<Load.Wanted> loadedAs, Dataset loaded) {
        this.preparation = preparation;
        this.loaded = loaded;
        this.columns = new Compilation(preparation, loadedAs, loaded, remarks);
    }

    Prepared prepare(List<Load.Wanted> wanted) {
        if (preparation.definitions.isEmpty() && preparation.filters.isEmpty()) {
            return describe(new LoadedColumns(wanted, loaded), loaded::rows, List.of(), wanted);
        }
        BatchEvaluator evaluator =
                columns.compile(wanted.stream().map(Load.Wanted::name).toList());
        int[] positions = wanted.stream().mapToInt(columns::positionOf).toArray();
        int[] defined = Arrays.stream(positions).filter(this::isDefined).toArray();
        int[] partlyText = wanted.stream()
                .filter(column -> !column.identifier() && !isSamplingStratum(column.name()))
                .mapToInt(columns::positionOf)
                .filter(position -> Projection.isPartlyText(columns.column(position)))
                .filter(position ->
                        NumericCodes.equalAsNumbers(columns.column(position)).isEmpty())
                .toArray();
        Judging judging = new Judging(evaluator, defined);
        int filters = evaluator.filters().size();
        FilterCounts counts = loaded.rows().fold(() -> new FilterCounts(judging, filters, partlyText));
        counts.firstUndefined().ifPresent(row -> {
            throw undefined(row, evaluator, defined);
        });
        List<Exclusion> exclusions = account(counts);

        List<Projection> projections =
                wanted.stream().map(column -> project(column, judging, counts)).toList();
        List<Values> values = projections.stream().map(Projection::values).toList();
        Supplier<Rows> unfiltered = Suppliers.memoize(() ->
                loaded.rows().map(batch -> select(judging.of(batch).extended(), values)));
        boolean keepsAll = counts.rows(BatchEvaluator.KEPT) == loaded.rowCount();
        if (preparation.statements.has(Vocabulary.WEIGHT) || preparation.statements.has(Vocabulary.CLUSTER)) {
            // The variance needs every row, so they are derived now, which keeps their memory from being reused.
            requireNonNull(unfiltered.get());
        }
        Rows kept = keepsAll
                ? unfiltered.get()
                : Reduction.of(loaded.rows(), batch -> {
                    Judged judged = judging.of(batch);
                    return new Reduction.Part(select(judged.extended(), values), judged.leftOut());
                });
        judging.forget();
        Dataset prepared = new Dataset(
                projections.stream().map(Projection::column).toList(),
                counts.rows(BatchEvaluator.KEPT),
                kept,
                loaded.origin());
        return describe(new LoadedColumns(wanted, prepared), unfiltered, exclusions, wanted);
    }

    private static Batch select(Batch extended, List<Values> values) {
        return extended.withColumns(
                values.stream().map(column -> column.of(extended)).toArray(double[][]::new));
    }

    private boolean isDefined(int position) {
        return position >= loaded.columns().size();
    }

    /** These stay text, since a stratum whose rows are all left out is still part of the design. */
    private boolean isSamplingStratum(String name) {
        return preparation.statements.columns(Vocabulary.SAMPLED_WITHIN).contains(name);
    }

    private Projection project(Load.Wanted wanted, Judging judging, FilterCounts counts) {
        int position = columns.positionOf(wanted);
        Projection projection = Projection.of(columns.column(position), position);
        if (wanted.identifier()) {
            return isDefined(position) ? projection.asIdentifier(loaded.rows(), judging) : projection;
        }
        Optional<Projection> parsed = projection.withoutText(counts.codes(position));
        if (parsed.isPresent() && !isDefined(position)) {
            remarks.note("The text in " + projection.column().name()
                    + " is all in rows that were left out, so it is read as "
                    + (parsed.get().column().type() == Column.Type.DATE ? "dates." : "numbers."));
        }
        return parsed.orElse(projection);
    }

    private InputException undefined(Batch row, BatchEvaluator evaluator, int[] defined) {
        for (var filter : evaluator.filters().entrySet()) {
            if (Program.isUndefined(filter.getValue().evaluate(row)[0])) {
                return blame(preparation.filters.get(filter.getKey()), filter.getValue(), row, evaluator);
            }
        }
        int position = Arrays.stream(defined)
                .filter(column -> Program.isUndefined(row.column(column)[0]))
                .findFirst()
                .orElseThrow();
        return blame(
                definitionAt(position), requireNonNull(evaluator.definitions().get(position)), row, evaluator);
    }

    private Expression definitionAt(int position) {
        return preparation.definitions.get(position - loaded.columns().size()).expression();
    }

    /** The fault lies with the first definition in the chain that is undefined although its columns are not. */
    private InputException blame(Expression failed, Program itsProgram, Batch row, BatchEvaluator evaluator) {
        Expression expression = failed;
        Program program = itsProgram;
        for (int cause = undefinedInput(expression, row); cause >= 0; cause = undefinedInput(expression, row)) {
            expression = definitionAt(cause);
            program = requireNonNull(evaluator.definitions().get(cause));
        }
        List<String> cells = new ArrayList<>();
        for (String name : expression.columns()) {
            Column column = columns.column(columns.positionOf(name));
            double value = row.column(columns.positionOf(name))[0];
            cells.add(column.name() + " is "
                    + (Double.isNaN(value) ? "missing" : Words.quote(LoadedColumns.spell(column, value))));
        }
        return program.error(row, loaded.origin(), Words.list(cells));
    }

    private int undefinedInput(Expression expression, Batch row) {
        return expression.columns().stream()
                .mapToInt(columns::positionOf)
                .filter(position -> isDefined(position) && Program.isUndefined(row.column(position)[0]))
                .findFirst()
                .orElse(-1);
    }

    /** Returns each filter's step in the flow of subjects, and throws at the one that leaves nobody. */
    private List<Exclusion> account(FilterCounts counts) {
        List<Exclusion> exclusions = new ArrayList<>();
        ResultTable.Builder table = ResultTable.builder("filters", "Rows kept by each filter", ResultTable.Place.COUNTS)
                .field("filter", "filter", Kind.TEXT)
                .field("rows", "rows", Kind.COUNT)
                .field("failed", "false", Kind.COUNT)
                .field("missing", "missing", Kind.COUNT)
                .field("kept", "kept", Kind.COUNT);
        long left = loaded.rowCount();
        for (int f = 0; f < preparation.filters.size(); f++) {
            String filter = preparation.filters.get(f).text();
            long failed = counts.rows(BatchEvaluator.failed(f));
            long missing = counts.rows(BatchEvaluator.unknown(f));
            if (left > 0 && failed + missing == left) {
                throw nobodyLeft(filter, f, left, missing);
            }
            table.row(filter, left, failed, missing, left - failed - missing);
            left -= failed + missing;
            exclusions.add(new Exclusion(failed, "the filter " + filter + " is false"));
            if (missing > 0) {
                String cause = "the filter " + filter + " lacks a value";
                exclusions.add(new Exclusion(missing, cause));
                remarks.warn(
                        Warning.MISSING_VALUES,
                        "Left out " + Words.grouped(missing) + " of " + Words.count(loaded.rowCount(), "row") + ": "
                                + cause + ".");
            }
        }
        if (!exclusions.isEmpty()) {
            remarks.add(table.build());
        }
        return exclusions;
    }

    private InputException nobodyLeft(String filter, int number, long rows, long missing) {
        StringBuilder remedy = new StringBuilder();
        remarks.build().warnings().stream()
                .filter(warning -> !warning.code().equals(Warning.MISSING_VALUES))
                .forEach(warning -> remedy.append(warning.message()).append(' '));
        return new InputException(
                        Reason.NO_DATA,
                        "The filter " + filter + " keeps none of the " + Words.count(rows, "row")
                                + (number == 0 ? " of " + loaded.origin().name() : " that earlier filters keep")
                                + (missing > 0 ? "; it lacks a value in " + Words.grouped(missing) + " of them." : "."),
                        remedy + "Check the filter against the values in the data.")
                .with("source", loaded.origin().name())
                .with("value", filter);
    }

    private Prepared describe(
            LoadedColumns prepared, Supplier<Rows> unfiltered, List<Exclusion> exclusions, List<Load.Wanted> wanted) {
        List<String> categories = new ArrayList<>();
        Map<String, List<String>> sources = new HashMap<>();
        Map<String, Column> shown = new LinkedHashMap<>();
        for (int c = 0; c < wanted.size(); c++) {
            Column column = prepared.column(c);
            int number = preparation.numberOf(wanted.get(c).name());
            if (!wanted.get(c).identifier()
                    && !columns.order(wanted.get(c).name()).isEmpty()) {
                categories.add(column.name());
            }
            if (number >= 0 && preparation.definitions.get(number).isTerm()) {
                List<String> inputs =
                        preparation.definitions.get(number).expression().columns();
                sources.put(
                        column.name(), inputs.stream().map(columns::spelling).toList());
                inputs.forEach(
                        name -> shown.putIfAbsent(columns.spelling(name), columns.column(columns.positionOf(name))));
            }
            shown.putIfAbsent(column.name(), column);
            List<String> codes = NumericCodes.equalAsNumbers(column);
            if (!codes.isEmpty()) {
                remarks.warn(
                        "equal-as-numbers",
                        Words.quote(column.name()) + " has codes that are equal only as numbers, such as "
                                + Words.quote(codes)
                                + ". Each is a level of its own. If they mean the same, write them alike.");
            }
        }
        Labelling.describe(preparation.statements, shown.values(), loaded.origin(), remarks);
        return new Prepared(loaded, prepared, unfiltered, exclusions, categories, sources, remarks.build());
    }
}
