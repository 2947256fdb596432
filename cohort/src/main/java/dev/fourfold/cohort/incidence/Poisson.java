package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;

/**
 * Poisson regression, ln(rate) = x'&beta;, with an effect for each stratum and interval (Frome 1983, Biometrics
 * 39:665-674). Cells in matched sets are fitted conditionally on each set's cases.
 *
 * <p>Takes the rate to be constant within each cell. Its limits are large-sample ones.
 */
public final class Poisson implements Estimator {
    private static final String NAME = "poisson";

    @Override
    public Description describe() {
        return ModelOptions.withBoth(Providers.weighted(NAME, "Poisson regression"))
                .citing("Frome 1983, Biometrics 39:665-674")
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .estimates(Measure.RATE_RATIO)
                .from(Shapes.unmatched())
                .from(Shapes.grouped(Shape.Adjustment.SETS, Shape.Adjustment.COVARIATES_IN_SETS))
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        return RateRegression.assess(request);
    }

    @Override
    public Findings estimate(Request request) {
        return new RateRegression(request, NAME, Families.POISSON, glm -> glm.fit(request.sample())).run();
    }
}
