package dev.fourfold.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.TestAbortedException;

class FaultyEstimatorsTest {
    private static final String PASSED = "passed";

    /** The checks of what an estimator for one table, with no weights, does not claim to do. */
    private static final Set<String> UNCLAIMED =
            Set.of("ignoresTheScaleOfWeights", "recoversTheEffectOfAContinuousExposure");

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(new Plain(), "isFoundByServiceLoader", "META-INF/services"),
                Arguments.of(new Faulty.Shapeless(), "describesItself", "names no shape"),
                Arguments.of(new Faulty.Wordy(), "describesItself", "noun phrase"),
                Arguments.of(new Faulty.Silent(), "answersForEachMeasure", "override configure()"),
                Arguments.of(new Faulty.Stateful(), "isSafeOnManyThreads", "keep nothing in fields"),
                Arguments.of(new Faulty.FavoursTheFirstRow(), "ignoresTheOrderOfRows", "With the rows reversed"),
                Arguments.of(new Faulty.ForgetsToMerge(), "ignoresBatching", "merge() must take in all"),
                Arguments.of(
                        new Faulty.CapturesTheSample(),
                        "runsOnACluster",
                        "NotSerializableException: dev.fourfold.study.Sample"),
                Arguments.of(new Faulty.KeepsEveryRow(), "runsOnACluster", "Keep sums in it"),
                Arguments.of(new Faulty.IgnoresWeights(), "ignoresTheScaleOfWeights", "sample.weight()"),
                Arguments.of(new Faulty.Dichotomizes(), "recoversTheEffectOfAContinuousExposure", "It is biased"),
                Arguments.of(new Faulty.IgnoresCounts(), "treatsCountsAsRows", "sample.count()"),
                Arguments.of(new Faulty.Lopsided(), "invertsARatioWhenLabelsAreSwapped", "asAsymmetric()"),
                Arguments.of(new Faulty.NeverDeclines(), "declinesOrAnswersOnEmptyCells", "is NaN; decline instead"),
                Arguments.of(new Faulty.MisreadsCaseControl(), "recoversTheTruth", "fixed the outcome margin"),
                Arguments.of(new Faulty.Pools(), "recoversTheTruth", "must allow for the strata"),
                Arguments.of(new Faulty.Overconfident(), "coversTheTruth", "too narrow"),
                Arguments.of(new Faulty.IgnoresTheLevel(), "coversTheTruth", "request.level()"));
    }

    private static String outcome(DynamicTest test) {
        try {
            test.getExecutable().execute();
            return PASSED;
        } catch (TestAbortedException e) {
            return "skipped: " + e.getMessage();
        } catch (AssertionError e) {
            return "failed: " + e.getMessage();
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<String> outcomes(EstimatorConformance kit, String check) {
        return Checks.all(kit).get(check).stream()
                .map(FaultyEstimatorsTest::outcome)
                .toList();
    }

    @ParameterizedTest(name = "{1}: {2}")
    @MethodSource("faults")
    void aFaultFailsItsCheckWithAdvice(Estimator estimator, String check, String advice) {
        assertThat(outcomes(Checks.of(estimator), check))
                .anySatisfy(outcome -> assertThat(outcome).startsWith("failed").contains(advice));
    }

    @Test
    void everyCheckHasAFaultThatFailsIt() {
        assertThat(faults().map(fault -> (String) fault.get()[1]))
                .hasSameElementsAs(Checks.all(Checks.of(new Plain())).keySet());
    }

    @Test
    void theEstimatorWithoutTheFaultsPassesAndSkipsNothingThatItClaims() {
        Map<String, List<DynamicTest>> checks = Checks.all(Checks.of(new Plain()));
        checks.remove("isFoundByServiceLoader");
        checks.keySet().removeAll(UNCLAIMED);
        checks.forEach((check, tests) -> assertThat(tests.stream().map(FaultyEstimatorsTest::outcome))
                .as(check)
                .containsOnly(PASSED));
    }

    @Test
    void samplingOnTheOutcomeIsBlamedOnlyWhereItHappened() {
        for (DynamicTest test :
                Checks.all(Checks.of(new Faulty.MisreadsCaseControl())).get("recoversTheTruth")) {
            assertThat(outcome(test)).startsWith(test.getDisplayName().contains("case-control") ? "failed" : PASSED);
        }
    }

    @Test
    void aDeclaredAsymmetryIsSkipped() {
        Estimator declared = new Faulty.Lopsided() {
            @Override
            public Description describe() {
                return super.describe().asAsymmetric();
            }
        };
        assertSkipped(Checks.of(declared), "invertsARatioWhenLabelsAreSwapped", "declares it asymmetric");
    }

    @Test
    void aMissingIntervalIsSkipped() {
        assertSkipped(Checks.of(new Faulty.NeverDeclines()), "coversTheTruth", "no interval");
    }

    @Test
    void anUnknownTruthIsSkipped() {
        Estimator own = new Plain() {
            @Override
            public Description describe() {
                return Description.of("own", "the cross-product ratio")
                        .estimates(Measure.of("own", "own ratio", Measure.Scale.RATIO, Distribution.ASSOCIATION))
                        .from(Shape.TABLE);
            }
        };
        assertSkipped(Checks.of(own), "recoversTheTruth", "Override truth()");
        assertSkipped(Checks.of(own), "coversTheTruth", "Override truth()");
    }

    @Test
    void declinedStudiesAreSkippedUntilTheyAreConfigured() {
        for (String check : Checks.all(Checks.of(new Faulty.Silent())).keySet()) {
            if (!UNCLAIMED.contains(check)
                    && !Set.of("isFoundByServiceLoader", "describesItself", "answersForEachMeasure")
                            .contains(check)) {
                assertSkipped(Checks.of(new Faulty.Silent()), check, "It needs a key.");
            }
        }
        EstimatorConformance configured = new EstimatorConformance() {
            @Override
            protected Estimator estimator() {
                return new Faulty.Silent();
            }

            @Override
            protected Study configure(Study study) {
                return study.option("key", "1");
            }
        };
        assertThat(outcomes(configured, "recoversTheTruth")).containsOnly(PASSED);
    }

    private static void assertSkipped(EstimatorConformance kit, String check, String reason) {
        assertThat(outcomes(kit, check))
                .as(check)
                .isNotEmpty()
                .allSatisfy(outcome -> assertThat(outcome).startsWith("skipped").contains(reason));
    }
}
