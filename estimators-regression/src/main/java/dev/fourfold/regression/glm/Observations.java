package dev.fourfold.regression.glm;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Response;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a model explains, as columns after those of its terms.
 *
 * @param ownWeight the column of the weights that the caller gave, without any sampling weight
 */
record Observations(AddedColumns columns, Response response, int ownWeight) implements Serializable {
    static Observations of(
            @Nullable Sample sample,
            AddedColumns terms,
            Values values,
            @Nullable Values personTime,
            @Nullable Values count,
            @Nullable Values weight) {
        Response sampled = sample == null ? Response.of(-1) : Response.of(sample);
        Values own = weight == null ? Observations::ones : weight;
        int first = terms.next();
        AddedColumns columns = terms.plus(values)
                .plus(personTime == null ? Observations::ones : personTime)
                .plus(count == null ? Observations::ones : count)
                .plus(own)
                .plus(sampled.weight() < 0 ? own : batch -> product(own.of(batch), batch.column(sampled.weight())));
        Response response = new Response(first, first + 1, count == null ? sampled.count() : first + 2, first + 4);
        return new Observations(columns, response, first + 3);
    }

    private static double[] ones(Batch batch) {
        double[] ones = new double[batch.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static double[] product(double[] a, double[] b) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> a[i] * b[i]);
        return product;
    }

    /** Returns the rows that count for anything, with the added columns. */
    Rows select(Rows rows) {
        return rows.map(source -> {
            Batch batch = columns.addTo(source);
            double[] multiples = response.multiples(batch);
            int[] kept = IntStream.range(0, batch.size())
                    .filter(i -> multiples[i] != 0)
                    .toArray();
            return kept.length == batch.size() ? batch : batch.select(kept, kept.length);
        });
    }

    /** Declines if a computed value is one that the model cannot take. A linear model has no family. */
    void check(Rows selected, @Nullable Families family) {
        double least = family == null ? Double.NEGATIVE_INFINITY : 0;
        double most = family == Families.LOGISTIC ? 1 : Double.POSITIVE_INFINITY;
        selected.first((batch, i) -> fault(batch, i, least, most) != null).ifPresent(row -> {
            throw new DeclinedException("A model cannot be fitted: in row " + (row.row(0) + 1) + " of the data, "
                    + fault(row, 0, least, most) + ".");
        });
    }

    private @Nullable String fault(Batch batch, int i, double least, double most) {
        for (int c = columns.width(); c < batch.width(); c++) {
            if (!Double.isFinite(batch.column(c)[i])) {
                return "the response, a term or the weight is missing or infinite";
            }
        }
        double value = batch.column(response.cases())[i];
        if (value < least || value > most) {
            return "the response is " + Words.about(value) + ", which is " + (value < least ? "negative" : "over 1");
        }
        if (batch.column(response.weight())[i] < 0
                || (response.count() >= 0 && batch.column(response.count())[i] < 0)) {
            return "the weight or the count is negative";
        }
        return batch.column(response.size())[i] > 0 ? null : "there is no person-time";
    }
}
