package dev.fourfold.study.resampling;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Values;
import dev.fourfold.design.Design;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.ClusterDesign;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.study.coding.Coded;
import dev.fourfold.study.coding.Variables;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws bootstrap samples as the design drew the subjects. The unit is the cluster, the matched set or the subject,
 * and units are drawn with replacement within each sampling stratum and each group whose size the design fixed. With
 * weights or clusters, one unit fewer is drawn and the weights are rescaled (Rao and Wu 1988, JASA 83:231-241). Cells
 * of person-time are no units, so their cases are drawn as Poisson counts.
 */
public final class Resampler {
    /** What is done to the rows of a unit that is drawn some number of times. */
    private enum Method {
        /** Their count becomes that number. */
        COUNT,
        /** They are copied, and each copy is a set or a subject of its own. */
        COPY,
        /** Their weights are multiplied by it. */
        REWEIGHT,
        /** Their cases become that number. */
        POISSON
    }

    private final Coded coded;
    private final Method method;
    private final Statement counted;
    private final Variable size;
    private final RowKey key;
    private final Units units;

    private Resampler(Coded coded, Design design, boolean countedPairs) {
        this.coded = coded;
        Variables variables = coded.variables();
        Optional<Variable> cluster = variables.get(Vocabulary.CLUSTER);
        Optional<Variable> set = variables.get(Vocabulary.SETS);
        Optional<Variable> unit = cluster.or(() -> set).or(() -> variables.get(Vocabulary.ID));
        boolean cells = coded.layout() == Shape.Layout.PERSON_TIME;
        if (cluster.isPresent()) {
            method = Method.REWEIGHT;
        } else if (set.isPresent() ? !countedPairs : cells && unit.isPresent()) {
            // Cells of person-time have no count that could repeat their subject.
            method = Method.COPY;
        } else {
            method = cells ? Method.POISSON : Method.COUNT;
        }
        counted = countedPairs ? Vocabulary.PAIRS : Vocabulary.COUNT;
        size = variables.require(method == Method.POISSON ? Vocabulary.OUTCOME : counted);
        key = new RowKey(
                unit.orElse(null),
                variables
                        .get(Vocabulary.OUTCOME)
                        .filter(outcome ->
                                outcome.kind() == Variable.Kind.BINARY && coded.layout() == Shape.Layout.COUNTS)
                        .orElse(null));
        boolean eachIsOne = method == Method.COPY || method == Method.REWEIGHT;
        Values sizes = eachIsOne ? variables.require(Vocabulary.PAIRS)::values : size::values;
        units = Units.of(coded.rows(), key, sizes, groups(coded, design, cluster.isEmpty() && set.isEmpty()));
    }

    /** Returns why a sample cannot be resampled, as a sentence. */
    public static Optional<String> obstacle(Coded coded) {
        if (coded.rows().isDistributed()) {
            return Optional.of("Resampling needs the data on one machine, and these are on a cluster.");
        }
        if (coded.variables().get(Vocabulary.AT_RISK).isPresent()) {
            return Optional.of("The numbers at risk in each interval do not say which subjects they share, so subjects"
                    + " cannot be resampled.");
        }
        if (coded.clusters() != null && coded.known() != null && coded.known().isPrevalence()) {
            return Optional.of(
                    "Resampling clusters would change the share of cases, which the known prevalence fixes.");
        }
        if (coded.clusters() != null && coded.clusters().units().contains(1L)) {
            return Optional.of(
                    "A sampling stratum with one unit would be the same in every resample, and so add nothing"
                            + " to the variance. Merge it with a similar stratum.");
        }
        boolean cells = coded.layout() == Shape.Layout.PERSON_TIME
                && coded.variables().get(Vocabulary.CLUSTER).isEmpty();
        return cells && coded.clusters() != null
                ? Optional.of("Weighted cells of person-time do not say which units were sampled.")
                : Optional.empty();
    }

    /** Lists the units of a sample that has no {@link #obstacle}. */
    public static Resampler of(Coded coded, Design design, boolean countedPairs) {
        return new Resampler(coded, design, countedPairs);
    }

