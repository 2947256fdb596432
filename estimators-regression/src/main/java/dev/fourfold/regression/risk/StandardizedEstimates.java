package dev.fourfold.regression.risk;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ExposureChange;
import dev.fourfold.regression.model.FormulaRemarks;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Wald;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Link;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The measures that follow from a model's {@link StandardizedMeans}, with limits by the delta method. */
final class StandardizedEstimates {
    /** A risk this near 0 or 1 is on its way there. */
    private static final double DEGENERATE = 1e-11;

    private final Request request;
    private final StandardizedMeans fit;
    private final Wald wald;
    private final boolean areRisks;

    private StandardizedEstimates(Request request, StandardizedMeans fit, Wald wald) {
        this.request = request;
        this.fit = fit;
        this.wald = wald;
        areRisks = fit.scenarios.link() != Link.IDENTITY;
    }

    /** Returns the estimates of the requested measure, with notes on what they mean. */
    static Findings of(Request request, String estimator, OutcomeModel model, ModelReport report) {
        return new StandardizedEstimates(request, StandardizedMeans.of(request, model, report), report.wald())
                .findings(estimator);
    }

    private Findings findings(String estimator) {
        Findings.Builder findings = Findings.builder().add(fit.target.remarks());
        Optional<Variable> exposure = request.sample().exposure();
        switch (request.measure().scale()) {
            case PROPORTION, AMOUNT -> ofGroups().forEach(findings::add);
            case EXCESS -> findings.add(fraction(exposure.orElseThrow()));
            default -> ExposureChange.of(request).forEach(change -> findings.add(change.describe(contrast(change))));
        }
        if (Target.isCasesOnly(request.design())) {
            return findings.note("The population attributable fraction is Miettinen's: 1 less the mean over the cases"
                            + " of 1/OR, with each case's adjusted odds ratio.")
                    .build();
        }
        if (!request.sample().role(Vocabulary.FORM).isEmpty()) {
            FormulaRemarks.valuesOutsideData(request).ifPresent(findings::add);
        }
        String shift = fit.scenarios.shifts()
                ? ", comparing everyone's " + exposure.orElseThrow().name() + " raised by "
                        + Words.about(fit.scenarios.values().get(0)) + " with its observed value"
                : "";
        boolean modified = StandardizedMeans.isModified(fit.scenarios.matrix());
        return findings.note("Predicted " + (areRisks ? "risks" : "means") + " of " + estimator + " are averaged over "
                        + fit.target.words() + shift
                        + (modified ? ", and so over the values of the modifiers too." : "."))
                .build();
    }

    private List<Estimate> ofGroups() {
        List<Estimate> groups = new ArrayList<>();
        request.sample().exposure().ifPresent(exposure -> {
            for (int level = 0; level < exposure.levels().size(); level++) {
                groups.add(ofGroup(exposure.group(level), fit.scenarios.of(level)));
            }
            if (exposure.kind() == Variable.Kind.BINARY) {
                Collections.reverse(groups);
            }
        });
        if (request.design().identifies(Distribution.JOINT)) {
            groups.add(
                    Double.isNaN(fit.target.knownRisk())
                            ? ofGroup(Estimate.ALL, Scenarios.OBSERVED)
                            : request.estimate(Estimate.ALL, fit.target.knownRisk()));
        }
        return groups;
    }

    /** The limits of a risk are on the logit scale, which keeps them between 0 and 1. */
    private Estimate ofGroup(String term, int scenario) {
        double mean = mean(scenario);
        double stdError = fit.stdError(scenario);
        return areRisks ? request.waldOnLogit(term, mean, stdError) : plain(term, mean, stdError);
    }

    private Estimate plain(String term, double value, double stdError) {
        Interval limits = wald.interval(value, stdError);
        return request.estimate(term, value)
                .withLimits(limits.lower(), limits.upper())
                .withStdError(stdError)
                .withPValue(wald.pValue(value - request.nullValue(), stdError), request.nullValue());
    }

    private Estimate contrast(ExposureChange change) {
        int index = fit.scenarios.of(change.to());
        int reference = fit.scenarios.of(change.from());
        if (request.measure().scale() == Measure.Scale.RATIO) {
            return request.wald(
                    change.term(),
                    mean(index) / mean(reference),
                    fit.stdError(index, 1 / mean(index), reference, -1 / mean(reference)));
        }
        Estimate difference =
                plain(change.term(), mean(index) - mean(reference), fit.stdError(index, 1, reference, -1));
        return areRisks
                ? difference.withLimits(Math.max(-1, difference.lower()), Math.min(1, difference.upper()))
                : difference;
    }

    /** The limits are those of ln(1 - fraction). */
    private Estimate fraction(Variable exposure) {
        int unexposed = fit.scenarios.of(exposure.reference());
        double observed = fit.means[Scenarios.OBSERVED];
        double remaining = fit.means[unexposed] / observed;
        if (!(remaining > DEGENERATE)) {
            throw degenerate();
        }
        double logError = fit.stdError(unexposed, 1 / fit.means[unexposed], Scenarios.OBSERVED, -1 / observed);
        Interval limits = wald.interval(Math.log(remaining), logError).map(Math::exp);
        String term = exposure.levels().size() == 2 ? exposure.term(1 - exposure.reference()) : exposure.name();
        return request.estimate(term, 1 - remaining)
                .withLimits(1 - limits.upper(), 1 - limits.lower())
                .withStdError(remaining * logError)
                .withPValue(
                        wald.pValue(Math.log(remaining) - Math.log1p(-request.nullValue()), logError),
                        request.nullValue());
    }

    private double mean(int scenario) {
        double mean = fit.means[scenario];
        if (areRisks && !(mean > DEGENERATE && mean < 1 - DEGENERATE)) {
            throw degenerate();
        }
        return mean;
    }

    private static DeclinedException degenerate() {
        return new DeclinedException("A standardized risk is 0, or 1 or more, so the delta method gives it no limits.");
    }
}
