package dev.fourfold.variance;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Fold;
import dev.fourfold.data.Rows;
import dev.fourfold.study.ClusterDesign;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Which parts of the data are independent of each other, and so how {@linkplain Influence influence values} make a
 * variance. A unit is a subject or a cluster, and its total t is the sum of weight × influence over its subjects.
 *
 * <ul>
 *   <li>Without strata the covariance is Σtt': the sandwich HC0 (White 1980, Econometrica 48:817-838), or its clustered
 *       form (Liang and Zeger 1986, Biometrika 73:13-22).
 *   <li>For a {@linkplain #drawnWithin survey} it is the sum over the strata of n/(n − 1) Σ(t − mean)(t − mean)', for n
 *       units drawn with replacement (Binder 1983, Int Stat Rev 51:279-292).
 * </ul>
 *
 * <pre>{@code
 * double[][] covariance = SamplingUnits.of(sample).covariance(sample.rows(), influence);
 * }</pre>
 *
 * <p>A column is a position in each batch, as {@link Variable#column} gives. Each method that returns units returns a
 * changed copy.
 *
 * @since 0.2.0
 */
public final class SamplingUnits implements Serializable {
    private static final long serialVersionUID = 1;

    /** The most numbers that an accumulator spends on the totals of clusters, to spare rearranging the rows. */
    private static final double MOST_OPEN_TOTALS = 200_000;

    /** The most numbers in all the accumulators of one pass, unless two are larger. */
    private static final double MOST_NUMBERS = 4_000_000;

    /** Assigns rows to groups. */
    @FunctionalInterface
    public interface Grouping extends Serializable {
        /** Returns the group, from 0, of a batch's row. The rows of a cluster must be in one stratum. */
        int of(Batch batch, int row);
    }

    int count = -1;
    int weight = -1;
    int cluster = -1;
    boolean adjacent;
    boolean countsClusters;

    @Nullable
    UnitStrata strata;

    /** Groups within which each subject's influence is centred, before the totals of a survey's units are taken. */
    private @Nullable UnitStrata postStrata;

    private SamplingUnits() {}

    private SamplingUnits copy() {
        SamplingUnits copy = new SamplingUnits();
        copy.count = count;
        copy.weight = weight;
        copy.cluster = cluster;
        copy.adjacent = adjacent;
        copy.countsClusters = countsClusters;
        copy.strata = strata;
        copy.postStrata = postStrata;
        return copy;
    }

    /** Returns the units of data in which each row is one independent subject. */
    public static SamplingUnits rows() {
        return new SamplingUnits();
    }

    /**
     * Returns a sample's units. With weights or clusters they are those of its {@link ClusterDesign}. Otherwise they are
     * its subjects if episodes name them, or else its matched sets, or else the subjects of its rows.
     */
    public static SamplingUnits of(Sample sample) {
        SamplingUnits subjects = rows().counted(sample.count().column());
        ClusterDesign design = sample.clusterDesign().orElse(null);
        if (design != null) {
            Variable stratum = design.stratum();
            // With no clusters, the episodes into which a row's follow-up was split are still one subject.
            SamplingUnits units = sample.cluster()
                    .map(cluster -> subjects.clustered(cluster.column()))
                    .or(() -> sample.id()
                            .map(id -> subjects.clustered(id.column()).countingClusters()))
                    .orElse(subjects);
            return units.weighted(sample.weight().map(Variable::column).orElse(-1))
                    .drawnWithin(
                            design.units().stream()
                                    .mapToDouble(Long::doubleValue)
                                    .toArray(),
                            (batch, row) -> (int) stratum.values(batch)[row]);
        }
        return sample.id()
                .map(id -> subjects.clustered(id.column()).countingClusters())
                .or(() -> sample.sets().map(sets -> subjects.clustered(sets.column())))
                .orElse(subjects);
    }

    /** Lets each row stand for as many subjects as a column says. Unless they are in a cluster, they are independent. */
    public SamplingUnits counted(int column) {
        SamplingUnits copy = copy();
        copy.count = column;
        return copy;
    }

    /** Multiplies each subject's influence by a column of weights. */
    public SamplingUnits weighted(int column) {
        SamplingUnits copy = copy();
        copy.weight = column;
        return copy;
    }

    /** Makes one unit of the rows that share a value of a column. They may be in any order. */
    public SamplingUnits clustered(int column) {
        SamplingUnits copy = copy();
        copy.cluster = column;
        copy.adjacent = false;
        return copy;
    }

    /** Promises that each cluster's rows are together, as {@link Rows#groupedBy} leaves them, which spares that step. */
    public SamplingUnits adjacent() {
        SamplingUnits copy = copy();
        copy.adjacent = true;
        return copy;
    }

    /** Reads the count as a number of identical, independent clusters, and not of subjects within one cluster. */
    public SamplingUnits countingClusters() {
        SamplingUnits copy = copy();
        copy.countsClusters = true;
        return copy;
    }

    /**
     * Centres the units' totals within groups whose sizes the sampling fixed, such as cases and controls, with no
     * factor n/(n − 1). The units of a {@linkplain #drawnWithin survey} keep their strata and may span the groups, so
     * there each subject is centred instead.
     */
    public SamplingUnits centredWithin(int groups, Grouping grouping) {
        SamplingUnits copy = copy();
        UnitStrata fixed = new UnitStrata(grouping, groups, null);
        if (Double.isFinite(degreesOfFreedom())) {
            copy.postStrata = fixed;
        } else {
            copy.strata = fixed;
        }
        return copy;
    }

    /**
     * Makes these the units of a survey. A unit that was drawn but has no rows has a total of zero, and the only unit
     * of a stratum is centred on the mean of all units.
     *
     * @param drawn how many units were drawn in each stratum, before any row was left out
     */
    public SamplingUnits drawnWithin(double[] drawn, Grouping stratum) {
        SamplingUnits copy = copy();
        copy.strata = new UnitStrata(stratum, drawn.length, drawn.clone());
        return copy;
    }

    /** Returns the column of the clusters, if the units are clusters. */
    public OptionalInt clusterColumn() {
        return cluster < 0 ? OptionalInt.empty() : OptionalInt.of(cluster);
    }

    /** Returns the degrees of freedom of a survey's variance, its units less its strata. Otherwise it is infinite. */
    public double degreesOfFreedom() {
        return strata == null ? Double.POSITIVE_INFINITY : strata.degreesOfFreedom();
    }

    /**
     * Returns the covariance matrix of some estimates, in one pass over the rows. Clusters that are many and not known
     * to be {@link #adjacent} are first brought together.
     */
    public double[][] covariance(Rows rows, Influence influence) {
        double[][] lower = lowerCovariance(rows, influence, influence.size());
        double[][] full = new double[lower.length][lower.length];
        for (int j = 0; j < full.length; j++) {
            for (int k = 0; k <= j; k++) {
                full[j][k] = lower[j][k];
                full[k][j] = lower[j][k];
            }
        }
        return full;
    }

    /**
     * Returns the lower triangle of the same matrix, without the covariances among the later estimates, which may then
     * be thousands. The row of each holds its covariances with the leading estimates, and then its variance.
     *
     * @param leading the number of estimates whose covariances with all the others are wanted
     */
    public double[][] lowerCovariance(Rows rows, Influence influence, int leading) {
        double openTotals = cluster < 0 || adjacent ? 0 : mostClusters() * influence.size();
        if (openTotals > MOST_OPEN_TOTALS) {
            try (Rows grouped = rows.groupedBy(cluster)) {
                return adjacent().lowerCovariance(grouped, influence, leading);
            }
        }
        double numbers = openTotals + influence.size() * (leading + (strata == null ? 0.0 : strata.count));
        int parts = (int) Math.max(2, Math.min(32, MOST_NUMBERS / (1 + numbers)));
        Influence centred = postStrata == null ? influence : new CentredInfluence(rows, influence, this, postStrata);
        return rows.fold(new Pass(this, centred, leading, parts)).lowerCovariance();
    }

    /** Returns the standard error of each estimate. */
    public double[] stdErrors(Rows rows, Influence influence) {
        double[][] covariance = lowerCovariance(rows, influence, influence.size());
        double[] stdErrors = new double[covariance.length];
        Arrays.setAll(stdErrors, j -> Math.sqrt(covariance[j][j]));
        return stdErrors;
    }

    private double mostClusters() {
        return strata == null ? Double.POSITIVE_INFINITY : strata.degreesOfFreedom() + strata.count;
    }

    private record Pass(SamplingUnits units, Influence influence, int leading, int parts) implements Fold<UnitSums> {
        @Override
        public UnitSums start() {
            return new UnitSums(units, influence, leading);
        }
    }
}
