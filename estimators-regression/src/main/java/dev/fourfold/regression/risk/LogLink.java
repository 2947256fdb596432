package dev.fourfold.regression.risk;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import java.util.Optional;

/** What the two models of the log risk share. Ratios are their coefficients, and differences are standardized. */
final class LogLink {
    private LogLink() {}

    static Description describe(String name, String summary) {
        return Description.of(name, summary)
                .estimates(
                        Measure.RISK_RATIO,
                        Measure.RISK_DIFFERENCE,
                        Measure.PREVALENCE_RATIO,
                        Measure.PREVALENCE_DIFFERENCE)
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .from(OutcomeModel.shapes());
    }

    /** Returns why the requested measure cannot come from a model of the log risk, if it cannot. */
    static Optional<String> obstacle(Request request) {
        return Verdicts.nothingToCompare(request)
                .or(() -> isRatio(request)
                        ? MatchedCohort.obstacle(request.sample())
                        : Target.obstacle(request.sample()));
    }

    private static boolean isRatio(Request request) {
        return request.measure().scale() == Measure.Scale.RATIO;
    }

    static Findings.Builder estimate(Request request, String name, OutcomeModel model) {
        ModelReport report = model.report(request, name);
        ModelMatrix matrix = model.glm().matrix();
        Findings.Builder findings = Findings.builder().add(model.remarks());
        Cautions.smallCounts(request, matrix).ifPresent(findings::add);
        if (!isRatio(request)) {
            return findings.add(StandardizedEstimates.of(request, name, model, report))
                    .add(report.modelFindings());
        }
        Findings found = report.findings();
        Cautions.unusedStandard(request).ifPresent(findings::add);
        Cautions.confounding(request).warnings(matrix, found.estimates()).forEach(findings::add);
        return findings.add(found);
    }
}
