package dev.fourfold.diagnostics.accuracy;

import dev.fourfold.classical.proportions.Binomial;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.diagnostics.support.PerStratum;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.Optional;

/**
 * Predictive values and accuracy where the prevalence P, or the sampling fractions, are known from outside the sample.
 *
 * <p>The odds of disease after a result are the prior odds times its likelihood ratio, so the ratio's score limits
 * carry over to the predictive value; see {@link SourceOdds}. They keep their width where the sensitivity or the
 * specificity is 1. Accuracy is P Se + (1 - P) Sp, and its limits join the score limits of those independent parts by
 * squaring and adding (Zou, Huang and Zhang 2009, Comput Stat Data Anal 53:1080-1085).
 *
 * <p>Needs independent subjects, and cases and non-cases like those of the population that P describes. What is known
 * is taken as exact.
 */
public final class BayesAccuracy extends AccuracyEstimator {
    /** Creates the provider. */
    public BayesAccuracy() {}

    @Override
    public Description describe() {
        return Description.of("bayes", "Bayes' theorem, with score limits from the sampled cases and non-cases")
                .citing(
                        "Koopman 1984, Biometrics 40:513-517; Zou, Huang and Zhang 2009, Comput Stat Data Anal 53:1080-1085")
                .estimates(Measure.PPV, Measure.NPV, Measure.ACCURACY)
                .from(PerStratum.shapes(Shape.Layout.TEST))
                .correctingFor(Sampling.OUTCOME)
                .asAsymmetric()
                .asDefault();
    }

    @Override
    Optional<String> lack(Request request, TestTable table) {
        if (request.sample().lift().isEmpty()) {
            throw new DeclinedException(
                    "It needs " + Vocabulary.PREVALENCE + " or " + Vocabulary.SAMPLING_FRACTIONS + ".");
        }
        if (request.measure().equals(Measure.ACCURACY)) {
            return table.emptyGroup();
        }
        return table.lackForRatio(request.measure().equals(Measure.PPV) ? Measure.LR_POSITIVE : Measure.LR_NEGATIVE);
    }

    @Override
    Assessment assess(Request request, List<TestTable> tables) {
        return Assessment.suitable(
                Assessment.PREFERRED,
                "The share of cases is known from outside, and the limits come from the sample as drawn.");
    }

    @Override
    Estimate estimate(Request request, TestTable table, Findings.Builder findings) {
        Lift lift = request.sample().lift().orElseThrow();
        findings.note("Predictive values and accuracy are for a population with the "
                + (lift.fromPrevalence()
                        ? "given prevalence, which is"
                        : "prevalence implied by the sampling fractions, which are")
                + " taken as exact. Their limits come from the subjects who were sampled.");
        double level = request.level();
        double nullOdds = request.nullValue() / (1 - request.nullValue());
        if (request.measure().equals(Measure.PPV)) {
            SourceOdds odds = new SourceOdds(lift, table.stratum(), table.truePositives(), table.falsePositives());
            return withLimits(request, table, odds.probability(level))
                    .withPValue(odds.pValue(nullOdds), request.nullValue());
        }
        if (request.measure().equals(Measure.NPV)) {
            SourceOdds odds = new SourceOdds(lift, table.stratum(), table.falseNegatives(), table.trueNegatives());
            return withLimits(request, table, odds.complement(level))
                    .withPValue(odds.pValue(1 / nullOdds), request.nullValue());
        }
        return withLimits(request, table, accuracy(table, prevalence(lift, table, level), level));
    }

    /** A prevalence is given for a whole sampling stratum. For a part of one, it is an estimate. */
    private static Interval prevalence(Lift lift, TestTable table, double level) {
        int s = table.stratum();
        Interval limits = new SourceOdds(lift, s, table.cases(), table.nonCases()).probability(level);
        boolean given = lift.fromPrevalence()
                && table.cases() == lift.sampledCases(s)
                && table.nonCases() == lift.sampledControls(s);
        return given ? new Interval(limits.value(), limits.value(), limits.value()) : limits;
    }

    private static Interval accuracy(TestTable table, Interval prevalence, double level) {
        Interval se = table.share(Measure.SENSITIVITY).limits(Binomial.WILSON, level);
        Interval sp = table.share(Measure.SPECIFICITY).limits(Binomial.WILSON, level);
        double p = prevalence.value();
        double value = sp.value() + p * (se.value() - sp.value());
        double atLower = (prevalence.lower() - p) * (se.value() - sp.value());
        double atUpper = (prevalence.upper() - p) * (se.value() - sp.value());
        double down =
                norm(p * (se.value() - se.lower()), (1 - p) * (sp.value() - sp.lower()), Math.min(atLower, atUpper));
        double up =
                norm(p * (se.upper() - se.value()), (1 - p) * (sp.upper() - sp.value()), Math.max(atLower, atUpper));
        return new Interval(value, Math.max(0, value - down), Math.min(1, value + up));
    }

    private static double norm(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }
}
