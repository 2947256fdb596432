package dev.fourfold.study;

import java.io.Serializable;
import java.util.List;

/**
 * The units that were drawn independently within each sampling stratum, from which a linearized variance follows. A
 * unit is a {@linkplain Sample#cluster() cluster}, or where there are none a subject: a row then holds as many as its
 * count. Units whose rows were all left out are counted, and contribute a total of zero.
 *
 * @param stratum the number of each row's sampling stratum, from 0; it is 0 throughout where there are none
 * @param units how many units were drawn in each stratum
 * @since 0.2.0
 */
public record ClusterDesign(Variable stratum, List<Long> units) implements Serializable {
    /** Creates a design. */
    public ClusterDesign {
        units = List.copyOf(units);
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
