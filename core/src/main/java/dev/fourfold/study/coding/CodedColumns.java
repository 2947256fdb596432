package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Progress;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Preparation;
import dev.fourfold.study.prepare.Prepared;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns that are prepared and coded as an analysis would do it, but each by itself: no row is left out for lacking one.
 *
 * @param columns the columns, in the order in which they were named
 * @param rows the rows that pass the filters, and have a count and a weight above 0
 * @param counts how many subjects each row stands for
 * @param weights each subject's weight, which is 1 if there are none
 * @param prepared what they were made from
 */
public record CodedColumns(
        List<CodedColumn> columns, Rows rows, Values counts, Values weights, Findings remarks, Prepared prepared)
        implements AutoCloseable {

    /** Returns the request for these columns, and the count and the weight, before any is defined. */
    private static Load named(List<String> names, Preparation preparation, Statements statements, Progress progress) {
        List<Load.Wanted> wanted = Stream.of(
                        names, statements.columns(Vocabulary.COUNT), statements.columns(Vocabulary.WEIGHT))
                .flatMap(List::stream)
                .map(name -> new Load.Wanted(name, false))
                .distinct()
                .toList();
        int threads = (int) statements.number(Vocabulary.THREADS).orElseGet(Runtime.getRuntime()::availableProcessors);
        return new Load(wanted, preparation.missing(), threads, progress)
                .withCategories(statements.arguments(Vocabulary.BY));
    }

    /** Returns what {@link #of} asks of its source. */
    public static Load request(List<String> names, Statements statements, Progress progress) {
        Preparation preparation = Preparation.of(statements, List.of());
        return preparation.inSource(named(names, preparation, statements, progress));
    }

    /**
     * Loads, prepares and codes some columns. The caller closes the result.
     *
     * @param strict whether a column that is numeric but for a few values is an error, and not just a warning
     */
    public static CodedColumns of(
            DataSource source, List<String> names, Statements statements, Progress progress, boolean strict) {
        Preparation preparation = Preparation.of(statements, List.of());
        Prepared prepared = preparation.apply(source, named(names, preparation, statements, progress));
        try {
            LoadedColumns loaded = prepared.columns();
            Findings.Builder remarks = Findings.builder().add(prepared.remarks());
            loaded.dataset().origin().remarks().forEach(remark -> remarks.warn("source", remark));
            Roles sizes = new Roles(statements.only(s -> s.equals(Vocabulary.COUNT) || s.equals(Vocabulary.WEIGHT)));
            RowFilter filter = new RowChecks(loaded, sizes).filter();
            Values counts = filter.count() < 0 ? Coding.constant(1) : Coding.column(filter.count());
            Values weights = filter.weight() < 0 ? Coding.constant(1) : Coding.column(filter.weight());
            Rows rows = loaded.dataset().rows().map(batch -> withSubjects(batch, counts, weights));

            ColumnTyping typing = new ColumnTyping(prepared, rows, new Roles(statements), strict, remarks);
            List<CodedColumn> columns = new ArrayList<>();
            List<Values> values = new ArrayList<>();
            for (String name : names) {
                columns.add(typing.code(loaded.indexOf(name), values));
            }
            values.addAll(List.of(counts, weights));
            Rows coded = rows.map(batch -> batch.withColumns(
                    values.stream().map(column -> column.of(batch)).toArray(double[][]::new)));
            return new CodedColumns(
                    columns,
                    coded,
                    Coding.column(names.size()),
                    Coding.column(names.size() + 1),
                    remarks.build(),
                    prepared);
        } catch (RuntimeException e) {
            prepared.close();
            throw e;
        }
    }

    private static Batch withSubjects(Batch batch, Values counts, Values weights) {
        double[] count = counts.of(batch);
        double[] weight = weights.of(batch);
        int[] kept = IntStream.range(0, batch.size())
                .filter(i -> count[i] > 0 && weight[i] > 0)
                .toArray();
        return kept.length == batch.size() ? batch : batch.select(kept, kept.length);
    }

    /** Returns where the rows came from. */
    public Origin origin() {
        return prepared.loaded().origin();
    }

    /** Returns the number of rows in the source. */
    public long rowsRead() {
        return prepared.rowsRead();
    }

    /** Returns the rows that each filter left out. */
    public List<SubjectFlow.Exclusion> filtered() {
        return prepared.exclusions();
    }

    @Override
    public void close() {
        prepared.close();
    }
}
