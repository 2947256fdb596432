package dev.fourfold.regression.survey;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.ExposureChange;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.variance.SamplingUnits;

/**
 * A weighted proportion or mean, Σwy/Σw, with its linearized variance v. The limits of a proportion p are Clopper and
 * Pearson's for an effective sample size of p(1 − p)/v × (t(n − 1)/t(d))², where n is the number of subjects and d the
 * design's degrees of freedom (Korn and Graubard 1998, Surv Methodol 24:193-201). Those of a mean or a difference are Student's.
 *
 * <p>It adjusts for nothing. Without weights or clusters it runs only when named, and gives Clopper and Pearson's limits.
 */
public final class Linearized implements Estimator {
    private static final String NAME = "linearized";
    private static final int BEHIND_MODELS = Assessment.PREFERRED - 30;

    /** A variance under this share of a simple random sample's is zero, with the rounding of centred totals. */
    private static final double NO_VARIANCE = 1e-10;

    @Override
    public Description describe() {
        return Description.of(NAME, "weighting, with a linearized variance and Korn-Graubard limits for a proportion")
                .citing("Korn and Graubard 1998, Surv Methodol 24:193-201")
                .estimates(Measure.RISK, Measure.PREVALENCE, Measure.MEAN)
                .estimates(Measure.RISK_DIFFERENCE, Measure.PREVALENCE_DIFFERENCE)
                .from(Shape.TABLE, new Shape(Shape.Layout.MEASUREMENTS, Shape.Adjustment.NONE))
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        if (request.measure().equals(Measure.MEAN) == request.sample().outcome().hasLevels()) {
            return Assessment.declined(
                    "A mean needs an outcome that is a number, and a proportion one that is yes or no.");
        }
        if (isDifference(request) && request.sample().exposure().isEmpty()) {
            return Assessment.declined(Verdicts.NO_EXPOSURE);
        }
        // A model gives the same difference together with its test, unless a group has no cases, or only cases.
        int rank = isDifference(request) ? BEHIND_MODELS : Assessment.PREFERRED;
        if (Verdicts.isSurvey(request)) {
            return Assessment.suitable(rank, "It allows for the weights, clusters and strata of the sampling.");
        }
        return request.settings().estimators().contains(NAME)
                ? Assessment.onRequest("With no weights or clusters, it takes each subject for a sampling unit.")
                : Assessment.declined("There are no weights or clusters to allow for.");
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        GroupMeans means = GroupMeans.of(sample);
        if (isDifference(request)) {
            return differences(request, means, SamplingUnits.of(sample).covariance(sample.rows(), means));
        }
        double[] stdErrors = SamplingUnits.of(sample).stdErrors(sample.rows(), means);
        Findings.Builder findings = Findings.builder();
        sample.exposure().ifPresent(exposure -> {
            for (int k = 0; k < means.all(); k++) {
                int level = exposure.kind() == Variable.Kind.BINARY ? 1 - k : k;
                add(request, exposure.group(level), means, level, stdErrors[level], findings);
            }
        });
        if (request.design().identifies(Distribution.OUTCOME_MARGIN)) {
            add(request, Estimate.ALL, means, means.all(), stdErrors[means.all()], findings);
        }
        return findings.build();
    }

    private static boolean isDifference(Request request) {
        return request.measure().scale() == Measure.Scale.DIFFERENCE;
    }

    private static Findings differences(Request request, GroupMeans means, double[][] covariance) {
        Findings.Builder findings = Findings.builder();
        for (ExposureChange change : ExposureChange.of(request)) {
            int a = (int) change.to();
            int b = (int) change.from();
            double variance = covariance[a][a] + covariance[b][b] - 2 * covariance[a][b];
            if (means.subjects(a) == 0 || means.subjects(b) == 0 || !(variance > 0)) {
                throw new DeclinedException("The difference for " + change.term()
                        + " has no variance: a group is empty," + " or the outcome does not vary within the groups.");
            }
            Estimate wald = request.wald(change.term(), means.mean(a) - means.mean(b), Math.sqrt(variance));
            findings.add(wald.withLimits(Math.max(-1, wald.lower()), Math.min(1, wald.upper())));
            if (covariance[a][a] == 0 || covariance[b][b] == 0) {
                findings.warn(
                        Warning.SMALL_COUNTS,
                        "A group adds nothing to the variance of the difference for " + change.term()
                                + ", as one with no cases does not, so the limits are too narrow.");
            }
        }
        return findings.build();
    }

    private static void add(
            Request request, String term, GroupMeans means, int group, double stdError, Findings.Builder findings) {
        double subjects = means.subjects(group);
        double mean = means.mean(group);
        if (subjects == 0) {
            return;
        }
        boolean proportion = request.measure().scale() == Measure.Scale.PROPORTION;
        boolean unanimous = proportion && (mean == 0 || mean == 1);
        double simple = (proportion ? mean * (1 - mean) : NO_VARIANCE * mean * mean) / subjects;
        if (!unanimous && !(stdError * stdError > NO_VARIANCE * simple)) {
            findings.add(request.estimate(term, mean))
                    .warn(
                            "no-limit",
                            "The " + request.measure().label() + " of " + term + " has no limits, since it does"
                                    + " not vary between the sampling units. Its subjects may all be in one cluster.");
        } else if (proportion) {
            // With no cases, or none but cases, the variance says nothing, and the subjects stand for the effective
            // size.
            double effective = unanimous ? subjects : mean * (1 - mean) / (stdError * stdError);
            findings.add(kornGraubard(request, term, mean, effective, subjects).withStdError(stdError));
        } else {
            findings.add(request.wald(term, mean, stdError));
        }
    }

    private static Estimate kornGraubard(Request request, String term, double p, double effective, double subjects) {
        double level = request.level();
        double ratio = subjects < 2
                ? 1
                : Tails.critical(level, subjects - 1) / Tails.critical(level, request.degreesOfFreedom());
        // A group smaller than the number of clusters must not gain precision from the adjustment.
        double size = effective * Math.min(1, ratio * ratio);
        double cases = size * p;
        double others = size - cases;
        double tail = (1 - level) / 2;
        Estimate estimate = request.estimate(term, p)
                .withLimits(
                        p == 0 ? 0 : Tails.betaLower(tail, cases, others + 1),
                        p == 1 ? 1 : Tails.betaUpper(tail, cases + 1, others));
        double tested = request.nullValue();
        if (Double.isNaN(tested)) {
            return estimate;
        }
        double atLeast = p == 0 ? 1 : Tails.betaBelow(tested, cases, others + 1);
        double atMost = p == 1 ? 1 : Tails.betaAbove(tested, cases + 1, others);
        return estimate.withPValue(Math.min(1, 2 * Math.min(atLeast, atMost)), tested);
    }
}
