package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.study.Settings;
import dev.fourfold.variance.Influence;
import java.util.Arrays;

/**
 * Cox's partial likelihood, the product over events of r / &Sigma; r in the risk set, for any relative risk r (Prentice
 * and Self 1983, Ann Stat 11:804-813). An evaluation is two passes, each linear in the rows. On a cluster, where a pass
 * costs far more than its arithmetic, it is one if the products of the terms can be summed at every event time.
 *
 * <p>A weight multiplies a subject's part in every sum (Binder 1992, Biometrika 79:139-147). Efron's method then spreads
 * out the tied cases by their number, each with their mean weight.
 */
public final class PartialLikelihood implements Likelihood {
    private static final String TIES = "ties";
    private static final long MOST_SUMS_FOR_ONE_PASS = 2_000_000;

    private final RiskSets riskSets;
    private final RelativeRisk model;
    private final int[] tie;
    private final int ties;
    private final double[] ones;
    /** Whether the risk sets' sums take less room as lists of their changes. */
    private final boolean listed;

    /**
     * Creates the likelihood, with Efron's or Breslow's approximation for ties.
     *
     * @throws DeclinedException if there are no events, or too many sums to hold
     */
    public PartialLikelihood(RiskSets riskSets, RelativeRisk model, boolean efron) {
        riskSets.requireEventsAndRoom(model.size() + 1);
        this.riskSets = riskSets;
        this.model = model;
        tie = new int[riskSets.size()];
        int found = 0;
        for (int k = 0; k < tie.length; k++) {
            tie[k] = efron && riskSets.cases(k) > 1 ? found++ : -1;
        }
        ties = found;
        ones = new double[tie.length];
        Arrays.fill(ones, 1);
        listed = model.size() >= RiskSums.MANY_TERMS
                && 2 * NonZeros.of(riskSets.rows(), model) < (long) tie.length * model.size();
    }

    /** Declares {@code ties=efron|breslow}. */
    public static Description withTies(Description description) {
        return description.withOption(TIES, "efron", "breslow");
    }

    /** Returns whether the settings leave ties to Efron's method. */
    public static boolean wantsEfron(Settings settings) {
        return !"breslow".equalsIgnoreCase(settings.options().get(TIES));
    }

    public RiskSets riskSets() {
        return riskSets;
    }

    HazardSteps steps(double[] coefficients) {
        return steps(coefficients, model.size() + 1);
    }

    private HazardSteps steps(double[] coefficients, int width) {
        ModelState state = new ModelState(model, coefficients, riskSets, tie, ties, width);
        return new HazardSteps(riskSets, state, RiskSums.of(riskSets.rows(), state, listed && !state.keepsProducts()));
    }

    @Override
    public Evaluation at(double[] coefficients) {
        int withProducts = (model.size() + 1) * (model.size() + 2) / 2;
        boolean onePass = riskSets.rows().isDistributed()
                && model.isLogLinear()
                && (long) withProducts * (tie.length + ties) <= MOST_SUMS_FOR_ONE_PASS;
        HazardSteps steps = onePass ? steps(coefficients, withProducts) : steps(coefficients);
        if (!Double.isFinite(steps.logLikelihood)) {
            return Evaluation.INFEASIBLE;
        }
        if (onePass) {
            return steps.evaluation(ones);
        }
        Derivatives derivatives = Derivatives.of(riskSets.rows(), steps, ones);
        Evaluation value = Evaluation.of(steps.logLikelihood, derivatives.score(0), derivatives.information(0));
        return model.isLogLinear() ? value : value.withCurvature(derivatives.observed());
    }

    @Override
    public double negligibleInformation() {
        return 1e-11 * riskSets.totalEvents();
    }

    /** Maximizes the likelihood, starting where every relative risk is 1. */
    public Solution fit() {
        return Newton.withDefaults().maximize(this, new double[model.size()]);
    }

    /** Returns each subject's score, before its count and weight, for passes over {@link RiskSets#rows()}. */
    public Influence scores(double[] coefficients) {
        return new ScoreResiduals(steps(coefficients), ones);
    }
}
