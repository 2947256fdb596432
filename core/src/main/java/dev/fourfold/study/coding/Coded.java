package dev.fourfold.study.coding;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.ClusterDesign;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the coding stage gives: the rows that are used, and how to read them.
 *
 * @param known the totals that a known prevalence or known sampling fractions weight
 * @param clusters the sampling units, where there are weights or clusters
 * @param remarks the warnings and notes from reading and coding
 */
public record Coded(
        Rows rows,
        Variables variables,
        Shape.Layout layout,
        @Nullable KnownTotals known,
        @Nullable ClusterDesign clusters,
        SubjectFlow flow,
        Findings remarks) {
    /** Returns the same subjects' account with other rows, which these variables read. */
    public Coded with(Rows otherRows, Variables otherVariables, @Nullable ClusterDesign otherClusters) {
        return new Coded(otherRows, otherVariables, layout, known, otherClusters, flow, remarks);
    }

    /**
     * Returns the rows whose new count is positive. The counts get a column of their own, since several roles may share
     * the old one. The caller closes the rows.
     *
     * @param role {@link Vocabulary#COUNT} or {@link Vocabulary#PAIRS}
     */
    public Coded recounted(Statement role, Values counts) {
        Variables counted = variables.plus(role, variables.require(role).name(), Variable.Kind.CONTINUOUS);
        Mapping recounting = batch -> {
            double[] values = counts.of(batch);
            return wherePositive(batch.plus(values), values);
        };
        Rows kept = rows.map(recounting);
        return new Coded(
                kept, counted, layout, known == null ? null : known.among(kept, counted), clusters, flow, remarks);
    }

    private static Batch wherePositive(Batch batch, double[] values) {
        int[] kept =
                IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
        return kept.length == values.length ? batch : batch.select(kept, kept.length);
    }

    /** Returns the rows whose factor is positive, with their weights multiplied by it. The caller closes them. */
    public Coded reweighted(Values factors) {
        Variable old = variables.get(Vocabulary.WEIGHT).orElse(null);
        Variables weighted =
                variables.plus(Vocabulary.WEIGHT, old == null ? "weight" : old.name(), Variable.Kind.CONTINUOUS);
        ClusterDesign units = clusters;
        if (units == null) {
            Optional<Variable> unit = variables.get(Vocabulary.SETS).or(() -> variables.get(Vocabulary.ID));
            Values oneStratum = Coding.constant(0);
            Values cluster = unit.isEmpty() ? null : unit.get()::values;
            long[] drawn = UnitCounts.of(rows, oneStratum, 1, cluster, variables.require(Vocabulary.COUNT)::values);
            units = ClusterDesign.of(
                    Variable.of("stratum", weighted.width(), Variable.Kind.IDENTIFIER), List.of(drawn[0]));
            weighted = weighted.widened().with(Vocabulary.CLUSTER, unit.stream().toList());
        }
        return with(rows.map(new Reweighting(factors, old, clusters == null)), weighted, units);
    }

    /** Appends the new weights, and the one stratum of a sample that had no units before. */
    private record Reweighting(Values factors, @Nullable Variable old, boolean addsStratum) implements Mapping {
        @Override
        public Batch apply(Batch batch) {
            double[] weights = factors.of(batch).clone();
            for (int i = 0; i < weights.length; i++) {
                checkArgument(weights[i] >= 0 && Double.isFinite(weights[i]), "A weight cannot be %s", weights[i]);
                weights[i] *= old == null ? 1 : old.values(batch)[i];
            }
            Batch wider = addsStratum ? batch.plus(weights, new double[weights.length]) : batch.plus(weights);
            return wherePositive(wider, weights);
        }
    }
}
