package dev.fourfold.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import dev.fourfold.Fourfold;
import dev.fourfold.Installed;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Estimator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class BuiltInEstimatorsTest {
    private static Stream<Estimator> builtIn() {
        return Fourfold.load().installed().stream()
                .map(Installed::plugin)
                .filter(Estimator.class::isInstance)
                .map(Estimator.class::cast);
    }

    @Test
    void everyMeasureHasAnEstimatorToCheck() {
        assertThat(Fourfold.load().failures()).isEmpty();
        Set<Measure> offered =
                builtIn().flatMap(e -> e.describe().measures().stream()).collect(Collectors.toSet());
        // Selection derives the attributable fraction and vaccine effectiveness from any ratio, and the number needed
        // to treat from any
        // difference.
        assertThat(Measure.builtIn())
                .filteredOn(measure -> !measure.equals(Measure.ATTRIBUTABLE_FRACTION))
                .filteredOn(measure -> !measure.equals(Measure.NUMBER_NEEDED_TO_TREAT))
                .filteredOn(measure -> !measure.equals(Measure.VACCINE_EFFECTIVENESS))
                .isSubsetOf(offered);
    }

    /** A pattern in the property {@code fourfold.kit} chooses estimators by the names of their classes. */
    @TestFactory
    Stream<DynamicContainer> passTheKit() {
        return builtIn()
                .filter(estimator ->
                        estimator.getClass().getSimpleName().matches(System.getProperty("fourfold.kit", ".*")))
                .map(estimator -> dynamicContainer(
                        estimator.getClass().getSimpleName(),
                        Checks.all(Checks.of(estimator)).entrySet().stream()
                                .map(check -> dynamicContainer(check.getKey(), check.getValue()))));
    }
}
