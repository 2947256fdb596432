package dev.fourfold.diagnostics;

import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;

/**
 * The predictive values of a test whose sensitivity Se and specificity Sp are given, at a prevalence P. By Bayes'
 * theorem PPV = P Se / (P Se + (1 - P)(1 - Sp)) and NPV = (1 - P) Sp / ((1 - P) Sp + P (1 - Se)). There is no sample,
 * and so no interval. Immutable.
 *
 * <pre>{@code
 * PredictiveValues.of(0.99, 0.90, 0.05).ppv();   // 0.343
 * }</pre>
 */
public final class PredictiveValues implements Result {
    private static final int PEOPLE = 100_000;

    private final double sensitivity;
    private final double specificity;
    private final double prevalence;
    private final double truePositive;
    private final double falseNegative;
    private final double falsePositive;
    private final double trueNegative;

    private PredictiveValues(double sensitivity, double specificity, double prevalence) {
        this.sensitivity = sensitivity;
        this.specificity = specificity;
        this.prevalence = prevalence;
        truePositive = prevalence * sensitivity;
        falseNegative = prevalence * (1 - sensitivity);
        falsePositive = (1 - prevalence) * (1 - specificity);
        trueNegative = (1 - prevalence) * specificity;
    }

    /**
     * Returns the predictive values of a test.
     *
     * @throws InputException unless the first two are from 0 to 1, and the prevalence is strictly between them
     */
    public static PredictiveValues of(double sensitivity, double specificity, double prevalence) {
        require(sensitivity >= 0 && sensitivity <= 1, "sensitivity", sensitivity, "from 0 to 1, such as 0.9 for 90%");
        require(specificity >= 0 && specificity <= 1, "specificity", specificity, "from 0 to 1, such as 0.9 for 90%");
        require(prevalence > 0 && prevalence < 1, "prevalence", prevalence, "above 0 and below 1, such as 0.05 for 5%");
        return new PredictiveValues(sensitivity, specificity, prevalence);
    }

    private static void require(boolean valid, String name, double value, String range) {
        if (!valid) {
            throw new InputException(
                            Reason.BAD_VALUE,
                            "The " + name + " cannot be " + Words.exactly(value) + ".",
                            "Give a proportion " + range + ".")
                    .with("value", value);
        }
    }

    /** Returns the share of those who test positive who have the disease. It is NaN if nobody tests positive. */
    public double ppv() {
        return truePositive / (truePositive + falsePositive);
    }

    /** Returns the share of those who test negative who are free of the disease. It is NaN if nobody tests negative. */
    public double npv() {
        return trueNegative / (trueNegative + falseNegative);
    }

    /** Returns the share of all people whom the test classifies rightly. */
    public double accuracy() {
        return truePositive + trueNegative;
    }

    @Override
    public String title() {
        return "Predictive values at a prevalence of " + Words.exactly(prevalence);
    }

    @Override
    public Findings findings() {
        Findings.Builder findings = Findings.builder().add(expected());
        add(findings, Measure.PPV, ppv());
        add(findings, Measure.NPV, npv());
        add(findings, Measure.ACCURACY, accuracy());
        add(findings, Measure.LR_POSITIVE, sensitivity / (1 - specificity));
        add(findings, Measure.LR_NEGATIVE, (1 - sensitivity) / specificity);
        return findings.note("A sensitivity of " + Words.exactly(sensitivity) + " and a specificity of "
                        + Words.exactly(specificity) + " are taken as exact, so there are no intervals. For those,"
                        + " analyse the test's counts with " + Vocabulary.TEST + " and " + Vocabulary.PREVALENCE + ".")
                .build();
    }

    private static void add(Findings.Builder findings, Measure measure, double value) {
        if (Double.isNaN(value)) {
            findings.warn("undefined", "The " + measure.label() + " is undefined, since nobody gets that result.");
        } else {
            findings.add(Estimate.of(measure, "test", value).withEstimator("bayes"));
        }
    }

    private ResultTable expected() {
        return ResultTable.builder(
                        "expected", "Expected among " + Words.grouped(PEOPLE) + " people", ResultTable.Place.COUNTS)
                .field("result", "result", ResultTable.Kind.TEXT)
                .field("cases", "cases", ResultTable.Kind.NUMBER)
                .field("nonCases", "non-cases", ResultTable.Kind.NUMBER)
                .row("positive", PEOPLE * truePositive, PEOPLE * falsePositive)
                .row("negative", PEOPLE * falseNegative, PEOPLE * trueNegative)
                .build();
    }

    @Override
    public Provenance provenance() {
        List<Provenance.Option> options = List.of(
                Provenance.Option.of("sensitivity", Words.exactly(sensitivity)),
                Provenance.Option.of("specificity", Words.exactly(specificity)),
                Provenance.Option.of("prevalence", Words.exactly(prevalence)));
        return new Provenance(Provenance.currentVersion(), "predictive-values", "", "", options, List.of());
    }

    @Override
    public Optional<SubjectFlow> flow() {
        return Optional.empty();
    }

    /** Returns the title and the two predictive values. */
    @Override
    public String toString() {
        return title() + ": positive " + Words.about(ppv()) + ", negative " + Words.about(npv());
    }
}
