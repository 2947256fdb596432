package dev.fourfold.causal.bias;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One value of each bias parameter, and the correction that they make (Lash, Fox and Fink 2009, Applying Quantitative
 * Bias Analysis to Epidemiologic Data). Every stratum has the same values.
 *
 * @param selection none, or each cell's chance of selection
 * @param confounder none, or its risk ratio and its prevalences among the exposed and the unexposed
 */
record Correction(Accuracy exposure, Accuracy outcome, double[] selection, double[] confounder) {
    /** Changes nothing. */
    static final Correction NONE = new Correction(
            new Accuracy(Accuracy.Of.EXPOSURE, new double[0]),
            new Accuracy(Accuracy.Of.OUTCOME, new double[0]),
            new double[0],
            new double[0]);

    /** Returns a table as it would be with no misclassification and no selection. */
    double[] correct(double[] observed) {
        double[] cells = outcome.correct(exposure.correct(observed));
        if (selection.length == 0) {
            return cells;
        }
        double[] source = new double[4];
        Arrays.setAll(source, cell -> cells[cell] / selection[cell]);
        return source;
    }

    /** Returns the risk ratio that the confounder would give if the exposure had no effect. */
    double confounding() {
        return confounder.length == 0 ? 1 : meanRatio(1) / meanRatio(2);
    }

    /** Returns a group's risk over that of its members who lack the confounder. */
    private double meanRatio(int prevalence) {
        return 1 + confounder[prevalence] * (confounder[0] - 1);
    }

    /** Returns, if these values cannot have given the tables, a way to make the error that says so. */
    Optional<Supplier<InputException>> fault(Tables tables) {
        List<double[]> observed = tables.strata();
        for (double[] cells : observed) {
            if (!exposure.fits(cells)) {
                return Optional.of(() -> exposure.impossible(observed));
            }
        }
        for (double[] cells : observed) {
            if (!outcome.fits(exposure.correct(cells))) {
                return Optional.of(() -> outcome.impossible(
                        observed.stream().map(exposure::correct).toList()));
            }
        }
        return confounder.length > 0 && tables.showRisks() ? faultOfConfounder(observed) : Optional.empty();
    }

    /** In each group, neither those with the confounder nor those without it can have a risk over 1. */
    private Optional<Supplier<InputException>> faultOfConfounder(List<double[]> observed) {
        double[] pooled = new double[4];
        for (double[] cells : observed) {
            double[] corrected = correct(cells);
            Arrays.setAll(pooled, cell -> pooled[cell] + corrected[cell]);
        }
        double least = 0;
        double most = Double.POSITIVE_INFINITY;
        for (int g = 0; g < 2; g++) {
            double risk = pooled[2 * g] / (pooled[2 * g] + pooled[2 * g + 1]);
            double prevalence = confounder[1 + g];
            if (prevalence > 0 && prevalence < 1) {
                least = Math.max(least, 1 - (1 - risk) / prevalence);
                most = risk > prevalence ? Math.min(most, (1 - prevalence) / (risk - prevalence)) : most;
            }
        }
        if (!(confounder[0] < least || confounder[0] > most)) {
            return Optional.empty();
        }
        double[] range = {least, most};
        return Optional.of(() -> new InputException(
                Reason.BAD_USAGE,
                "A confounder with a risk ratio of " + Wording.about(confounder[0]) + " and prevalences of "
                        + Wording.about(confounder[1]) + " and " + Wording.about(confounder[2]) + " would give some"
                        + " subjects a risk over 1, and so a negative count of non-cases.",
                "With those prevalences, give a risk ratio over " + Wording.about(range[0])
                        + (Double.isFinite(range[1]) ? " and under " + Wording.about(range[1]) : "") + "."));
    }
}
