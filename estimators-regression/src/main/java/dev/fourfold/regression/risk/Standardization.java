package dev.fourfold.regression.risk;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.logistic.Logistic;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import java.util.Optional;

/**
 * Model-based standardization: a group's risk is the mean of the risks that the logistic model predicts with everyone
 * put in that group (Lane and Nelder 1982, Biometrics 38:613-621). Ratios and differences compare those means, and the
 * population attributable fraction is 1 - (risk with everyone unexposed)/(risk as observed) (Greenland and Drescher
 * 1993, Biometrics 49:865-872). Limits are by the delta method.
 *
 * <p>Needs a design that identifies risks, a population to average over, and a model that holds at every level of the
 * exposure for every subject. Where a case-control study only assumes a rare outcome, it gives the fraction alone, in
 * Miettinen's form: 1 - the mean over the cases of 1/OR (Bruzzi and others 1985, Am J Epidemiol 122:904-914).
 */
public final class Standardization implements Estimator {
    static final int RANK = Assessment.PREFERRED - 10;
    static final String NAME = "standardization";

    @Override
    public Description describe() {
        return ModelOptions.withVariance(
                Description.of(NAME, "standardization of the risks that a logistic model predicts")
                        .citing(
                                "Lane and Nelder 1982, Biometrics 38:613-621; Greenland and Drescher 1993, Biometrics 49:865-872")
                        .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                        .estimates(Measure.PREVALENCE, Measure.PREVALENCE_RATIO, Measure.PREVALENCE_DIFFERENCE)
                        .estimates(Measure.POPULATION_ATTRIBUTABLE_FRACTION)
                        .from(OutcomeModel.shapes())
                        .correctingFor(Sampling.OUTCOME)
                        .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER, Vocabulary.FORM, Vocabulary.PER)
                        .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        String reason = Target.isCasesOnly(request.design())
                ? "The outcome is assumed rare, so each case's adjusted odds ratio stands for its risk ratio."
                : "A logistic model predicts every subject's risk at each level of the exposure, and they can be averaged.";
        return obstacle(request)
                .or(() -> Target.obstacle(request.sample()))
                .map(Assessment::declined)
                .orElseGet(() -> Verdicts.withStratumEffects(request, RANK, reason));
    }

    static Optional<String> obstacle(Request request) {
        Optional<Variable> exposure = request.sample().exposure();
        boolean grouped = exposure.filter(Variable::hasLevels).isPresent();
        if (Double.isNaN(request.measure().scale().noEffect())) {
            return grouped || request.design().identifies(Distribution.JOINT)
                    ? Optional.empty()
                    : Optional.of("A continuous exposure forms no groups, and this design has no value for everyone.");
        }
        if (exposure.isEmpty()) {
            return Optional.of(Verdicts.NO_EXPOSURE);
        }
        return grouped || request.measure().scale() != Measure.Scale.EXCESS
                ? Optional.empty()
                : Optional.of("A continuous exposure has no unexposed group to put everyone in.");
    }

    @Override
    public Findings estimate(Request request) {
        OutcomeModel model = OutcomeModel.of(request, Families.LOGISTIC);
        ModelReport report = request.sample().sets().isEmpty() ? Logistic.report(request) : model.report(request, NAME);
        Findings found = StandardizedEstimates.of(request, NAME, model, report);
        Findings.Builder findings =
                Findings.builder().add(found).add(report.modelFindings()).add(model.remarks());
        Margins.of(request).biasWarning().ifPresent(findings::add);
        Cautions.smallCounts(request, model.glm().matrix()).ifPresent(findings::add);
        if (request.sample().exposure().filter(Variable::hasLevels).isPresent()) {
            Cautions.confounding(request).warnings(found.estimates()).forEach(findings::add);
        }
        return findings.build();
    }
}
