package dev.fourfold.diagnostics.checking;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.diagnostics.roc.CurveTables;
import dev.fourfold.diagnostics.roc.EmpiricalCurve;
import dev.fourfold.diagnostics.support.Patterns;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Direction;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The checks of one logistic model. */
final class ModelCheck {
    static final String PEARSON = "pearson-fit";

    private static final int MAX_INFLUENCE_CELLS = 25_000_000;

    private final Context context;
    private final String estimator;
    private final String response;
    private final LogisticModel model;
    private final Findings.Builder findings = Findings.builder();

    ModelCheck(Context context, String estimator, Variable response, LogisticModel model) {
        this.context = context;
        this.estimator = estimator;
        this.response = response.name();
        this.model = model;
    }

    Findings findings() {
        return findings(MAX_INFLUENCE_CELLS);
    }

    /** Returns the checks, with at most this many values in the table of influence. */
    Findings findings(int maxCells) {
        List<Variable> covariates = covariates();
        InfluenceTables influence = new InfluenceTables(estimator, model, covariates, maxCells);
        PatternFits fits = fit(covariates.stream().mapToInt(Variable::column).toArray(), influence.capacity());
        EmpiricalCurve fitted = fits.fitted
                .curve("fitted " + response, Direction.HIGHER)
                .orElseThrow(() -> new DeclinedException("Everybody has the same value of " + response + "."));
        long df = fits.patterns - fits.separated - finiteRank();
        if (fits.separated > 0) {
            findings.note("The " + estimator + " model predicts " + Words.count(fits.separated, "covariate pattern")
                    + " perfectly. Its tests of fit leave those out, with the coefficients that they use up.");
        }
        if (df > 0) {
            addPatternTests(fits, df);
            addHosmerLemeshow(HosmerLemeshow.of(fitted, fits.separated > 0), df);
        } else {
            findings.note("The " + estimator + " model has a coefficient for each covariate pattern, so it fits them"
                    + " exactly and there is no test of its fit.");
        }
        addDiscrimination(fitted);
        influence.add(fits, findings);
        return findings.build();
    }

    /** Returns the sample's variables that enter the model, with the strata as the columns that form them. */
    private List<Variable> covariates() {
        Sample sample = context.sample();
        Set<Integer> used = new HashSet<>();
        model.matrix().terms().forEach(term -> term.predictors().forEach(predictor -> used.add(predictor.column())));
        Set<Variable> variables = new LinkedHashSet<>(sample.markers());
        sample.exposure().ifPresent(variables::add);
        variables.addAll(sample.role(Vocabulary.FORM));
        variables.add(sample.outcome());
        sample.terms().forEach(term -> variables.addAll(term.variables()));
        sample.strata().ifPresent(variables::add);
        variables.removeIf(variable -> !used.contains(variable.column()));
        // A pattern names the value that a spline is of, and not those of its columns.
        List.copyOf(variables).stream()
                .filter(InfluenceTables::isBasis)
                .forEach(column ->
                        variables.add(column.derivation().orElseThrow().argument()));
        return List.copyOf(variables);
    }

    private PatternFits fit(int[] covariates, int capacity) {
        Glm glm = model.glm();
        Solution solution = model.solution();
        try (Patterns patterns = new Patterns(glm.rows(), covariates, glm.response())) {
            return patterns.rows()
                    .fold(new PatternFits.Pass(
                            glm.matrix(),
                            solution.point(),
                            Inverse.of(solution),
                            solution.status() == Solution.Status.SEPARATED,
                            patterns.layout(),
                            covariates,
                            capacity,
                            glm.rows().isDistributed()));
        }
    }

    /** The covariance has a row of zeros for each aliased term, and for each direction in which the fit is infinite. */
    private long finiteRank() {
        return Inverse.of(model.solution()).rank();
    }

    private void addTest(String name, double statistic, long df) {
        findings.add(
                TestResult.chiSquare(name, response, statistic, (double) df).withEstimator(estimator));
    }

    private void addPatternTests(PatternFits fits, long df) {
        addTest(PEARSON, fits.pearson, df);
        addTest("deviance-fit", fits.deviance, df);
        long cells = 2 * (fits.patterns - fits.separated);
        // Cochran's rule (1954, Biometrics 10:417-451).
        if (fits.expectedUnderOne > 0 || 5 * fits.expectedUnderFive > cells) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "The covariate patterns of the " + estimator + " model are too sparse for the Pearson and deviance"
                            + " tests of fit: of " + Words.grouped(cells) + " expected counts, "
                            + Words.grouped(fits.expectedUnderFive)
                            + " fall below 5 and " + Words.grouped(fits.expectedUnderOne)
                            + " below 1. Prefer the Hosmer-Lemeshow test.");
        }
    }

    private void addHosmerLemeshow(HosmerLemeshow test, long patternDf) {
        // Where each group is one pattern the statistic is Pearson's, and can have no more degrees of freedom than
        // that.
        long df = Math.min(test.groups().size() - 2, patternDf);
        if (df < 1) {
            findings.note("There is no Hosmer-Lemeshow test of the " + estimator
                    + " model, whose fitted values form under three groups.");
            return;
        }
        addTest("hosmer-lemeshow", test.statistic(), df);
        findings.add(test.table(estimator));
        if (test.leastExpected() < 1) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "A Hosmer-Lemeshow group of the " + estimator + " model has an expected count of only "
                            + Words.about(test.leastExpected()) + ", so that test's p-value is rough.");
        }
    }

    private void addDiscrimination(EmpiricalCurve fitted) {
        Interval limits = new Contrast(fitted.area(), Math.sqrt(fitted.variance())).interval(context.level());
        findings.add(ResultTable.builder(
                        "discrimination", "Apparent AUC of the fitted values", ResultTable.Place.DETAILS)
                .field("estimator", "model", ResultTable.Kind.TEXT)
                .field("term", "term", ResultTable.Kind.TEXT)
                .field("area", "AUC", ResultTable.Kind.NUMBER)
                .field("lower", "lower", ResultTable.Kind.NUMBER)
                .field("upper", "upper", ResultTable.Kind.NUMBER)
                .row(estimator, fitted.term(), fitted.area(), Math.max(0, limits.lower()), Math.min(1, limits.upper()))
                .build());
        Design design = context.design();
        if (design.identifies(Measure.SENSITIVITY)) {
            findings.add(CurveTables.roc(fitted)).attach(fitted);
        }
        findings.note(
                "Fitted values and their AUC describe the sample as it was drawn, and flatter the model that was fitted to it."
                        + (design.identifies(Measure.SENSITIVITY)
                                ? ""
                                : " There is no ROC curve, since this " + design
                                        + " does not identify sensitivity or specificity."));
    }
}
