package dev.fourfold.causal.bias;

import dev.fourfold.causal.Bias;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The E-value, RR + sqrt(RR(RR - 1)) for a risk ratio over 1: the least risk ratio that an unmeasured confounder must have
 * with both the exposure and the outcome to explain an estimate away (VanderWeele and Ding 2017, Ann Intern Med
 * 167:268-274). Other measures are first turned into approximate risk ratios, as they are there.
 */
public final class EValues implements Supplement {
    private static final List<Measure> LIKE_RISK_RATIOS = List.of(
            Measure.RISK_RATIO, Measure.PREVALENCE_RATIO, Measure.RATE_RATIO, Measure.STANDARDIZED_INCIDENCE_RATIO);
    private static final List<Measure> HAZARD_RATIOS =
            List.of(Measure.HAZARD_RATIO, Measure.SUBDISTRIBUTION_HAZARD_RATIO);

    static Description ofAnyStudy(String name, String summary) {
        return Description.of(name, summary)
                .from(Arrays.stream(Shape.Layout.values())
                        .flatMap(layout -> Shape.allOf(layout).stream())
                        .toList())
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER, Vocabulary.COMPETING);
    }

    @Override
    public Description describe() {
        return ofAnyStudy("e-values", "E-values for unmeasured confounding")
                .citing("VanderWeele and Ding 2017, Ann Intern Med 167:268-274")
                .requiring(Bias.E_VALUE);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        List<Estimate> estimates =
                soFar.estimates().stream().filter(EValues::hasOne).toList();
        if (estimates.isEmpty()) {
            throw new DeclinedException("It needs a ratio or a difference of means, and none was estimated.");
        }
        OutcomeSummary outcome = OutcomeSummary.of(context.sample());
        Findings.Builder findings = Findings.builder()
                .add(table(estimates, outcome))
                .attach(outcome)
                .note(
                        "An E-value is the least risk ratio that an unmeasured confounder must have with both the exposure"
                                + " and the outcome to explain the estimate away, or to bring its nearer limit to no effect. It"
                                + " says nothing of other biases.");
        estimates.forEach(estimate -> conversion(estimate.measure(), outcome).ifPresent(findings::note));
        if (context.sample()
                .exposure()
                .filter(exposure -> !exposure.hasLevels())
                .isPresent()) {
            findings.note("The E-value of a continuous exposure depends on the amount that is compared: see "
                    + Vocabulary.PER + ".");
        }
        return findings.build();
    }

    /**
     * Returns the table of E-values for other estimates of the same study, such as pooled ones.
     *
     * @param earlier the findings of an analysis; if they have no E-values, neither has the result
     */
    public static Findings again(List<Estimate> estimates, Findings earlier) {
        Findings.Builder findings = Findings.builder();
        earlier.details(OutcomeSummary.class).stream()
                .findFirst()
                .ifPresent(outcome -> findings.add(
                        table(estimates.stream().filter(EValues::hasOne).toList(), outcome)));
        return findings.build();
    }

    private static boolean hasOne(Estimate estimate) {
        Measure measure = estimate.measure();
        return LIKE_RISK_RATIOS.contains(measure)
                || HAZARD_RATIOS.contains(measure)
                || measure.equals(Measure.ODDS_RATIO)
                || measure.equals(Measure.MEAN_DIFFERENCE);
    }

    private static ResultTable table(List<Estimate> estimates, OutcomeSummary outcome) {
        boolean areTimed = estimates.stream().anyMatch(estimate -> !Double.isNaN(time(estimate)));
        ResultTable.Builder table = ResultTable.builder("eValues", "E-values", ResultTable.Place.DETAILS)
                .field("measure", "Measure", ResultTable.Kind.TEXT)
                .field("term", "Term", ResultTable.Kind.TEXT)
                .field("estimator", "Method", ResultTable.Kind.TEXT);
        if (areTimed) {
            table.field("time", "Up to", ResultTable.Kind.EXACT);
        }
        table.field("estimate", "For the estimate", ResultTable.Kind.NUMBER)
                .field("limit", "For the limit", ResultTable.Kind.NUMBER);
        for (Estimate estimate : estimates) {
            Measure measure = estimate.measure();
            double value = riskRatio(estimate.value(), measure, outcome);
            double nearer = value >= 1
                    ? Math.max(1, riskRatio(estimate.lower(), measure, outcome))
                    : Math.min(1, riskRatio(estimate.upper(), measure, outcome));
            List<Object> row = new ArrayList<>(List.of(measure.name(), estimate.term(), estimate.estimator()));
            if (areTimed) {
                row.add(time(estimate));
            }
            row.addAll(List.of(eValue(value), eValue(nearer)));
            table.row(row.toArray());
        }
        return table.build();
    }

    private static double time(Estimate estimate) {
        return Double.isNaN(estimate.time()) ? estimate.to() : estimate.time();
    }

    private static double eValue(double riskRatio) {
        double ratio = Math.max(riskRatio, 1 / riskRatio);
        return ratio + Math.sqrt(ratio * (ratio - 1));
    }

    private static double riskRatio(double value, Measure measure, OutcomeSummary outcome) {
        if (measure.equals(Measure.MEAN_DIFFERENCE)) {
            return Math.exp(0.91 * value / outcome.spread());
        }
        if (LIKE_RISK_RATIOS.contains(measure) || outcome.isRare()) {
            return value;
        }
        double root = Math.sqrt(value);
        return measure.equals(Measure.ODDS_RATIO) ? root : (1 - Math.pow(0.5, root)) / (1 - Math.pow(0.5, 1 / root));
    }

    private static Optional<String> conversion(Measure measure, OutcomeSummary outcome) {
        String start = "For its E-value, the " + measure.label() + " is ";
        if (LIKE_RISK_RATIOS.contains(measure)) {
            return Optional.empty();
        }
        if (measure.equals(Measure.MEAN_DIFFERENCE)) {
            return Optional.of(start + "turned into an approximate risk ratio, exp(0.91 d), where d is in the outcome's"
                    + " standard deviations of " + Wording.about(outcome.spread()) + ".");
        }
        String how = outcome.isRare() ? "taken for a risk ratio" : "turned into an approximate risk ratio, nearer 1";
        String why;
        if (!Double.isNaN(outcome.frequency())) {
            why = (outcome.isRare() ? "is rare (" : "is common (") + Wording.percent(outcome.frequency()) + ").";
        } else {
            why = outcome.isRare()
                    ? "is assumed rare."
                    : "may be common. If it is rare, add " + Vocabulary.ASSUME_RARE + ".";
        }
        return Optional.of(start + how + ", since the outcome " + why);
    }
}
