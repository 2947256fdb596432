package dev.fourfold.tables.describe;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.CodedColumn;
import dev.fourfold.study.coding.CodedColumns;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds values that look like codes for a missing value: customary ones that stand apart from the rest of a column. */
final class SuspectCodes implements Accumulator<SuspectCodes> {
    private static final long serialVersionUID = 1;

    private static final double[] NUMBERS = DoubleStream.of(
                    -99999, -9999, -999, -99, -88, -9, -8, -7, -1, 9, 77, 88, 97, 98, 99, 99.9, 777, 888, 997, 998, 999,
                    999.9, 7777, 8888, 9997, 9998, 9999, 99999, 999999)
            .sorted()
            .toArray();
    private static final double[] DATES = Stream.of(
                    "1800-01-01",
                    "1899-12-30",
                    "1899-12-31",
                    "1900-01-01",
                    "2099-12-31",
                    "9999-01-01",
                    "9999-09-09",
                    "9999-12-31")
            .mapToDouble(date -> (double) LocalDate.parse(date).toEpochDay())
            .toArray();
    private static final Set<String> WORDS = Set.of(
            "?",
            "-",
            "--",
            "unknown",
            "unk",
            "not known",
            "nk",
            "missing",
            "don't know",
            "dont know",
            "dk",
            "refused",
            "not stated",
            "not recorded",
            "no answer",
            "#n/a",
            "99",
            "999",
            "9999",
            "-9",
            "-99",
            "-999");

    private final List<Variable> columns;
    private final double[][] codes;
    private final long[][] rowsWithCode;

    /** The number and the range of each column's other values. */
    private final Range[] others;

    private static final class Range implements Serializable {
        private static final long serialVersionUID = 1;

        long rows;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;

        void add(long moreRows, double low, double high) {
            rows += moreRows;
            least = Math.min(least, low);
            greatest = Math.max(greatest, high);
        }
    }

    private SuspectCodes(List<Variable> columns, double[][] codes) {
        this.columns = columns;
        this.codes = codes;
        rowsWithCode = Arrays.stream(codes).map(each -> new long[each.length]).toArray(long[][]::new);
        others = Stream.generate(Range::new).limit(codes.length).toArray(Range[]::new);
    }

    static void warn(CodedColumns coded, List<CodedColumn> columns, Findings.Builder findings) {
        List<CodedColumn> measured =
                columns.stream().filter(Summaries::isMeasured).toList();
        List<Variable> variables = measured.stream().map(CodedColumn::variable).toList();
        double[][] codes = measured.stream()
                .map(column -> Summaries.isDate(column) ? DATES : NUMBERS)
                .toArray(double[][]::new);
        SuspectCodes found = coded.rows().fold(() -> new SuspectCodes(variables, codes));
        for (CodedColumn column : columns) {
            List<String> suspects = Summaries.isMeasured(column)
                    ? found.apart(measured.indexOf(column))
                            .mapToObj(code -> Summaries.isDate(column) ? Words.date(code) : Words.exactly(code))
                            .toList()
                    : column.values().stream()
                            .filter(value -> WORDS.contains(Names.key(value)))
                            .toList();
            if (!suspects.isEmpty()) {
                findings.warn(
                        "suspect-code",
                        Words.quote(column.name()) + " holds " + Words.quote(suspects)
                                + ", which may mean a missing value. If so, add "
                                + Vocabulary.MISSING.mention(suspects.toArray(String[]::new))
                                + ", which applies to every column.");
            }
        }
    }

    /**
     * A code stands apart if it is the only negative value, if the gap before it is over half the range of the rest,
     * or if it follows a gap and has five times the rows of an average whole number in that range.
     */
    private DoubleStream apart(int c) {
        Range rest = others[c];
        double range = rest.greatest - rest.least;
        return IntStream.range(0, codes[c].length)
                .filter(j -> rowsWithCode[c][j] > 0 && rest.rows > 0)
                .filter(j -> {
                    double code = codes[c][j];
                    double gap = code < 0 ? Math.max(rest.least - code, code - rest.greatest) : code - rest.greatest;
                    boolean heaped =
                            gap > 2 && rowsWithCode[c][j] >= Math.max(3, 5.0 * (double) rest.rows / (range + 1));
                    return (code < 0 && rest.least >= 0) || gap > Math.max(1, range / 2) || heaped;
                })
                .mapToDouble(j -> codes[c][j]);
    }

    @Override
    public void add(Batch batch) {
        for (int c = 0; c < codes.length; c++) {
            for (double value : columns.get(c).values(batch)) {
                int code = Arrays.binarySearch(codes[c], value);
                if (code >= 0) {
                    rowsWithCode[c][code]++;
                } else if (!Double.isNaN(value)) {
                    others[c].add(1, value, value);
                }
            }
        }
    }

    @Override
    public void merge(SuspectCodes other) {
        for (int c = 0; c < codes.length; c++) {
            others[c].add(other.others[c].rows, other.others[c].least, other.others[c].greatest);
            for (int j = 0; j < codes[c].length; j++) {
                rowsWithCode[c][j] += other.rowsWithCode[c][j];
            }
        }
    }
}
