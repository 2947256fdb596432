package dev.fourfold.study.standard;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Standard;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A standard that the analyst supplies: a row for each cell, with its {@code weight}, its {@code rate}, or both. */
final class StandardTable {
    private static final String WEIGHT = "weight";
    private static final String RATE = "rate";

    private final String name;
    private final StandardCells cells;
    private final Dataset dataset;
    private final List<Batch> rows = new ArrayList<>();
    private final int strataColumns;
    private final int keyColumns;

    private StandardTable(String name, StandardCells cells, Dataset dataset) {
        this.name = name;
        this.cells = cells;
        this.dataset = dataset;
        strataColumns = cells.sample().strataColumns().size();
        keyColumns = strataColumns + (cells.hasIntervals() ? 1 : 0);
        rows.addAll(dataset.rows().fold(EachRow::new).rows);
        rows.sort(Comparator.comparingLong(row -> row.row(0)));
    }

    static StandardValues lineUp(Standard.Table table, StandardCells all) {
        List<String> columns = new ArrayList<>(
                all.sample().strataColumns().stream().map(Variable::name).toList());
        Optional<String> time = all.hasIntervals() ? timeColumn(table, all.sample(), columns) : Optional.empty();
        time.ifPresent(columns::add);
        Checks.require(
                !columns.isEmpty(),
                table.name() + " has no column for the intervals of " + Vocabulary.CUT + ".",
                "Put each interval's lower bound in a column named 'age' or 'time'.");
        List<String> values =
                Stream.of(WEIGHT, RATE).filter(column -> has(table, column)).toList();
        Checks.require(
                !values.isEmpty(),
                table.name() + " has neither a column 'weight' nor a column 'rate'.",
                "Give weights for direct standardization, or rates for indirect.");
        columns.addAll(values);
        try (Dataset dataset = table.source().load(Load.of(columns.toArray(String[]::new)))) {
            return new StandardTable(table.name(), time.isPresent() ? all : all.pooled(), dataset).match(values);
        }
    }

    private static Optional<String> timeColumn(Standard.Table table, Sample sample, List<String> strata) {
        Stream<String> own =
                Stream.concat(sample.exit().stream(), sample.entry().stream()).map(Variable::name);
        return Stream.concat(Stream.of("age", "time", "from"), own)
                .filter(column -> strata.stream().noneMatch(column::equalsIgnoreCase))
                .filter(column -> has(table, column))
                .findFirst();
    }

    private static boolean has(Standard.Table table, String column) {
        try (Dataset probe = table.source().load(Load.of(column))) {
            return !probe.columns().isEmpty();
        } catch (InputException e) {
            if (e.reason() != Reason.UNKNOWN_NAME) {
                throw e;
            }
            return false;
        }
    }

    private StandardValues match(List<String> values) {
        Map<List<String>, Batch> unmatched = index();
        Map<Integer, Batch> rowOfCell = new HashMap<>();
        List<String> lacking = new ArrayList<>();
        for (int cell : cells.occupied()) {
            Batch row = unmatched.remove(key(cell));
            if (row == null || !endsAlike(row, cell)) {
                lacking.add(cells.label(cell));
            } else {
                rowOfCell.put(cell, row);
            }
        }
        boolean weighted = values.contains(WEIGHT);
        // Rates for strata that the study lacks do no harm. Weights for them would be lost from the average.
        List<String> surplus = unmatched.values().stream()
                .filter(row -> weighted && value(row, keyColumns) > 0)
                .map(this::label)
                .toList();
        requireNone(lacking, surplus);
        double[] weights = weighted ? values(rowOfCell, keyColumns) : new double[0];
        double[] rates = values.contains(RATE) ? values(rowOfCell, keyColumns + values.size() - 1) : new double[0];
        Checks.require(
                !weighted || Arrays.stream(weights).sum() > 0,
                "Every weight in " + name + " is 0.",
                "Give the size or the share of each stratum.");
        return new StandardValues("the standard in " + name, cells, weights, rates, Findings.NONE);
    }

    private void requireNone(List<String> lacking, List<String> surplus) {
        List<String> problems = new ArrayList<>();
        if (!lacking.isEmpty()) {
            problems.add("it has no row for " + Words.quote(lacking));
        }
        if (!surplus.isEmpty()) {
            problems.add("it gives weight to " + Words.quote(surplus) + ", where the study has no data");
        }
        if (!problems.isEmpty()) {
            throw StandardCells.mismatch(
                    name, String.join("; ", problems), "Group and label the strata in the same way in both.");
        }
    }

