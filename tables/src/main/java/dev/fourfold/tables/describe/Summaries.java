package dev.fourfold.tables.describe;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Quantiles;
import dev.fourfold.data.Values;
import dev.fourfold.math.StandardizedDifference;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The summary of each column in each group. All columns share each pass over the rows. */
final class Summaries {
    /** Beyond this skewness, either way, a mean and SD give a poor picture. */
    static final double SKEWED = 1;

    private final List<CodedColumn> columns;
    private final Groups groups;
    private final Statements statements;
    private final Sums sums;
    private final Map<Variable, List<Summary>> byColumn = new HashMap<>();

    Summaries(CodedColumns coded, List<CodedColumn> columns, Groups groups, Statements statements) {
        this.columns = columns;
        this.groups = groups;
        this.statements = statements;
        // Squares are summed about the means of a first pass, since raw ones would cancel for large values.
        double[][] means = new double[columns.size()][groups.size()];
        Sums first = sum(coded, new double[columns.size()][groups.size()]);
        for (int c = 0; c < means.length; c++) {
            Sums.Cell[] cells = first.cells[c];
            Arrays.setAll(means[c], group -> cells[group].powers[1] / cells[group].powers[0]);
        }
        sums = sum(coded, means);
        Iterator<double[]> quartiles = Arrays.asList(quartiles(coded)).iterator();
        for (int c = 0; c < means.length; c++) {
            List<Summary> each = new ArrayList<>();
            for (int group = 0; group < groups.size(); group++) {
                Sums.Cell cell = sums.cells[c][group];
                each.add(new Summary(
                        cell,
                        means[c][group],
                        sums.subjects[group] - cell.subjects,
                        isMeasured(columns.get(c)) ? quartiles.next() : new double[0]));
            }
            byColumn.put(columns.get(c).variable(), each);
        }
    }

    private Sums sum(CodedColumns coded, double[][] centres) {
        List<Variable> variables = columns.stream().map(CodedColumn::variable).toList();
        Groups by = groups;
        Values counts = coded.counts();
        Values weights = coded.weights();
        return coded.rows().fold(() -> new Sums(variables, by, counts, weights, centres));
    }

    private double[][] quartiles(CodedColumns coded) {
        Values counts = coded.counts();
        Values weights = coded.weights();
        Values masses = batch -> {
            double[] mass = counts.of(batch).clone();
            double[] weight = weights.of(batch);
            Arrays.setAll(mass, i -> mass[i] * weight[i]);
            return mass;
        };
        List<Quantiles> all = new ArrayList<>();
        for (CodedColumn column : columns) {
            for (int group = 0; isMeasured(column) && group < groups.size(); group++) {
                Quantiles quantiles = Quantiles.of(within(column.variable(), groups, group));
                all.add(statements.has(Vocabulary.WEIGHT) ? quantiles.weighting(masses) : quantiles.counting(counts));
            }
        }
        return Quantiles.ofEach(all, coded.rows(), 0.25, 0.5, 0.75);
    }

    private static Values within(Variable column, Groups groups, int group) {
        return group == Groups.ALL
                ? column::values
                : batch -> {
                    double[] values = column.values(batch).clone();
                    int[] own = groups.of(batch);
                    Arrays.setAll(values, i -> own[i] == group ? values[i] : Double.NaN);
                    return values;
                };
    }

    /** Returns whether a column holds numbers or dates. */
    static boolean isMeasured(CodedColumn column) {
        return column.kind() == SourceColumn.Kind.NUMBER || isDate(column);
    }

    static boolean isDate(CodedColumn column) {
        return column.kind() == SourceColumn.Kind.DATE;
    }

    List<CodedColumn> columns() {
        return columns;
    }

    Groups groups() {
        return groups;
    }

    Summary of(CodedColumn column, int group) {
        return requireNonNull(byColumn.get(column.variable())).get(group);
    }

    double subjects(int group) {
        return sums.subjects[group];
    }

    /** Returns the subjects who lack the column that forms the groups. */
    double ungrouped() {
        return groups.size() == 1
                ? 0
                : 2 * subjects(Groups.ALL) - Arrays.stream(sums.subjects).sum();
    }

    long rows() {
        return sums.rows;
    }

    /** Returns whether people see the median and quartiles of a measured column, in place of its mean and SD. */
    boolean showsMedian(CodedColumn column) {
        return isNamed(Vocabulary.MEDIAN, column) || isDate(column) || isSkewed(column);
    }

    /** Returns whether it is the skewness alone that decides so. */
    boolean isSkewed(CodedColumn column) {
        return column.kind() == SourceColumn.Kind.NUMBER
                && !isNamed(Vocabulary.MEAN, column)
                && !isNamed(Vocabulary.MEDIAN, column)
                && Math.abs(of(column, Groups.ALL).skewness()) > SKEWED;
    }

    private boolean isNamed(Statement statement, CodedColumn column) {
        return Names.isAmong(column.name(), statements.arguments(statement));
    }

    /** Returns a group's standardized difference from the reference: in a level's share, or else in the mean. */
    double difference(CodedColumn column, int level, int group) {
        Summary index = of(column, group);
        Summary reference = of(column, groups.reference());
        return column.variable().hasLevels()
                ? StandardizedDifference.ofProportions(index.share(level), reference.share(level))
                : StandardizedDifference.ofMeans(
                        index.mean(), index.variance(), reference.mean(), reference.variance());
    }

    /** Returns whether a level has a standardized difference. Of two levels, the reference's only mirrors the other's. */
    static boolean isCompared(CodedColumn column, int level) {
        return column.variable().levels().size() != 2
                || level != column.variable().reference();
    }
}
