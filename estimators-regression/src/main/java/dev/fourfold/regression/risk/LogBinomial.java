package dev.fourfold.regression.risk;

import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;

/**
 * Binomial regression with a log link: ln risk = α(stratum) + β·exposure + γ·covariates, by maximum likelihood, with
 * exp(β) the risk ratio (Wacholder 1986, Am J Epidemiol 123:174-184). A difference compares its mean predicted risks.
 *
 * <p>Needs a design that shows risks or prevalences. It declines where the maximum puts a subject's risk at 1, since
 * standard errors do not hold on that boundary.
 */
public final class LogBinomial implements Estimator {
    private static final String NAME = "log-binomial";

    @Override
    public Description describe() {
        return ModelOptions.withBoth(
                LogLink.describe(NAME, "log-binomial regression").citing("Wacholder 1986, Am J Epidemiol 123:174-184"));
    }

    @Override
    public Assessment assess(Request request) {
        return LogLink.obstacle(request)
                .map(Assessment::declined)
                .orElseGet(() -> Verdicts.withStratumEffects(
                        request,
                        0,
                        "The sample shows each subject's outcome, so its log probability can be modelled"
                                + Verdicts.strataClause(request)));
    }

    @Override
    public Findings estimate(Request request) {
        OutcomeModel model = OutcomeModel.of(request, Families.LOG_BINOMIAL);
        if (model.solution().status() == Solution.Status.BOUNDARY) {
            throw new DeclinedException("The log-binomial model did not converge: its likelihood is greatest on the"
                    + " boundary, where a subject's fitted risk is 1 and standard errors do not hold.");
        }
        Findings.Builder findings = LogLink.estimate(request, NAME, model);
        Margins.of(request).biasWarning().ifPresent(findings::add);
        return findings.build();
    }
}
