package org.example.instrument;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.glm.FittedModel;
import dev.fourfold.regression.glm.Regression;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.List;

/**
 * The risk difference a/b, where a and b are the instrument's least-squares effects on the outcome and on the exposure,
 * given the adjustment. With one instrument that is two-stage least squares. The instrument must affect the outcome
 * through the exposure alone, and share no cause with it.
 */
public final class InstrumentalVariable implements Estimator {
    /** The column. It becomes the flag {@code --instrument}, and a key in study files. */
    public static final Statement INSTRUMENT =
            Statement.role("instrument", Role.NUMBER, "What affects the outcome only through the exposure.");

    @Override
    public Description describe() {
        return Description.of("instrumental-variable", "two-stage least squares, with a sandwich variance")
                .citing("Angrist, Imbens and Rubin 1996, JASA 91:444-455")
                .estimates(Measure.RISK_DIFFERENCE)
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES)
                .requiring(INSTRUMENT)
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER);
    }

    @Override
    public Assessment assess(Request request) {
        return request.sample().exposure().isPresent()
                ? Assessment.suitable(0, "An instrument is named.")
                : Assessment.declined("It needs an exposure.");
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Variable exposure = sample.exposure().orElseThrow();
        Variable instrument = sample.role(INSTRUMENT).get(0);
        Regression onInstrument = Regression.of(sample).withAdjustment().withTerm(instrument);
        FittedModel first = onInstrument.linear(Regression.valuesOf(exposure));
        FittedModel reduced = onInstrument.linear(Regression.valuesOf(sample.outcome()));
        int z = first.terms().indexOf(instrument.name());
        SamplingUnits units = SamplingUnits.of(sample);
        double b = z < 0 ? 0 : first.coefficients()[z];
        if (b == 0 || b * b < 10 * units.covariance(sample.rows(), first.influence())[z][z]) {
            throw new DeclinedException("The instrument is weak: its F statistic for the exposure is under 10.");
        }
        double effect = reduced.coefficients()[z] / b;
        Influence influence = Influence.of(1, batch -> {
            double[] values = reduced.influence(batch)[z];
            double[] ofB = first.influence(batch)[z];
            Arrays.setAll(values, i -> (values[i] - effect * ofB[i]) / b);
            return new double[][] {values};
        });
        String term = exposure.term(1 - exposure.reference());
        return Findings.of(List.of(request.wald(term, effect, units.stdErrors(sample.rows(), influence)[0])));
    }
}
