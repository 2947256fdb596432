package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.stream.IntStream;

/** Joins every kind of competing event into one yes/no variable. */
final class CompetingEvents {
    private CompetingEvents() {}

    /** Returns the variable, after checking that no row has the outcome too. */
    static Coding code(List<Coding> kinds, Coding outcome, LoadedColumns loaded) {
        for (Coding kind : kinds) {
            rejectBoth(kind, outcome, loaded);
        }
        List<Values> each = kinds.stream().map(Coding::values).toList();
        List<String> sources = kinds.stream().map(Coding::name).distinct().toList();
        Coding.Levels levels = new Coding.Levels(List.of("no", "yes"), List.of(0.0, 1.0), 0);
        return new Coding(Words.list(sources), Variable.Kind.BINARY, levels, sources, batch -> any(each, batch));
    }

    private static double[] any(List<Values> kinds, Batch batch) {
        double[] any = new double[batch.size()];
        for (Values kind : kinds) {
            double[] values = kind.of(batch);
            for (int i = 0; i < any.length; i++) {
                any[i] = Math.max(any[i], values[i]);
            }
        }
        return any;
    }

    private static void rejectBoth(Coding kind, Coding outcome, LoadedColumns loaded) {
        try (Rows both = loaded.dataset().rows().map(withBoth(kind.values(), outcome.values()))) {
            both.first((batch, i) -> true).ifPresent(row -> {
                throw loaded.error(
                        row,
                        loaded.indexOf(kind.name()),
                        Reason.BAD_VALUE,
                        "follow-up cannot end in both the outcome and a competing event",
                        "In " + Vocabulary.COMPETING + ", name only events that came before the outcome could.");
            });
        }
    }

    private static Mapping withBoth(Values first, Values second) {
        return batch -> {
            double[] a = first.of(batch);
            double[] b = second.of(batch);
            int[] rows = IntStream.range(0, a.length)
                    .filter(i -> a[i] > 0 && b[i] > 0)
                    .toArray();
            return batch.select(rows, rows.length);
        };
    }
}
