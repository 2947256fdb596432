package dev.fourfold.study;

import java.io.Serializable;
import java.util.List;

/**
 * The units that were drawn independently within each sampling stratum, from which a linearized variance follows. A
 * unit is a {@linkplain Sample#cluster() cluster}, or where there are none a subject: a row then holds as many as its
 * count. Units whose rows were all left out are counted, and contribute a total of zero.
 *
 * @see Sample#clusterDesign
 * @since 0.2.0
 */
public final class ClusterDesign implements Serializable {
    private static final long serialVersionUID = 1;

    private final Variable stratum;
    private final List<Long> units;

    private ClusterDesign(Variable stratum, List<Long> units) {
        this.stratum = stratum;
        this.units = List.copyOf(units);
    }

    /** Returns the design with this {@link #stratum} for each row, and so many {@link #units} in each stratum. */
    public static ClusterDesign of(Variable stratum, List<Long> units) {
        return new ClusterDesign(stratum, units);
    }

    /** Returns the number of each row's sampling stratum, from 0. It is 0 throughout where there are none. */
    public Variable stratum() {
        return stratum;
    }

    /** Returns how many units were drawn in each stratum. */
    public List<Long> units() {
        return units;
    }

    /** Returns the number of units in all strata. */
    public long totalUnits() {
        return units.stream().mapToLong(Long::longValue).sum();
    }

    /** Returns the units less the strata: the degrees of freedom of Student's t. */
    public long degreesOfFreedom() {
        return totalUnits() - units.size();
    }
}
