package dev.fourfold.causal.imputation;

import dev.fourfold.data.Batch;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A source in which missing cells take the values of other rows, their donors. To name a row and not a value keeps
 * types, labels and codes as the source gives them, however it is asked.
 *
 * @param donors under the source's name for a column, the cells of it that are filled
 */
record CompletedSource(DataSource source, Map<String, Donors> donors) implements DataSource {
    /** Rows that lack a value, each with the row that supplies it. Both are indexes in the source. */
    static final class Donors {
        private final int[] recipients;
        private final int[] donors;

        Donors(int[] recipients, int[] donors) {
            this.recipients = recipients;
            this.donors = donors;
        }

        private double[] fill(double[] values) {
            for (int k = 0; k < recipients.length; k++) {
                values[recipients[k]] = values[donors[k]];
            }
            return values;
        }
    }

    @Override
    public Dataset load(Load request) {
        Dataset loaded = source.load(request);
        Batches all = Batches.of(loaded.rows());
        Map<Integer, double[]> filled = new HashMap<>();
        for (int c = 0; c < loaded.columns().size(); c++) {
            Donors ofColumn = donors.get(loaded.columns().get(c).name());
            if (ofColumn != null) {
                filled.put(c, ofColumn.fill(all.bySourceRow(c)));
            }
        }
        Rows rows = loaded.rows().map(batch -> withValues(batch, filled));
        return new Dataset(loaded.columns(), loaded.rowCount(), rows, loaded.origin());
    }

    private static Batch withValues(Batch batch, Map<Integer, double[]> filled) {
        Batch completed = batch;
        for (Map.Entry<Integer, double[]> column : filled.entrySet()) {
            double[] all = column.getValue();
            double[] values = new double[batch.size()];
            Arrays.setAll(values, i -> all[(int) batch.row(i)]);
            completed = completed.withColumn(column.getKey(), values);
        }
        return completed;
    }

    @Override
    public List<String> columnNames() {
        return source.columnNames();
    }
}
