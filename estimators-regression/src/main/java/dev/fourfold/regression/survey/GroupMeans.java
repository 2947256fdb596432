package dev.fourfold.regression.survey;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.Response;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.Influence;
import org.jspecify.annotations.Nullable;

/** The weighted mean of the outcome at each level of the exposure, and last that of all the subjects. */
final class GroupMeans implements Accumulator<GroupMeans>, Influence {
    private static final long serialVersionUID = 1;

    private final Response response;
    private final @Nullable Variable exposure;
    private final double[] subjects;
    private final double[] weights;
    private final double[] sums;

    private GroupMeans(Response response, @Nullable Variable exposure) {
        this.response = response;
        this.exposure = exposure;
        subjects = new double[1 + (exposure == null ? 0 : exposure.levels().size())];
        weights = new double[subjects.length];
        sums = new double[subjects.length];
    }

    static GroupMeans of(Sample sample) {
        Response response = Response.of(sample);
        Variable exposure = sample.exposure().orElse(null);
        return sample.rows().fold(() -> new GroupMeans(response, exposure));
    }

    /** Returns the group that holds all the subjects. */
    int all() {
        return subjects.length - 1;
    }

    double subjects(int group) {
        return subjects[group];
    }

    double mean(int group) {
        return sums[group] / weights[group];
    }

    @Override
    public void add(Batch batch) {
        double[] multiples = response.multiples(batch);
        double[] counts = batch.column(response.count());
        double[] outcome = batch.column(response.cases());
        for (int i = 0; i < outcome.length; i++) {
            add(all(), counts[i], multiples[i], outcome[i]);
            if (exposure != null) {
                add((int) exposure.values(batch)[i], counts[i], multiples[i], outcome[i]);
            }
        }
    }

    private void add(int group, double count, double multiple, double outcome) {
        subjects[group] += count;
        weights[group] += multiple;
        sums[group] += multiple * outcome;
    }

    @Override
    public void merge(GroupMeans other) {
        CrossProducts.merge(subjects, other.subjects);
        CrossProducts.merge(weights, other.weights);
        CrossProducts.merge(sums, other.sums);
    }

    @Override
    public int size() {
        return subjects.length;
    }

    @Override
    public Vectors in(Batch batch) {
        double[] outcome = batch.column(response.cases());
        return (row, multiple, sum) -> {
            sum[all()] += multiple * (outcome[row] - mean(all())) / weights[all()];
            if (exposure != null) {
                int group = (int) exposure.values(batch)[row];
                sum[group] += multiple * (outcome[row] - mean(group)) / weights[group];
            }
        };
    }
}
