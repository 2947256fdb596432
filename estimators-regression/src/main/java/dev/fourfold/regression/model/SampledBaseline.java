package dev.fourfold.regression.model;

import dev.fourfold.design.Sampling;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.Optional;

/**
 * What sampling on a logistic model's response does to it: each sampling stratum's intercept moves by the log of the
 * ratio of its two sampling fractions (Prentice and Pyke 1979, Biometrika 66:403-411).
 *
 * <p>Known fractions are taken as probabilities of selection, so undoing the shift leaves the variances alone. A known
 * prevalence also removes the uncertainty about the share of cases, which is 1/cases + 1/controls in each intercept
 * (Scott and Wild 1997, Biometrika 84:57-71).
 */
public final class SampledBaseline implements Baseline {
    private final ModelMatrix matrix;
    private final Lift lift;
    private final int reference;

    /** Clusters may hide the uncertainty about the share of cases already, so under them nothing is taken off for it. */
    private final boolean independent;

    private SampledBaseline(ModelMatrix matrix, Lift lift, int reference, boolean independent) {
        this.independent = independent;
        this.matrix = matrix;
        this.lift = lift;
        this.reference = reference;
    }

    /** Returns the baseline of a model of the outcome. */
    public static Baseline ofOutcome(Sample sample, ModelMatrix matrix) {
        int reference = sample.strata().map(Variable::reference).orElse(0);
        return sample.lift()
                .<Baseline>map(lift -> new SampledBaseline(
                        matrix, lift, reference, sample.cluster().isEmpty()))
                .orElseGet(() -> shiftedBy(Sampling.OUTCOME, sample, matrix));
    }

    /** Returns the baseline of a model whose response is the margin that this kind of sampling fixes. */
    public static Baseline shiftedBy(Sampling sampling, Sample sample, ModelMatrix matrix) {
        if (sample.design().sampling() != sampling) {
            return Baseline.AS_FITTED;
        }
        boolean withinStrata = !sample.design().samplingStrata().isEmpty();
        return column -> withinStrata ? !matrix.termOf(column).isBaseline() : column > 0;
    }

    /** Returns a sentence on how to read the intercept of a model of the outcome, where it needs one. */
    public static Optional<String> note(Sample sample) {
        if (sample.design().sampling() != Sampling.OUTCOME) {
            return Optional.empty();
        }
        String which = sample.design().samplingStrata().isEmpty() ? "intercept" : "intercept and stratum effects";
        return Optional.of(sample.lift()
                .map(lift ->
                        "The " + (lift.fromPrevalence() ? "known prevalence corrects" : "sampling fractions correct")
                                + " the " + which + " of the model of the outcome, so it predicts risks.")
                .orElse("Sampling on the outcome has shifted the " + which
                        + " of the model of the outcome, so it predicts no risks."));
    }

    @Override
    public boolean isIdentified(int column) {
        return Double.isFinite(correction(column));
    }

    @Override
    public double correction(int column) {
        if (!matrix.termOf(column).isBaseline()) {
            return 0;
        }
        return column == 0 ? shift(reference) : shift(stratumOf(column)) - shift(reference);
    }

    private double shift(int stratum) {
        double shift = Math.log(lift.caseWeight(stratum) / lift.controlWeight(stratum));
        return Double.isFinite(shift) ? shift : Double.NaN;
    }

    @Override
    public double covarianceChange(int column, int other) {
        if (!lift.fromPrevalence()
                || !independent
                || !matrix.termOf(column).isBaseline()
                || !matrix.termOf(other).isBaseline()) {
            return 0;
        }
        // A stratum's effect is its intercept less that of the reference stratum.
        return column == 0
                ? changeWith(reference, other)
                : changeWith(stratumOf(column), other) - changeWith(reference, other);
    }

    private double changeWith(int stratum, int column) {
        return column == 0
                ? change(stratum, reference)
                : change(stratum, stratumOf(column)) - change(stratum, reference);
    }

    /** Returns the change in the covariance of two strata's intercepts. */
    private double change(int stratum, int other) {
        if (lift.samplingStratum(stratum) != lift.samplingStratum(other)) {
            return 0;
        }
        double change = -1 / (double) lift.sampledCases(stratum) - 1 / (double) lift.sampledControls(stratum);
        return Double.isFinite(change) ? change : Double.NaN;
    }

    private int stratumOf(int column) {
        return column <= reference ? column - 1 : column;
    }
}
