package dev.fourfold.study.standard;

import dev.fourfold.result.Findings;
import dev.fourfold.study.Standard;

/**
 * What a standard gives each cell. An array is empty where the standard has no such values.
 *
 * @param description the standard in words
 * @param weights the weights, on any scale
 * @param remarks how the strata were lined up
 */
public record StandardValues(
        String description, StandardCells cells, double[] weights, double[] rates, Findings remarks) {
    /** Lines up a standard with the cells. */
    public static StandardValues of(Standard standard, StandardCells cells, double[] sizes) {
        if (standard instanceof Standard.Table table) {
            return StandardTable.lineUp(table, cells);
        }
        return standard.equals(Standard.WHO)
                ? WorldStandard.lineUp(cells)
                : new StandardValues("the study's own population", cells, sizes, new double[0], Findings.NONE);
    }
}
