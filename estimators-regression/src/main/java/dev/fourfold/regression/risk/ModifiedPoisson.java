package dev.fourfold.regression.risk;

import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.Families;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.Optional;

/**
 * Poisson regression of a yes/no outcome: ln risk = α(stratum) + β·exposure + γ·covariates, with exp(β) the risk ratio
 * and the sandwich variance HC0 (Zou 2004, Am J Epidemiol 159:702-706). A difference compares its mean predicted risks.
 *
 * <p>Needs a design that shows risks or prevalences, and a sample large enough for the sandwich. It has no boundary,
 * but may predict risks above 1. Where a group has no cases the sandwich fails, and the ratio's one finite limit inverts
 * the score test of the Poisson likelihood, whose variance is too large (McNutt et al. 2003, Am J Epidemiol 157:940-943).
 */
public final class ModifiedPoisson implements Estimator {
    private static final String NAME = "modified-poisson";

    @Override
    public Description describe() {
        return LogLink.describe(NAME, "Poisson regression with a robust variance")
                .citing("Zou 2004, Am J Epidemiol 159:702-706")
                .withOption("variance", "robust")
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Optional<String> obstacle =
                LogLink.obstacle(request).or(() -> Margins.of(request).tooMany());
        if (obstacle.isPresent()) {
            return Assessment.declined(obstacle.get());
        }
        Margins margins = Margins.of(request);
        if (margins.areCostly() && margins.areManyAndSmall()) {
            return Assessment.onRequest("It is valid, but slow with " + Words.grouped(margins.strata()) + " strata.");
        }
        return Verdicts.valid(
                request,
                Standardization.RANK - 10,
                "The sample shows each subject's outcome, and the robust variance allows for its not being Poisson.");
    }

    @Override
    public Findings estimate(Request request) {
        OutcomeModel model = OutcomeModel.of(request, Families.POISSON);
        Findings.Builder findings = LogLink.estimate(request, NAME, model);
        HighestRisk.warning(NAME, model).ifPresent(findings::add);
        return findings.build();
    }
}
