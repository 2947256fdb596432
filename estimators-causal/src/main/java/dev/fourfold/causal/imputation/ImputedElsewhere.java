package dev.fourfold.causal.imputation;

import dev.fourfold.causal.Imputation;
import dev.fourfold.causal.pooling.Pooling;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.data.Column;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.LoadedData;
import dev.fourfold.data.Rows;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Study;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Analyses stacked data sets that another program has imputed, and pools the results. One that is numbered 0 and has
 * more missing values than the rest is the original, as mice, Stata and SPSS write it, and gives the complete cases.
 */
public final class ImputedElsewhere implements Repeater {
    private static final String ORIGINAL = "0";

    /** One of the stacked data sets. */
    private record Copy(DataSource stack, Load.Wanted column, String label, long rows, long missing)
            implements DataSource {
        @Override
        public Dataset load(Load request) {
            Dataset all = stack.load(withLast(request, column));
            int width = request.columns().size();
            Column numbering = all.columns().get(width);
            double code = numbering.type() == Column.Type.TEXT
                    ? numbering.labels().indexOf(label)
                    : Double.parseDouble(label);
            Rows own = all.rows().map(batch -> {
                double[] codes = batch.column(width);
                int[] kept = IntStream.range(0, codes.length)
                        .filter(i -> codes[i] == code)
                        .toArray();
                return batch.withColumns(IntStream.range(0, width)
                                .mapToObj(batch::column)
                                .toArray(double[][]::new))
                        .select(kept, kept.length);
            });
            return new Dataset(all.columns().subList(0, width), rows, own, all.origin());
        }

        @Override
        public List<String> columnNames() {
            return stack.columnNames();
        }
    }

    @Override
    public Description describe() {
        return Description.of("rubins-rules", "Rubin's rules, over data sets that were imputed elsewhere")
                .citing("Barnard and Rubin 1999, Biometrika 86:948-955")
                .requiring(Imputation.IMPUTATION);
    }

    @Override
    public int depth() {
        return MultipleImputation.DEPTH;
    }

    @Override
    public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
        Pooling.check(study);
        Load.Wanted column =
                new Load.Wanted(study.stated().text(Imputation.IMPUTATION).orElseThrow(), false);
        Load request = withLast(study.loadRequest(), column);
        try (LoadedData stack = LoadedData.of(study.data(), List.of(request))) {
            List<Copy> copies = new ArrayList<>(copies(stack, request, column));
            Optional<Copy> original = copies.stream()
                    .filter(copy -> copy.label().equals(ORIGINAL))
                    .filter(copy ->
                            copies.stream().allMatch(other -> other.equals(copy) || other.missing() < copy.missing()))
                    .findFirst();
            original.ifPresent(copies::remove);
            check(copies, original, column.name());
            Pooling pooling = Pooling.of(
                    study,
                    copies.size(),
                    index -> study.withData(copies.get(index)),
                    MultipleImputation.unadvised(analyzer));
            Findings.Builder remarks = Findings.builder()
                    .note("The column " + column.name()
                            + " tells apart data sets that were imputed elsewhere, and the rows"
                            + " counted are those of one."
                            + (original.isPresent()
                                    ? " That numbered 0 is taken for the original, and is not pooled."
                                    : ""));
            return original.map(copy -> pooling.beside(study.withData(copy)))
                    .orElse(pooling)
                    .analysis(remarks.build());
        }
    }

    private static Load withLast(Load request, Load.Wanted column) {
        return request.withColumns(
                Stream.concat(request.columns().stream(), Stream.of(column)).toList());
    }

    /** Returns the data sets in an order that does not depend on that of the rows. */
    private static List<Copy> copies(DataSource stack, Load request, Load.Wanted column) {
        int last = request.columns().size() - 1;
        try (Dataset all = stack.load(request)) {
            all.rows().first((batch, i) -> Double.isNaN(batch.column(last)[i])).ifPresent(row -> {
                throw all.origin()
                        .error(
                                row.row(0),
                                Reason.BAD_VALUE,
                                "'" + column.name() + "' is missing.",
                                "Say which data set each row belongs to. The original may be numbered 0.");
            });
            Column numbering = all.columns().get(last);
            Map<Double, long[]> counts = all.rows().fold(CopyCounts::new).counts;
            if (counts.size() > CopyCounts.MOST_COPIES) {
                throw wrongNumber(Reason.LIMIT_EXCEEDED, column.name(), "too many data sets");
            }
            return counts.entrySet().stream()
                    .map(one -> new Copy(
                            stack, column, label(numbering, one.getKey()), one.getValue()[0], one.getValue()[1]))
                    .sorted(Comparator.comparingInt((Copy copy) -> copy.label().length())
                            .thenComparing(Copy::label))
                    .toList();
        }
    }

    private static String label(Column column, double value) {
        return column.type() == Column.Type.TEXT
                ? column.labels().get((int) value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static void check(List<Copy> copies, Optional<Copy> original, String column) {
        if (copies.size() < 2) {
            throw wrongNumber(Reason.BAD_VALUE, column, Wording.count(copies.size(), "completed data set"));
        }
        Copy first = copies.get(0);
        for (Copy copy : Stream.concat(copies.stream(), original.stream()).toList()) {
            if (copy.rows() != first.rows()) {
                throw new InputException(
                                Reason.BAD_VALUE,
                                "The data sets differ in size: " + column + " is " + first.label() + " in "
                                        + Wording.count((double) first.rows(), "row") + ", and " + copy.label() + " in "
                                        + Wording.count((double) copy.rows(), "row") + ".",
                                "Stack whole data sets, each with every subject, and name the column that numbers them.")
                        .with("column", column);
            }
        }
    }

    private static InputException wrongNumber(Reason reason, String column, String copies) {
        return new InputException(
                        reason,
                        "'" + column + "' tells apart " + copies + ", but pooling takes from 2 to "
                                + Pooling.MOST_IMPUTATIONS + ".",
                        "Name the column that numbers the imputations.")
                .with("column", column);
    }
}
