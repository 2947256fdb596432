package dev.fourfold.cohort.casecohort;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.CrossProducts;
import java.util.Arrays;

/** Counts each sampling stratum's cases and non-cases, and finds the sizes that its rows give the cohort. */
final class StratumSizes implements Accumulator<StratumSizes> {
    private static final long serialVersionUID = 1;

    final double[] cases;
    final double[] nonCases;
    final double[] smallest;
    final double[] largest;
    private final SampledSubjects subjects;

    StratumSizes(SampledSubjects subjects, int strata) {
        this.subjects = subjects;
        cases = new double[strata];
        nonCases = new double[strata];
        smallest = new double[strata];
        largest = new double[strata];
        Arrays.fill(smallest, Double.POSITIVE_INFINITY);
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    }

    @Override
    public void add(Batch batch) {
        for (int start = 0, end; start < batch.size(); start = end) {
            end = batch.groupEnd(subjects.cluster, start);
            int h = subjects.samplingStratum(batch, start);
            (subjects.isCase(batch, start, end) ? cases : nonCases)[h] += batch.column(subjects.columns.count())[start];
            smallest[h] = Math.min(smallest[h], subjects.cohortSize.values(batch)[start]);
            largest[h] = Math.max(largest[h], subjects.cohortSize.values(batch)[start]);
        }
    }

    @Override
    public void merge(StratumSizes other) {
        CrossProducts.merge(cases, other.cases);
        CrossProducts.merge(nonCases, other.nonCases);
        Arrays.setAll(smallest, h -> Math.min(smallest[h], other.smallest[h]));
        Arrays.setAll(largest, h -> Math.max(largest[h], other.largest[h]));
    }
}
