package dev.fourfold.testkit.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.testkit.Population;
import dev.fourfold.testkit.simulation.Blueprint.Grouping;
import dev.fourfold.testkit.simulation.Blueprint.Knowledge;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final int DRAWS = 20_000;

    /** Allows 4.5 standard errors, taking the variance of a sample variance to be that of normal data. */
    private static void assertMoments(DoubleSupplier draw, double mean, double variance) {
        double[] values = DoubleStream.generate(draw).limit(DRAWS).toArray();
        assertThat(Arrays.stream(values).sum() / DRAWS).isCloseTo(mean, within(4.5 * Math.sqrt(variance / DRAWS)));
        assertThat(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / DRAWS)
                .isCloseTo(variance, within(4.5 * variance * Math.sqrt(2.0 / DRAWS)));
    }

    @Test
    void drawsHaveTheMomentsOfTheirDistributions() {
        Draws draws = new Draws(1);
        assertMoments(draws::normal, 0, 1);
        assertMoments(() -> (double) draws.binomial(20, 0.3), 6, 4.2);
        assertMoments(() -> (double) draws.binomial(100_000, 0.01), 1000, 990);
        assertMoments(() -> (double) draws.poisson(12), 12, 12);
        assertMoments(() -> (double) draws.multinomial(1000, new double[] {1, 2, 5})[1], 250, 187.5);
    }

    private static Scenario scenario(Measure measure, Shape shape, Design design, Grouping grouping) {
        return new Scenario(measure, shape, new Blueprint(design, grouping, Knowledge.NOTHING), Scenario.Variant.PLAIN);
    }

    @Test
    void aSeedFixesAStudy() {
        Scenario scenario = scenario(Measure.ODDS_RATIO, Shape.SETS, Design.caseControl(), Grouping.SETS);
        assertThat(scenario.draw(100, 1)).isEqualTo(scenario.draw(100, 1)).isNotEqualTo(scenario.draw(100, 2));
    }

    @Test
    void aStratifiedCaseControlStudyFixesTheCasesAndControlsOfEachStratum() {
        Map<List<Long>, Long> sizes =
                scenario(Measure.ODDS_RATIO, Shape.STRATA, Design.caseControl(), Grouping.STRATA).draw(600, 1).stream()
                        .collect(Collectors.groupingBy(
                                row -> List.of((long) row.stratum(), row.outcome()),
                                Collectors.summingLong(Row::count)));
        assertThat(sizes.values()).hasSize(6).containsOnly(100L);
    }

    @Test
    void eachStudyHasTheShapeThatWasAskedFor() {
        for (Shape.Layout layout : Shape.Layout.values()) {
            for (Shape shape : Shape.allOf(layout)) {
                Blueprint.all().stream()
                        .filter(blueprint -> blueprint.gives(shape))
                        .forEach(blueprint -> {
                            // The measure is what says that an outcome is a number.
                            Measure measure =
                                    layout == Shape.Layout.MEASUREMENTS ? Measure.MEAN_DIFFERENCE : Measure.ODDS_RATIO;
                            Scenario scenario = new Scenario(measure, shape, blueprint, Scenario.Variant.PLAIN);
                            try (Sample sample = Sample.of(scenario.study(scenario.draw(200, 1)))) {
                                assertThat(sample.shape()).as("%s", scenario).isEqualTo(shape);
                                assertThat(sample.design().unusedStatements())
                                        .as("%s", scenario)
                                        .isEmpty();
                            }
                        });
            }
        }
    }

    @Test
    void thePopulationsValuesFollowFromItsModel() {
        // Strata of 50%, 30% and 20% have baseline risks of 0.09, 0.14 and 0.2, which exposure doubles.
        Population population = scenario(Measure.RISK_RATIO, Shape.STRATA, Design.cohort(), Grouping.NONE)
                .population();
        assertThat(population.ifUnexposed().risk()).isCloseTo(0.127, within(1e-12));
        assertThat(population.ifExposed().risk()).isCloseTo(0.254, within(1e-12));
        assertThat(population.strata().get(2).exposed().share()).isCloseTo(0.2 * 2 / 3, within(1e-12));
        assertThat(population.exposed().risk() / population.unexposed().risk())
                .as("confounded")
                .isGreaterThan(2.3);
        assertThat(population.truth(Estimate.of(Measure.RISK, "dose=3", 0))).isEmpty();
        assertThat(population.sensitivityAt(0.6)).isCloseTo(population.specificityAt(0.6), within(1e-12));
        assertThatThrownBy(population::rate).hasMessageContaining("has no rate");
    }
}
