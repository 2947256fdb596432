package dev.fourfold.cohort.casecohort;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;

/** Reads subjects from rows whose episodes are adjacent. */
final class SampledSubjects implements Serializable {
    private static final long serialVersionUID = 1;

    final Columns columns;
    final int cluster;
    final Variable cohortSize;
    private final int[] sampling;

    SampledSubjects(Columns columns, int cluster, int[] sampling, Variable cohortSize) {
        this.columns = columns;
        this.cluster = cluster;
        this.sampling = sampling;
        this.cohortSize = cohortSize;
    }

    int stratum(Batch batch, int i) {
        return columns.stratum() < 0 ? 0 : (int) batch.column(columns.stratum())[i];
    }

    int samplingStratum(Batch batch, int i) {
        return sampling[stratum(batch, i)];
    }

    boolean isCase(Batch batch, int start, int end) {
        return Arrays.stream(batch.column(columns.event()), start, end).anyMatch(event -> event > 0);
    }

    Mapping weighting(double[] weights, int[] baselines) {
        return batch -> {
            double[][] added = new double[3][batch.size()];
            for (int start = 0, end; start < batch.size(); start = end) {
                end = batch.groupEnd(cluster, start);
                double weight = isCase(batch, start, end) ? 1 : weights[samplingStratum(batch, start)];
                for (int i = start; i < end; i++) {
                    added[0][i] = weight;
                    added[1][i] = Math.sqrt(weight * (weight - 1));
                    added[2][i] = baselines[stratum(batch, i)];
                }
            }
            return batch.plus(added);
        };
    }
}