    private Map<List<String>, Batch> index() {
        Map<List<String>, Batch> index = new LinkedHashMap<>();
        for (Batch row : rows) {
            List<String> key = new ArrayList<>();
            for (int c = 0; c < strataColumns; c++) {
                key.add(canonical(text(row, c), c));
            }
            if (cells.hasIntervals()) {
                key.add(Words.exactly(band(row).from()));
            }
            Batch earlier = index.put(key, row);
            if (earlier != null) {
                throw error(
                        row,
                        Words.quote(label(row)) + " already has a row, at "
                                + dataset.origin().locate(earlier.row(0)) + ".",
                        "Give each stratum one row, or add the column that tells them apart to " + Vocabulary.STRATA
                                + ".");
            }
        }
        return index;
    }

    private List<String> key(int cell) {
        List<String> key = new ArrayList<>();
        for (int c = 0; c < strataColumns; c++) {
            key.add(canonical(cells.sample().strataColumns().get(c).levels().get(cells.level(cell, c)), c));
        }
        if (cells.hasIntervals()) {
            key.add(Words.exactly(cells.interval(cell).from()));
        }
        return key;
    }

    /** Spells a level one way, whether by its label or its number, and whatever its case and dashes. */
    private String canonical(String label, int position) {
        Variable column = cells.sample().strataColumns().get(position);
        double number = Decimals.parse(label);
        int level = column.scores().indexOf(number);
        String text = level >= 0 ? column.levels().get(level) : label;
        return Names.key(text).replace('\u2013', '-').replace(" ", "");
    }

    /** Returns whether a row that starts where a cell's interval does also ends with it. */
    private boolean endsAlike(Batch row, int cell) {
        if (!cells.hasIntervals()) {
            return true;
        }
        AgeBand band = band(row);
        double end = Double.isNaN(band.to())
                ? rows.stream()
                        .mapToDouble(other -> band(other).from())
                        .filter(from -> from > band.from())
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)
                : band.to();
        return Double.isInfinite(end) || end == cells.interval(cell).to();
    }

    private AgeBand band(Batch row) {
        String text = text(row, strataColumns);
        return AgeBand.parse(text)
                .orElseThrow(() -> error(
                        row, Words.quote(text) + " is no interval.", "Give its lower bound, or write it as 40-44."));
    }

    private double[] values(Map<Integer, Batch> rowOfCell, int column) {
        double[] values = new double[cells.size()];
        rowOfCell.forEach((cell, row) -> values[cell] = value(row, column));
        return values;
    }

    private double value(Batch row, int column) {
        double value = Decimals.parse(text(row, column));
        if (!(value >= 0)) {
            throw error(
                    row,
                    Words.quote(dataset.columns().get(column).name()) + " is " + Words.quote(text(row, column))
                            + ", but it must be a number, and not negative.",
                    "Correct it.");
        }
        return value;
    }

    private String text(Batch row, int column) {
        Column described = dataset.columns().get(column);
        double value = row.column(column)[0];
        if (Double.isNaN(value)) {
            throw error(row, Words.quote(described.name()) + " has no value.", "Fill it in, or remove the row.");
        }
        return LoadedColumns.spell(described, value);
    }

    private String label(Batch row) {
        return IntStream.range(0, keyColumns)
                .mapToObj(c -> dataset.columns().get(c).name() + "=" + text(row, c))
                .collect(Collectors.joining(", "));
    }

    private InputException error(Batch row, String problem, String remedy) {
        return dataset.origin().error(row.row(0), Reason.BAD_VALUE, problem, remedy);
    }

    /** Collects the rows, of which a standard has only one for each stratum. */
    private static final class EachRow implements Accumulator<EachRow> {
        private static final long serialVersionUID = 1;

        final List<Batch> rows = new ArrayList<>();

        @Override
        public void add(Batch batch) {
            for (int i = 0; i < batch.size(); i++) {
                rows.add(batch.select(new int[] {i}, 1));
            }
        }

        @Override
        public void merge(EachRow other) {
            rows.addAll(other.rows);
        }
    }
}
