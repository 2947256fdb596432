package dev.fourfold.spark;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Explains a column of text with too many values to gather. Most often it is numbers, with one that is mistyped. */
final class TooManyLabels implements Serializable {
    private static final long serialVersionUID = 1;

    private record FirstText(long row, String value, List<String> cells) implements Serializable {}

    private long numbers;
    private long others;
    private @Nullable FirstText first;

    private TooManyLabels() {}

    static boolean isNumber(String label) {
        return Math.abs(Decimals.parse(label)) < 0x1p53;
    }

    /** Returns the error for a column whose labels are past the limit. */
    static InputException error(JavaRDD<Piece> pieces, long[] offsets, int column, List<String> names, String source) {
        TooManyLabels found = Reduction.<Piece, TooManyLabels>over(
                        pieces,
                        Reduction.FAN_IN,
                        (partition, part) -> of(part, offsets[partition], column),
                        TooManyLabels::merge)
                .orElseThrow();
        String name = names.get(column);
        FirstText text = found.first;
        if (text == null || found.others > found.numbers) {
            return new InputException(
                            Reason.LIMIT_EXCEEDED,
                            Words.quote(name) + " has too many values to be categories on Spark, where the limit is "
                                    + Words.grouped(Dictionaries.MOST_LABELS) + " labels, of which "
                                    + Words.grouped(Dictionaries.MOST_NUMBERS) + " may be numbers.",
                            "Group its values, or if it names matched sets, give it as " + Vocabulary.SETS + ".")
                    .with("column", name);
        }
        return new SparkOrigin(source, "", List.of(), names, row -> text.cells())
                .error(
                        text.row(),
                        Reason.BAD_VALUE,
                        Words.quote(name) + " is " + Words.quote(text.value()) + ", but a number is expected.",
                        "Correct it, or if it means missing, add " + Vocabulary.MISSING.mention(text.value()) + ".")
                .with("column", name)
                .with("value", text.value());
    }

    private static TooManyLabels of(Iterator<Piece> pieces, long firstRow, int column) {
        TooManyLabels found = new TooManyLabels();
        long row = firstRow;
        while (pieces.hasNext()) {
            Piece piece = pieces.next();
            piece.batches(row).forEachRemaining(batch -> found.add(piece, batch, column));
            row += piece.size();
        }
        return found;
    }

    private void add(Piece piece, Batch batch, int column) {
        double[] values = batch.column(column);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                continue;
            }
            if (piece.type(column) == Column.Type.NUMBER || isNumber(piece.text(column, values[i]))) {
                numbers++;
            } else if (others++ == 0) {
                first = new FirstText(batch.row(i), piece.text(column, values[i]), cells(piece, batch, i));
            }
        }
    }

    private static List<String> cells(Piece piece, Batch batch, int i) {
        return IntStream.range(0, batch.width())
                .mapToObj(c -> Double.isNaN(batch.column(c)[i]) ? "" : piece.text(c, batch.column(c)[i]))
                .toList();
    }

    private void merge(TooManyLabels later) {
        numbers += later.numbers;
        others += later.others;
        first = first == null ? later.first : first;
    }
}
