package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * {@linkplain Aipw Augmented weighting} of the risk by a time, or of the time free of the event up to it, with
 * {@linkplain CensoredResponse weights for censoring}. Each time has its own model of the outcome.
 *
 * <p>Needs everyone followed from time 0, and censoring that within a group depends on nothing. It gives no hazard
 * ratio: adjusting a weighted Cox model does not make it doubly robust.
 */
public final class AipwFollowUp implements Estimator {
    @Override
    public Description describe() {
        return Weighting.describe(
                        Aipw.NAME,
                        "augmented inverse probability weighting, with weights for censoring",
                        Shape.Layout.FOLLOW_UP)
                .citing(Aipw.REFERENCE)
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .estimates(Measure.RESTRICTED_MEAN, Measure.RESTRICTED_MEAN_DIFFERENCE)
                .taking(Vocabulary.COMPETING);
    }

    private static boolean isRisk(Measure measure) {
        return !measure.equals(Measure.RESTRICTED_MEAN) && !measure.equals(Measure.RESTRICTED_MEAN_DIFFERENCE);
    }

    @Override
    public Assessment assess(Request request) {
        if (request.settings().times().isEmpty()) {
            return Assessment.declined("Under censoring it compares the groups at a time. Add " + Vocabulary.AT + ".");
        }
        if (request.sample().competing().isPresent() && !isRisk(request.measure())) {
            return Assessment.declined(
                    "With competing events, time free of one of them means little. Ask for the risk.");
        }
        return Weighting.assess(request, Aipw.REASON);
    }

    @Override
    public Findings estimate(Request request) {
        Variable entry = request.sample().entry().orElseThrow();
        if (request.sample()
                .rows()
                .first((batch, row) -> entry.values(batch)[row] != 0)
                .isPresent()) {
            throw new DeclinedException("It needs everyone followed from time 0. With late entry, use "
                    + Vocabulary.ESTIMATOR.mention(Ipw.NAME) + ".");
        }
        Findings.Builder findings = Findings.builder().add(Diagnostics.of(request));
        List<String> gaps = new ArrayList<>();
        for (double time : request.settings().times()) {
            try {
                findings.add(at(request, time));
            } catch (DeclinedException e) {
                gaps.add("There is no estimate by aipw at " + Wording.exactly(time) + ". " + e.reason());
            }
        }
        if (gaps.size() == request.settings().times().size()) {
            throw new DeclinedException(gaps.get(0));
        }
        gaps.forEach(gap -> findings.warn("undefined", gap));
        return findings.note(
                        "With follow-up, aipw assumes that within a group censoring does not depend on the covariates.")
                .build();
    }

    private static Findings at(Request request, double time) {
        boolean isRisk = isRisk(request.measure());
        List<Object> key = List.of(time, isRisk);
        Subjects subjects = Propensity.of(request).subjects();
        CensoredResponse response = request.shared(
                CensoredResponse.class, key, () -> new CensoredResponse(request.sample(), subjects, time, isRisk));
        if (!response.isWithinFollowUp()) {
            throw new DeclinedException("That time is outside a group's follow-up.");
        }
        Findings.Builder findings = Findings.builder();
        for (int g = 1; g >= 0; g--) {
            findings.add(MarginalMeans.checkCount(
                    response.events(g), "event", subjects.term(g) + " by " + Wording.exactly(time)));
        }
        AugmentedMeans fit = request.shared(AugmentedMeans.class, key, () -> AugmentedMeans.of(request, response));
        return findings.add(fit.means().estimates(request).mapEstimates(estimate -> estimate.withTime(time)))
                .add(fit.remarks())
                .build();
    }
}
