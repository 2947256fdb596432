package dev.fourfold.variance;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Sums the products of the units' total influences, and those totals in each stratum. */
final class UnitSums implements Accumulator<UnitSums> {
    private static final long serialVersionUID = 1;

    /** The running total of a cluster whose rows may come in any batch. */
    private record OpenCluster(int stratum, double[] total) implements Serializable {}

    private final SamplingUnits units;
    private final Influence influence;
    private final double[][] products;
    private final double[][] stratumTotals;
    private final double[] stratumUnits;
    private final HashMap<Double, OpenCluster> open = new HashMap<>();

    UnitSums(SamplingUnits units, Influence influence, int leading) {
        this.units = units;
        this.influence = influence;
        products = new double[influence.size()][];
        Arrays.setAll(products, j -> new double[Math.min(j, leading) + 1]);
        stratumTotals = new double[units.strata == null ? 0 : units.strata.count][0];
        stratumUnits = new double[stratumTotals.length];
    }

    /** Adds a multiple of vv' to a lower triangle, and sets v to zero. The zeros of v cost next to nothing. */
    static void moveProduct(double[] vector, double multiple, double[][] lower) {
        for (int j = vector.length - 1; j >= 0; j--) {
            double scaled = multiple * vector[j];
            if (scaled != 0) {
                double[] row = lower[j];
                int diagonal = Math.min(j, row.length - 1);
                for (int k = 0; k < diagonal; k++) {
                    row[k] += scaled * vector[k];
                }
                row[diagonal] += scaled * vector[j];
            }
            vector[j] = 0;
        }
    }

    @Override
    public void add(Batch batch) {
        Influence.Vectors values = influence.in(batch);
        double[] count = columnOrOnes(batch, units.count);
        double[] weight = columnOrOnes(batch, units.weight);
        int[] stratum = new int[batch.size()];
        UnitStrata strata = units.strata;
        if (strata != null) {
            Arrays.setAll(stratum, i -> strata.grouping.of(batch, i));
            addToStrata(values, stratum, count, weight);
        }
        if (units.cluster < 0) {
            // A row of n subjects has n influences, and not one that is n times as large.
            double[] multiples = new double[batch.size()];
            Arrays.setAll(multiples, i -> inflation(stratum[i]) * count[i] * weight[i] * weight[i]);
            values.addProducts(multiples, products);
        } else {
            addClusters(batch, values, stratum, count, weight);
        }
    }

    private void addToStrata(Influence.Vectors values, int[] stratum, double[] count, double[] weight) {
        for (int i = 0; i < stratum.length; i++) {
            stratumUnits[stratum[i]] += units.cluster < 0 ? count[i] : 0;
            if (count[i] * weight[i] != 0) {
                values.add(i, count[i] * weight[i], stratumTotal(stratum[i]));
            }
        }
    }

    private void addClusters(Batch batch, Influence.Vectors values, int[] stratum, double[] count, double[] weight) {
        double[] scratch = new double[products.length];
        for (int start = 0, end; start < batch.size(); start = end) {
            end = batch.groupEnd(units.cluster, start);
            double[] total = units.adjacent ? scratch : openTotal(batch.column(units.cluster)[start], stratum[start]);
            for (int i = start; i < end; i++) {
                // Scaling a total by √n counts its square once for each of n identical clusters.
                double multiple = weight[i] * (units.countsClusters ? Math.sqrt(count[i]) : count[i]);
                if (multiple != 0) {
                    values.add(i, multiple, total);
                }
            }
            if (units.adjacent) {
                close(stratum[start], total, units.countsClusters ? count[start] : 1);
            }
        }
    }

    private double[] openTotal(double cluster, int stratum) {
        return open.computeIfAbsent(cluster, key -> new OpenCluster(stratum, new double[products.length]))
                .total();
    }

    private void close(int stratum, double[] total, double copies) {
        moveProduct(total, inflation(stratum), products);
        if (units.strata != null) {
            stratumUnits[stratum] += copies;
        }
    }

    private double inflation(int stratum) {
        return units.strata == null ? 1 : units.strata.inflation(stratum);
    }

    private double[] stratumTotal(int stratum) {
        if (stratumTotals[stratum].length == 0) {
            stratumTotals[stratum] = new double[products.length];
        }
        return stratumTotals[stratum];
    }

    private static double[] columnOrOnes(Batch batch, int column) {
        if (column >= 0) {
            return batch.column(column);
        }
        double[] ones = new double[batch.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    @Override
    public void merge(UnitSums other) {
        for (int j = 0; j < products.length; j++) {
            addTo(products[j], other.products[j]);
        }
        for (int h = 0; h < stratumTotals.length; h++) {
            if (other.stratumTotals[h].length > 0) {
                addTo(stratumTotal(h), other.stratumTotals[h]);
            }
        }
        addTo(stratumUnits, other.stratumUnits);
        other.open.forEach((key, cluster) -> addTo(openTotal(key, cluster.stratum()), cluster.total()));
    }

    private static void addTo(double[] sum, double[] more) {
        for (int j = 0; j < more.length; j++) {
            sum[j] += more[j];
        }
    }

    /** Returns the lower triangle of the covariance. It ends the fold. */
    double[][] lowerCovariance() {
        // In the order of their keys, so that the sum does not depend on which machine met which cluster first.
        Map<Double, OpenCluster> ordered = new TreeMap<>(open);
        ordered.values().forEach(cluster -> close(cluster.stratum(), cluster.total(), 1));
        if (units.strata != null) {
            units.strata.centre(products, stratumTotals, stratumUnits);
        }
        for (double[] row : products) {
            // Centring can leave a variance of zero just below it.
            row[row.length - 1] = Math.max(0, row[row.length - 1]);
        }
        return products;
    }
}
