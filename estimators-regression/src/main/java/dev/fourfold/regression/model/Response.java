package dev.fourfold.regression.model;

import dev.fourfold.data.Batch;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The columns that a generalized linear model explains. An absent column is -1.
 *
 * @param cases each row's number of cases
 * @param size its trials or person-time; 1 if absent
 * @param count how many identical rows it stands for; 1 if absent
 * @param weight what each of those counts for in the likelihood; 1 if absent
 */
public record Response(int cases, int size, int count, int weight) implements Serializable {
    /** Returns a column of cases, each row being one subject. */
    public static Response of(int cases) {
        return new Response(cases, -1, -1, -1);
    }

    /** Returns a sample's outcome, with its counts, and any person-time and weights. */
    public static Response of(Sample sample) {
        int size = sample.personTime().map(Variable::column).orElse(-1);
        int weight = sample.weight().map(Variable::column).orElse(-1);
        return new Response(sample.outcome().column(), size, sample.count().column(), weight);
    }

    /** Returns this response with a column of trials or person-time. */
    public Response withSize(int column) {
        return new Response(cases, column, count, weight);
    }

    /** Returns this response with a column of counts. */
    public Response withCount(int column) {
        return new Response(cases, size, column, weight);
    }

    /** Returns this response with a column of weights. */
    public Response withWeight(int column) {
        return new Response(cases, size, count, column);
    }

    Response ofOneSubject() {
        return new Response(cases, size, -1, -1);
    }

    static void read(Batch batch, int column, double absent, int from, int rows, double[] values) {
        if (column < 0) {
            Arrays.fill(values, 0, rows, absent);
        } else {
            System.arraycopy(batch.column(column), from, values, 0, rows);
        }
    }

    /** Returns what each row counts for in the likelihood: its count times its weight. The array may be the batch's. */
    public double[] multiples(Batch batch) {
        if (weight < 0 && count >= 0) {
            return batch.column(count);
        }
        double[] multiples = new double[batch.size()];
        readMultiples(batch, 0, multiples.length, multiples);
        return multiples;
    }

    void readMultiples(Batch batch, int from, int rows, double[] multiples) {
        read(batch, count, 1, from, rows, multiples);
        if (weight >= 0) {
            double[] weights = batch.column(weight);
            for (int i = 0; i < rows; i++) {
                multiples[i] *= weights[from + i];
            }
        }
    }

    /** Returns the subjects, or the person-time, that each row stands for in all. */
    double[] totals(Batch batch) {
        double[] multiples = multiples(batch);
        double[] totals = new double[batch.size()];
        Arrays.setAll(totals, i -> multiples[i] * (size < 0 ? 1 : batch.column(size)[i]));
        return totals;
    }
}
