package dev.fourfold.cohort.standardized;

import dev.fourfold.cohort.partial.BaselineHazard;
import dev.fourfold.cohort.partial.LogLinearRisk;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.solver.Solution;
import java.util.Arrays;

/**
 * Cox's model of one kind of event, with its baseline hazard summed between knots. A <em>cell</em> is the interval that
 * ends at one knot in one stratum, numbered stratum &times; knots + knot.
 */
final class CauseModel {
    final RiskSets riskSets;
    final PartialLikelihood likelihood;
    final Solution solution;
    final BaselineHazard baseline;

    /** The cell of each slot, or -1 after the last knot. */
    final int[] cellOf;

    /** For each cell, the slot after the last of its own or of any cell before it. */
    final int[] endSlot;

    /** The baseline hazard of each cell. */
    final double[] hazard;

    /** Its derivatives with respect to the coefficients, for each cell in turn. */
    final double[] slopes;

    CauseModel(RiskSets riskSets, ModelMatrix matrix, boolean efron, Knots knots, int strata) {
        this.riskSets = riskSets;
        likelihood = new PartialLikelihood(riskSets, new LogLinearRisk(matrix), efron);
        solution = likelihood.fit();
        ModelReport.requireMaximum("cox", solution);
        baseline = new BaselineHazard(likelihood, solution.point());
        cellOf = new int[riskSets.size()];
        endSlot = new int[strata * knots.size()];
        hazard = new double[endSlot.length];
        slopes = new double[endSlot.length * matrix.size()];
        for (int k = 0; k < cellOf.length; k++) {
            int knot = knots.firstCovering(riskSets.time(k));
            int cell = knot < knots.size() ? (int) riskSets.stratum(k) * knots.size() + knot : -1;
            cellOf[k] = cell;
            if (cell >= 0) {
                endSlot[cell] = k + 1;
                hazard[cell] += baseline.step(k);
                for (int j = 0; j < matrix.size(); j++) {
                    slopes[cell * matrix.size() + j] += baseline.slope(k, j);
                }
            }
        }
        Arrays.setAll(endSlot, cell -> Math.max(endSlot[cell], cell == 0 ? 0 : endSlot[cell - 1]));
    }
}
