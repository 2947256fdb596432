package dev.fourfold.testkit;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.result.Estimate;
import dev.fourfold.statement.Statement;
import dev.fourfold.study.Study;
import dev.fourfold.testkit.checks.Candidate;
import dev.fourfold.testkit.checks.Concurrency;
import dev.fourfold.testkit.checks.ContinuousExposure;
import dev.fourfold.testkit.checks.Coverage;
import dev.fourfold.testkit.checks.EmptyCells;
import dev.fourfold.testkit.checks.Identity;
import dev.fourfold.testkit.checks.Invariance;
import dev.fourfold.testkit.checks.Recovery;
import dev.fourfold.testkit.checks.Trial;
import dev.fourfold.testkit.checks.Weights;
import java.util.List;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * The checks that every estimator should pass. Extend this class and name the estimator.
 *
 * <pre>{@code
 * class JewellConformanceTest extends EstimatorConformance {
 *     protected Estimator estimator() {
 *         return new Jewell();
 *     }
 * }
 * }</pre>
 *
 * <p>Each check runs on seeded, simulated studies, for every measure, shape of data and design that the estimator's
 * description accepts. Where it cannot apply, as when the estimator declines the study, it is skipped with the reason.
 * The studies have a yes/no exposure, and as the shape demands three strata, matched sets or a numeric covariate.
 * A {@linkplain Statement#role role} that the estimator requires is given a yes/no column that goes with the exposure,
 * and with the outcome only through it.
 *
 * <p>Answers count as the same if no number differs by over a millionth. The check of bias uses 200,000 subjects, or
 * 40,000 where each is a row. That of coverage is a sequential test that 80% intervals cover about 80%, and not 68% or
 * 93%. Those two fail a sound estimator about once in 100,000 comparisons, and a standardized regression need pass them
 * only where its own model (logistic, log or additive) holds.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class EstimatorConformance {
    private @Nullable List<Trial> trials;

    /** Creates the checks. */
    protected EstimatorConformance() {}

    /** Returns the estimator to check. */
    protected abstract Estimator estimator();

    /**
     * Returns what an estimate estimates in the population that was sampled, or nothing if that is unknown. Override
     * this for a measure of your own, or else the checks of bias and coverage are skipped.
     */
    protected OptionalDouble truth(Estimate estimate, Population population) {
        return population.truth(estimate);
    }

    /** Returns a simulated study with any option or setting that the estimator needs. By default it adds none. */
    protected Study configure(Study study) {
        return study;
    }

    /**
     * Returns the estimators that this one runs through its request. By default there are none.
     *
     * @since 0.2.0
     */
    protected List<Estimator> delegates() {
        return List.of();
    }

    /** Checks that {@link ServiceLoader} finds the estimator. */
    @Test
    public final void isFoundByServiceLoader() {
        Identity.isFound(estimator());
    }

    /** Checks that the description names a measure and a shape of data, and has a summary that a report can use. */
    @Test
    public final void describesItself() {
        Identity.describesItself(estimator());
    }

    /** Checks that, for each measure in the description, some study gets an answer. */
    @TestFactory
    public final Stream<DynamicTest> answersForEachMeasure() {
        return estimator().describe().measures().stream()
                .map(measure -> dynamicTest(measure.name(), () -> Identity.answers(measure, trials())));
    }

    /** Checks that analyses which run at once, on one instance, answer as they do alone. */
    @TestFactory
    public final Stream<DynamicTest> isSafeOnManyThreads() {
        return each(Concurrency::check);
    }

    /** Checks that reversed and shuffled rows give the same answer. */
    @TestFactory
    public final Stream<DynamicTest> ignoresTheOrderOfRows() {
        return each(Invariance::ofOrder);
    }

    /** Checks that tiny batches, shared among several accumulators, give the same answer. */
    @TestFactory
    public final Stream<DynamicTest> ignoresBatching() {
        return each(Invariance::ofBatching);
    }

    /**
     * Checks that the answer is the same when folds, mappings and accumulators are serialized, as on Spark, and that no
     * accumulator grows with the rows.
     */
    @TestFactory
    public final Stream<DynamicTest> runsOnACluster() {
        return each(Invariance::onACluster);
    }

    /** Checks that a row with a count gives the same answer as that many rows. */
    @TestFactory
    public final Stream<DynamicTest> treatsCountsAsRows() {
        return each(Invariance::ofCounts);
    }

    /**
     * Checks that weights move an estimate as counts do, and that multiplying them all by 1,000 changes nothing.
     *
     * @since 0.2.0
     */
    @TestFactory
    public final Stream<DynamicTest> ignoresTheScaleOfWeights() {
        return each(trials().stream().filter(Weights::apply).toList(), Weights::check, "It takes no weights.");
    }

    /**
     * Checks that, given a continuous exposure, it recovers the effect of one unit, or declines.
     *
     * @since 0.2.0
     */
    @TestFactory
    public final Stream<DynamicTest> recoversTheEffectOfAContinuousExposure() {
        return each(
                ContinuousExposure.among(trials()),
                ContinuousExposure::check,
                "It estimates no contrast with covariates.");
    }

    /** Checks that swapped labels invert a ratio, unless the description is {@link Description#asAsymmetric()}. */
    @TestFactory
    public final Stream<DynamicTest> invertsARatioWhenLabelsAreSwapped() {
        List<Trial> ratios =
                trials().stream().filter(Invariance::isRatioOfGroups).toList();
        return each(ratios, Invariance::ofLabels, "It estimates no ratio of the exposed to the unexposed.");
    }

    /** Checks that empty cells, margins and strata get a refusal or a possible answer, and never NaN or a crash. */
    @TestFactory
    public final Stream<DynamicTest> declinesOrAnswersOnEmptyCells() {
        return each(EmptyCells::check);
    }

    /** Checks that the estimate from a very large study is within chance of the {@linkplain #truth truth}. */
    @TestFactory
    public final Stream<DynamicTest> recoversTheTruth() {
        return each(Recovery::check);
    }

    /** Checks that intervals cover the {@linkplain #truth truth} about as often as the level that was asked for. */
    @TestFactory
    public final Stream<DynamicTest> coversTheTruth() {
        return each(Coverage::check);
    }

    private synchronized List<Trial> trials() {
        if (trials == null) {
            trials = new Candidate(estimator(), delegates(), this::configure, this::truth).trials();
        }
        return trials;
    }

    private Stream<DynamicTest> each(ThrowingConsumer<Trial> check) {
        return each(trials(), check, "No simulated design gives its measures from its shapes of data.");
    }

    private static Stream<DynamicTest> each(List<Trial> trials, ThrowingConsumer<Trial> check, String ifNone) {
        if (trials.isEmpty()) {
            return Stream.of(dynamicTest("does not apply", () -> Assumptions.abort(ifNone)));
        }
        return DynamicTest.stream(trials.stream(), Trial::toString, trial -> {
            try {
                check.accept(trial);
            } catch (AssertionError e) {
                // Maven's summary numbers dynamic tests and does not name them.
                throw new AssertionError("[" + trial + "] " + e.getMessage(), e);
            }
        });
    }
}
