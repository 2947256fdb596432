package dev.fourfold.study.prepare;

import dev.fourfold.data.Batch;
import dev.fourfold.study.expression.Program;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SortedMap;

/**
 * Computes the definitions and judges the filters for one batch of loaded rows.
 *
 * @param width the number of columns once definitions follow the loaded ones
 * @param definitions the definitions to compute, by their positions among those columns
 * @param filters the filters to apply, by their numbers
 */
record BatchEvaluator(int width, SortedMap<Integer, Program> definitions, SortedMap<Integer, Program> filters)
        implements Serializable {
    static final int KEPT = 0;
    /** No filter leaves the row out, but one has no value there. */
    static final int UNDEFINED = -1;

    /** Returns the verdict on the rows for which a filter is false. */
    static int failed(int filter) {
        return 2 * filter + 1;
    }

    /** Returns the verdict on the rows for which a filter is missing. */
    static int unknown(int filter) {
        return 2 * filter + 2;
    }

    /** Returns the batch with the definitions after its columns. One that is not computed holds nothing of use. */
    Batch extend(Batch loaded) {
        double[][] columns = new double[width][];
        Arrays.setAll(columns, c -> loaded.column(c < loaded.width() ? c : 0));
        Batch extended = loaded.withColumns(columns);
        for (var definition : definitions.entrySet()) {
            extended = extended.withColumn(
                    definition.getKey(), definition.getValue().evaluate(extended));
        }
        return extended;
    }

    /** Returns what becomes of each row. It is left out by the first filter that is false or missing. */
    int[] verdicts(Batch extended) {
        int[] verdicts = new int[extended.size()];
        filters.forEach(
                (filter, program) -> program.evaluate(extended, (truth, from) -> judge(filter, truth, from, verdicts)));
        return verdicts;
    }

    private static void judge(int filter, double[] truth, int from, int[] verdicts) {
        for (int i = 0; i < truth.length; i++) {
            if (truth[i] != 1 && verdicts[from + i] <= KEPT) {
                verdicts[from + i] =
                        truth[i] == 0 ? failed(filter) : Double.isNaN(truth[i]) ? unknown(filter) : UNDEFINED;
            }
        }
    }
}
