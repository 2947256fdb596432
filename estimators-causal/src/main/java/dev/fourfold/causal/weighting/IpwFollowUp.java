package dev.fourfold.causal.weighting;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.List;

/**
 * Inverse probability weighting of follow-up: the installed methods for curves and hazards, run with no adjustment on
 * the weighted subjects (Cole and Hernán 2004, Comput Methods Programs Biomed 75:45-49). Variances are robust, and take
 * the weights as known.
 *
 * <p>Needs what {@link Ipw} does, an exposure that is fixed at entry, and censoring that within a group says nothing of
 * the hazard, not even through the covariates.
 */
public final class IpwFollowUp implements Estimator {
    @Override
    public Description describe() {
        return Weighting.describe(
                        Ipw.NAME, "inverse probability weighting, with a robust variance", Shape.Layout.FOLLOW_UP)
                .citing("Cole and Hernán 2004, Comput Methods Programs Biomed 75:45-49")
                .estimates(Measure.HAZARD_RATIO, Measure.SURVIVAL, Measure.MEDIAN_SURVIVAL)
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .estimates(Measure.RESTRICTED_MEAN, Measure.RESTRICTED_MEAN_DIFFERENCE)
                .taking(Vocabulary.COMPETING)
                .withOption("ties", "efron", "breslow");
    }

    @Override
    public Assessment assess(Request request) {
        return Weighting.assess(request, "It weights the groups to be alike at entry, and then compares them.");
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Findings.Builder findings =
                Findings.builder().add(Diagnostics.of(request)).add(Diagnostics.ofProducts(sample));
        try (Sample weighted = sample.unadjusted().reweighted(Propensity.of(request)::weights)) {
            if (request.measure().equals(Measure.HAZARD_RATIO)) {
                addHazardRatios(request, weighted, findings);
            } else {
                addCurves(request, weighted, findings);
            }
        }
        return findings.note("With follow-up, the limits of ipw take its weights as known, which usually widens them a"
                        + " little. It assumes that within a group censoring does not depend on the covariates.")
                .build();
    }

    private static void addHazardRatios(Request request, Sample weighted, Findings.Builder findings) {
        Findings cox = request.run("cox", weighted);
        // Weights make a survey of the sample, whose variance has the factor n/(n - 1) and limits from Student's t.
        // Where it was no survey before, the plain sandwich is wanted.
        double freedom = weighted.clusterDesign().orElseThrow().degreesOfFreedom();
        boolean isSurvey = request.sample().clusterDesign().isPresent();
        for (Estimate estimate : cox.estimates()) {
            boolean stays = isSurvey || !Double.isFinite(Math.log(estimate.value()) + estimate.stdError());
            findings.add(stays ? estimate : withWaldLimits(request, estimate, Math.sqrt(freedom / (freedom + 1))));
        }
        cox.tests().stream()
                .filter(test -> test.test().equals("proportional-hazards"))
                .forEach(test -> findings.add(test.withEstimator(Ipw.NAME)));
        cox.warnings().forEach(findings::add);
        findings.note("The hazard ratio of ipw is marginal: it compares whole populations, and even with no confounding"
                + " it is nearer 1 than that of an adjusted Cox model.");
    }

    private static Estimate withWaldLimits(Request request, Estimate estimate, double factor) {
        Estimate wald = request.wald(estimate.term(), estimate.value(), factor * estimate.stdError());
        return estimate.withStdError(wald.stdError())
                .withLimits(wald.lower(), wald.upper())
                .withPValue(wald.pValue(), wald.nullValue());
    }

    private static void addCurves(Request request, Sample weighted, Findings.Builder findings) {
        boolean isRisk = List.of(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .contains(request.measure());
        Findings curves =
                request.run(isRisk && weighted.competing().isPresent() ? "aalen-johansen" : "kaplan-meier", weighted);
        // The weighted groups together are no population.
        curves.estimates().stream()
                .filter(estimate -> !estimate.term().equals(Estimate.ALL))
                .forEach(findings::add);
        curves.warnings().forEach(findings::add);
        curves.notes().forEach(findings::note);
        curves.tables().stream()
                .filter(table -> table.name().equals("curves"))
                .forEach(table -> findings.add(weightedCurves(table)));
    }

    /** Returns the risks under a name of their own, so that they are never taken for the crude curves. */
    private static ResultTable weightedCurves(ResultTable curves) {
        ResultTable.Builder table = ResultTable.builder("weightedCurves", "Weighted risk", ResultTable.Place.DATA)
                .field("term", "Group", ResultTable.Kind.TEXT)
                .field("time", "Time", ResultTable.Kind.EXACT)
                .field("risk", "Risk", ResultTable.Kind.NUMBER)
                .field("riskLower", "Lower", ResultTable.Kind.NUMBER)
                .field("riskUpper", "Upper", ResultTable.Kind.NUMBER);
        boolean hasRisks = curves.indexOf("risk") >= 0;
        for (int row = 0; row < curves.rowCount(); row++) {
            if (!curves.text(row, "term").equals(Estimate.ALL)) {
                table.row(
                        curves.text(row, "term"),
                        curves.number(row, "time"),
                        hasRisks ? curves.number(row, "risk") : 1 - curves.number(row, "survival"),
                        hasRisks ? curves.number(row, "riskLower") : 1 - curves.number(row, "survivalUpper"),
                        hasRisks ? curves.number(row, "riskUpper") : 1 - curves.number(row, "survivalLower"));
            }
        }
        return table.build();
    }
}
