package dev.fourfold.spark;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;

/** What the first pass learns of a source: each partition's rows, each column's type, and a checksum. */
final class SourceSummary implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_REMARKS = 20;

    private final Map<Integer, Long> rowsOfPartition = new HashMap<>();
    private final List<String> names;
    private final List<Set<Column.Type>> types = new ArrayList<>();
    private final List<Map<String, String>> valueLabels = new ArrayList<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Map<String, Set<String>> conventions = new TreeMap<>();
    private long checksum;

    private SourceSummary(int partition, Piece piece) {
        rowsOfPartition.put(partition, piece.size());
        names = piece.names();
        for (int c = 0; c < names.size(); c++) {
            boolean silent = piece.isBlank(c) && piece.type(c) != Column.Type.IDENTIFIER;
            types.add(silent ? EnumSet.noneOf(Column.Type.class) : EnumSet.of(piece.type(c)));
            valueLabels.add(new HashMap<>(piece.valueLabels(c)));
        }
        remarks.addAll(piece.remarks());
        piece.conventions().forEach((what, found) -> conventions.put(what, new TreeSet<>(Set.of(found))));
        checksum = checksum(piece);
    }

    static Optional<SourceSummary> of(JavaRDD<Piece> pieces) {
        return Reduction.over(pieces, Reduction.FAN_IN, SourceSummary::of, SourceSummary::merge);
    }

    private static SourceSummary of(int partition, Iterator<Piece> pieces) {
        SourceSummary summary = new SourceSummary(partition, pieces.next());
        pieces.forEachRemaining(piece -> summary.merge(new SourceSummary(partition, piece)));
        return summary;
    }

    private void merge(SourceSummary later) {
        later.rowsOfPartition.forEach((partition, rows) -> rowsOfPartition.merge(partition, rows, Long::sum));
        for (int c = 0; c < names.size(); c++) {
            types.get(c).addAll(later.types.get(c));
            later.valueLabels.get(c).forEach(valueLabels.get(c)::putIfAbsent);
        }
        later.remarks.stream()
                .takeWhile(remark -> remarks.size() <= MOST_REMARKS)
                .forEach(remarks::add);
        later.conventions.forEach((what, found) ->
                conventions.computeIfAbsent(what, key -> new TreeSet<>()).addAll(found));
        checksum += later.checksum;
    }

    /** Each part of a file is read behind its head, but a head in which a column is blank binds none of them. */
    void checkPartsAgree(String source) {
        conventions.forEach((what, found) -> {
            if (found.size() > 1) {
                throw new InputException(
                                Reason.AMBIGUOUS_CODING,
                                "Parts of the file differ on " + what + ": " + Words.list(found) + ".",
                                "Write the whole column in one way, and give " + Vocabulary.DECIMAL + " or "
                                        + Vocabulary.DATE_ORDER + " to name it.")
                        .with("source", source);
            }
        });
    }

    /** A sum of the rows' hashes is the same under any order and any partitioning. */
    private static long checksum(Piece piece) {
        long[][] labelHashes = new long[piece.names().size()][];
        Arrays.setAll(
                labelHashes,
                c -> piece.labels(c).stream().mapToLong(SourceSummary::hash).toArray());
        long sum = 0;
        for (Iterator<Batch> batches = piece.batches(0); batches.hasNext(); ) {
            Batch batch = batches.next();
            long[] hashes = new long[batch.size()];
            for (int c = 0; c < labelHashes.length; c++) {
                stir(hashes, batch.column(c), labelHashes[c]);
            }
            sum += Arrays.stream(hashes).sum();
        }
        return sum;
    }

    private static void stir(long[] hashes, double[] values, long[] labelHashes) {
        for (int i = 0; i < hashes.length; i++) {
            boolean labelled = labelHashes.length > 0 && !Double.isNaN(values[i]);
            hashes[i] = mix(hashes[i] + (labelled ? labelHashes[(int) values[i]] : Double.doubleToLongBits(values[i])));
        }
    }

    /** A number among text must count as it does in a piece that has only numbers. */
    private static long hash(String label) {
        double number = Decimals.parse(label);
        return Math.abs(number) < 0x1p53 && Words.exactly(number).equals(label)
                ? Double.doubleToLongBits(number)
                : label.chars().asLongStream().reduce(0, (hash, letter) -> mix(hash + letter));
    }

    /** Scrambles bits, as the output function of SplitMix64 does (Steele, Lea and Flood 2014). */
    static long mix(long bits) {
        long z = bits + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Returns the index of each partition's first row, and then the number of rows. */
    long[] offsets(int partitions) {
        long[] offsets = new long[partitions + 1];
        Arrays.setAll(offsets, p -> p == 0 ? 0 : offsets[p - 1] + rowsOfPartition.getOrDefault(p - 1, 0L));
        return offsets;
    }

    List<String> names() {
        return names;
    }

    /** As on one machine, a column is text unless every value is a number, or every value a date. */
    Column.Type type(int column) {
        Set<Column.Type> seen = types.get(column);
        return seen.size() > 1 ? Column.Type.TEXT : seen.stream().findAny().orElse(Column.Type.NUMBER);
    }

    Column column(int column, List<String> labels) {
        Map<Double, String> labelOfValue = new HashMap<>();
        valueLabels
                .get(column)
                .forEach((text, label) -> labelOfValue.put(
                        type(column) == Column.Type.NUMBER ? Decimals.parse(text) : labels.indexOf(text), label));
        return new Column(names.get(column), type(column), labels, Map.copyOf(labelOfValue));
    }

    String digest() {
        return "rowsum:" + HexFormat.of().toHexDigits(checksum);
    }

    List<String> remarks() {
        List<String> all = new ArrayList<>(remarks);
        if (all.size() > MOST_REMARKS) {
            all.set(MOST_REMARKS, "There are more such remarks on the source, which are not shown.");
        }
        return all;
    }
}
