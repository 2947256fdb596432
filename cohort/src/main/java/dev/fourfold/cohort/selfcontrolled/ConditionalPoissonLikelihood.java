package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.LikelihoodSums;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.variance.Influence;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The multinomial likelihood of where each person's events fall, given how many they are: a period of length t has the
 * share t exp(xβ) / Σ t exp(xβ). It has no parameter for a person, and costs one pass over rows that are grouped by
 * person.
 */
record ConditionalPoissonLikelihood(Rows rows, ModelMatrix matrix, Columns columns) implements Likelihood {
    /** Where a batch holds each period's person, events and length, and how many people are like that person. */
    record Columns(int person, int events, int time, int count) implements Serializable {}

    @Override
    public Evaluation at(double[] coefficients) {
        ModelMatrix model = matrix;
        Columns layout = columns;
        return LikelihoodSums.evaluate(rows, model, (batch, sums) -> {
            Fitted fitted = new Fitted(batch, model, layout, coefficients);
            double[] count = batch.column(layout.count);
            double[] events = batch.column(layout.events).clone();
            for (int i = 0; i < events.length; i++) {
                events[i] *= count[i];
                fitted.expected[i] *= count[i];
            }
            sums.add(Matrices.dot(events, fitted.logShare), fitted.x, events, fitted.expected, batch.size());
        });
    }

    /** Returns each period's part of its person's score. */
    Influence scores(double[] coefficients) {
        ModelMatrix model = matrix;
        Columns layout = columns;
        return Influence.of(model.size(), batch -> {
            Fitted fitted = new Fitted(batch, model, layout, coefficients);
            double[] events = batch.column(layout.events);
            for (double[] x : fitted.x) {
                Arrays.setAll(x, i -> x[i] * events[i]);
            }
            return fitted.x;
        });
    }

    /** A batch's periods at one value of the coefficients. */
    private static final class Fitted {
        /** The terms, less their mean over the person's expected events. */
        final double[][] x;

        final double[] expected;
        final double[] logShare;

        Fitted(Batch batch, ModelMatrix matrix, Columns columns, double[] coefficients) {
            x = Arrays.stream(matrix.columns(batch)).map(double[]::clone).toArray(double[][]::new);
            expected = new double[batch.size()];
            logShare = Arrays.stream(batch.column(columns.time)).map(Math::log).toArray();
            for (int j = 0; j < x.length; j++) {
                Matrices.addMultiple(coefficients[j], x[j], batch.size(), logShare);
            }
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(columns.person, start);
                share(start, end);
                for (double[] term : x) {
                    centre(term, start, end);
                }
                double events =
                        Arrays.stream(batch.column(columns.events), start, end).sum();
                for (int i = start; i < end; i++) {
                    expected[i] *= events;
                }
            }
        }

        private void share(int start, int end) {
            // A trial step can overflow exp, unless the largest term is factored out.
            double largest = Arrays.stream(logShare, start, end).max().orElseThrow();
            double total = 0;
            for (int i = start; i < end; i++) {
                expected[i] = Math.exp(logShare[i] - largest);
                total += expected[i];
            }
            double logTotal = Math.log(total);
            for (int i = start; i < end; i++) {
                expected[i] /= total;
                logShare[i] = (logShare[i] - largest) - logTotal;
            }
        }

        /** Works from the first value, so that a term which is fixed within the person becomes exactly 0. */
        private void centre(double[] term, int start, int end) {
            double first = term[start];
            double mean = 0;
            for (int i = start; i < end; i++) {
                term[i] -= first;
                mean += expected[i] * term[i];
            }
            for (int i = start; i < end; i++) {
                term[i] -= mean;
            }
        }
    }
}
