package dev.fourfold.cohort.hazards;

import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.solver.Likelihood;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Settings;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the models of follow-up have in common. */
public final class HazardModels {
    private HazardModels() {}

    /** Returns the assessment, unless there is no exposure whose effect a model could estimate, or no event. */
    public static Assessment ifExposed(Request request, Assessment otherwise) {
        if (request.sample().exposure().isEmpty()) {
            return Assessment.declined("There is no exposure whose effect it could estimate.");
        }
        int outcome = request.sample().outcome().column();
        boolean anyEvent = request.shared(
                Boolean.class,
                HazardModels.class,
                () -> request.sample()
                        .rows()
                        .first((batch, i) -> batch.column(outcome)[i] > 0)
                        .isPresent());
        return anyEvent ? otherwise : Assessment.declined("There are no events.");
    }

    /** Returns a model's findings, with a warning if there are cuts, which it does not use. */
    public static Findings withoutCuts(Settings settings, String estimator, Findings findings) {
        if (settings.cuts().isEmpty()) {
            return findings;
        }
        return Findings.builder()
                .add(findings)
                .warn(
                        Warning.UNUSED,
                        estimator + " gives one effect for all of follow-up, and does not use " + Vocabulary.CUT + ".")
                .build();
    }

    /** Returns the warning that a model has fewer than five events for each of its coefficients, if it has. */
    public static Optional<Warning> fewEvents(String estimator, double events, int coefficients) {
        return events >= 5 * coefficients
                ? Optional.empty()
                : Optional.of(new Warning(
                        Warning.SMALL_COUNTS,
                        "The " + estimator + " model has " + Words.count(Math.round(events), "event") + " for "
                                + Words.count(coefficients, "coefficient")
                                + ", too few to trust its large-sample limits."));
    }

    /** Returns the warning for the terms that matching leaves without an effect, and tells the report of them. */
    public static Optional<Warning> constantWithinSets(
            Likelihood likelihood, ModelMatrix matrix, Solution solution, ModelReport report) {
        int[] aliased = Arrays.stream(matrix.columnsOf(term -> term.part() == ModelTerm.Part.COVARIATE))
                .filter(solution::isAliased)
                .toArray();
        if (aliased.length == 0) {
            return Optional.empty();
        }
        double[][] information = likelihood.at(new double[matrix.size()]).information();
        List<Integer> constant = Arrays.stream(aliased)
                .filter(j -> Math.abs(information[j][j]) <= likelihood.negligibleInformation())
                .boxed()
                .toList();
        report.explaining(constant);
        return Optional.of(constant)
                .filter(columns -> !columns.isEmpty())
                .map(columns -> new Warning(
                        Warning.CONSTANT_WITHIN_SETS,
                        "The matching adjusts for what does not vary within sets, whose effect cannot be estimated: "
                                + Words.list(columns.stream().map(matrix::name).toList()) + "."));
    }

    /** Returns the columns that stand for the baseline, of which some may be aliased by design. */
    static List<Integer> baselineColumns(ModelMatrix matrix) {
        return Arrays.stream(matrix.columnsOf(term -> term.part() == ModelTerm.Part.STRATA))
                .boxed()
                .toList();
    }
}
