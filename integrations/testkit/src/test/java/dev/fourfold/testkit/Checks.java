package dev.fourfold.testkit;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fourfold.Fourfold;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.study.Study;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs the kit on estimators that have no test class of their own. */
final class Checks {
    /** The estimators that each built-in wrapper runs. */
    private static final Map<String, List<String>> DELEGATES =
            Map.of("ipw", List.of("cox", "kaplan-meier", "aalen-johansen"));

    private Checks() {}

    static EstimatorConformance of(Estimator estimator) {
        return new EstimatorConformance() {
            @Override
            protected Estimator estimator() {
                return estimator;
            }

            /** A third of the simulated subjects enter late, which one estimator declines. */
            @Override
            protected Study configure(Study study) {
                return estimator.getClass().getSimpleName().equals("AipwFollowUp") ? study.where("entry == 0") : study;
            }

            @Override
            protected List<Estimator> delegates() {
                List<String> names = DELEGATES.getOrDefault(estimator.describe().name(), List.of());
                return names.isEmpty()
                        ? List.of()
                        : Fourfold.load().installed().stream()
                                .filter(installed -> names.contains(installed.name()))
                                .map(installed -> (Estimator) installed.plugin())
                                .toList();
            }
        };
    }

    /** Returns the tests that JUnit would find, by the name of their check, so that no check can be forgotten. */
    static Map<String, List<DynamicTest>> all(EstimatorConformance kit) {
        Map<String, List<DynamicTest>> all = new TreeMap<>();
        for (Method method : EstimatorConformance.class.getMethods()) {
            if (method.isAnnotationPresent(Test.class)) {
                all.put(method.getName(), List.of(dynamicTest(method.getName(), () -> call(method, kit))));
            } else if (method.isAnnotationPresent(TestFactory.class)) {
                all.put(
                        method.getName(),
                        ((Stream<?>) call(method, kit))
                                .map(DynamicTest.class::cast)
                                .toList());
            }
        }
        return all;
    }

    private static Object call(Method method, EstimatorConformance kit) {
        try {
            return method.invoke(kit);
        } catch (InvocationTargetException e) {
            throw new AssertionError(e.getCause().getMessage(), e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