    private static Values groups(Coded coded, Design design, boolean subjectsAreUnits) {
        if (coded.clusters() != null) {
            return coded.clusters().stratum()::values;
        }
        Variables variables = coded.variables();
        // Sampling fractions are chances of selection, so under them the number of cases is not fixed.
        boolean fractions = coded.known() != null && !coded.known().isPrevalence();
        Optional<Variable> margin = switch (design.sampling()) {
            case OUTCOME -> fractions ? Optional.empty() : variables.get(Vocabulary.OUTCOME);
            case EXPOSURE -> variables.get(Vocabulary.EXPOSURE);
            default -> Optional.empty();
        };
        Variable fixed = margin.filter(variable -> subjectsAreUnits && variable.hasLevels())
                .orElse(null);
        Variable strata = variables.strata();
        int[] samplingStratum = variables.samplingStratum();
        return batch -> IntStream.range(0, batch.size())
                .mapToDouble(i -> {
                    int stratum = strata == null ? 0 : samplingStratum[(int) strata.values(batch)[i]];
                    return fixed == null
                            ? stratum
                            : (double) stratum * fixed.levels().size() + fixed.values(batch)[i];
                })
                .toArray();
    }

    /** Returns one bootstrap sample. The caller closes its rows. */
    public Coded draw(SplittableRandom random) {
        ClusterDesign clusters = coded.clusters();
        double[] times = method == Method.POISSON ? units.drawPoisson(random) : units.draw(random, clusters);
        Values drawn = units.lookUp(key, times);
        Variables variables = coded.variables();
        if (clusters != null) {
            return reweighted(drawn, clusters);
        }
        if (method == Method.COUNT) {
            return coded.recounted(counted, drawn);
        }
        int column = size.column();
        Mapping mapping = method == Method.COPY
                ? new Copies(drawn, identifiers(variables), (int)
                        Arrays.stream(times).max().orElse(1))
                : batch -> batch.withColumn(column, drawn.of(batch));
        return coded.with(coded.rows().map(mapping), variables, null);
    }

    private static int[] identifiers(Variables variables) {
        return Stream.of(
                        variables.get(Vocabulary.SETS),
                        Optional.ofNullable(variables.sets()),
                        variables.get(Vocabulary.ID))
                .flatMap(Optional::stream)
                .mapToInt(Variable::column)
                .distinct()
                .toArray();
    }

    private Coded reweighted(Values drawn, ClusterDesign clusters) {
        Variable count = size;
        boolean ofSubjects = method == Method.COUNT;
        return coded.reweighted(batch -> {
            double[] factors = drawn.of(batch);
            for (int i = 0; i < factors.length; i++) {
                long n = clusters.units().get((int) clusters.stratum().values(batch)[i]);
                factors[i] *= n / (n - 1.0) / (ofSubjects ? count.values(batch)[i] : 1);
            }
            return factors;
        });
    }

    /** Repeats each row, and gives each copy of a set or a subject an identifier of its own. */
    private record Copies(Values times, int[] identifiers, int most) implements Mapping {
        @Override
        public Batch apply(Batch batch) {
            double[] copies = times.of(batch);
            int total = (int) Arrays.stream(copies).sum();
            int[] positions = new int[total];
            int[] copy = new int[total];
            for (int i = 0, at = 0; i < copies.length; i++) {
                for (int c = 0; c < copies[i]; c++, at++) {
                    positions[at] = i;
                    copy[at] = c;
                }
            }
            Batch repeated = batch.select(positions, total);
            for (int column : identifiers) {
                double[] old = repeated.column(column);
                repeated = repeated.withColumn(
                        column,
                        IntStream.range(0, total)
                                .mapToDouble(i -> old[i] * most + copy[i])
                                .toArray());
            }
            return repeated;
        }
    }

    /**
     * The unit that each row belongs to: that of an identifier, or else the row of the source. Where such a row counts
     * both cases and non-cases, they are different subjects.
     */
    private record RowKey(@Nullable Variable unit, @Nullable Variable outcome) implements Values {
        @Override
        public double[] of(Batch batch) {
            return unit != null
                    ? unit.values(batch)
                    : IntStream.range(0, batch.size())
                            .mapToDouble(i -> 2.0 * batch.row(i) + (outcome == null ? 0 : outcome.values(batch)[i]))
                            .toArray();
        }
    }
}
