package dev.fourfold.spark;

import dev.fourfold.data.Origin;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The origin of rows on a cluster. They have no lines, so a row is told by its number and its values.
 *
 * @param columns the names of the loaded columns
 * @param cells looks up the values of a row, of which a missing one is empty
 */
record SparkOrigin(
        String name,
        String digest,
        List<String> remarks,
        List<String> columns,
        LongFunction<List<String>> cells,
        Map<String, String> columnLabels)
        implements Origin {
    SparkOrigin(
            String name, String digest, List<String> remarks, List<String> columns, LongFunction<List<String>> cells) {
        this(name, digest, remarks, columns, cells, Map.of());
    }

    SparkOrigin withColumnLabels(Map<String, String> labels) {
        return new SparkOrigin(name, digest, remarks, columns, cells, labels);
    }

    @Override
    public String locate(long row) {
        List<String> values = cells.apply(row);
        return IntStream.range(0, columns.size())
                .mapToObj(
                        c -> columns.get(c) + (values.get(c).isEmpty() ? " missing" : " " + Words.quote(values.get(c))))
                .distinct()
                .collect(Collectors.joining(", ", Origin.super.locate(row) + " (", ")"));
    }
}
