package dev.fourfold.classical.population;

import static dev.fourfold.classical.Studies.binomial;
import static dev.fourfold.classical.Studies.counted;
import static dev.fourfold.classical.Studies.covers;
import static dev.fourfold.classical.Studies.run;
import static dev.fourfold.classical.Studies.stacked;
import static dev.fourfold.classical.Studies.strata;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.study.Standard;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Draws samples from a simulated cohort with a confounder and a risk ratio of 2, and counts the limits that cover. */
class SampledCohortTest {
    private static final int STUDIES = 600;
    private static final int STRATUM = 800;
    private static final double[] EXPOSED = {0.25, 0.6};
    private static final double[] BASELINE = {0.1, 0.25};

    /** The unexposed risk averages 0.175, and exposure adds (0.25 x 0.1 + 0.6 x 0.25) / 2 to the overall one. */
    private static final double FRACTION = 0.0875 / 0.2625;

    private final SplittableRandom random = new SplittableRandom(11);

    private long[][] cohort() {
        long[][] tables = new long[2][];
        long first = binomial(random, 2 * STRATUM, 0.5);
        for (int s = 0; s < 2; s++) {
            long size = s == 0 ? first : 2 * STRATUM - first;
            long exposed = binomial(random, size, EXPOSED[s]);
            long a = binomial(random, exposed, 2 * BASELINE[s]);
            long c = binomial(random, size - exposed, BASELINE[s]);
            tables[s] = new long[] {a, exposed - a, c, size - exposed - c};
        }
        return tables;
    }

    private long[][] thinned(long[][] tables, double ofCases, double ofNonCases) {
        long[][] kept = new long[tables.length][4];
        for (int cell = 0; cell < 4 * tables.length; cell++) {
            kept[cell / 4][cell % 4] =
                    binomial(random, tables[cell / 4][cell % 4], cell % 2 == 0 ? ofCases : ofNonCases);
        }
        return kept;
    }

    private static void check(Supplier<Study> draw) {
        List<Analysis> analyses =
                Stream.generate(draw).limit(STUDIES).map(study -> run(study)).toList();
        // Three Monte Carlo errors either side of 95%.
        for (Predicate<Analysis> covered : List.<Predicate<Analysis>>of(
                analysis -> covers(analysis.estimate(Measure.RISK_RATIO), 2),
                analysis -> covers(analysis.estimate(Measure.RISK, "x=0"), 0.175),
                analysis -> covers(analysis.estimate(Measure.POPULATION_ATTRIBUTABLE_FRACTION), FRACTION))) {
            assertThat((double) analyses.stream().filter(covered).count() / STUDIES)
                    .isBetween(0.923, 0.977);
        }
    }

    @Test
    void wholeCohort() {
        check(() -> strata(Design.cohort(), cohort()));
    }

    @Test
    void knownFractions() {
        check(() -> strata(Design.caseControl().withSamplingFractions(0.6, 0.2), thinned(cohort(), 0.6, 0.2)));
    }

    @Test
    void knownPrevalence() {
        check(() -> strata(Design.caseControl().withPrevalence(0.2625), thinned(cohort(), 0.6, 0.2)));
    }

    @Test
    void aStandardizedCaseCohortStudyCountsEveryCase() {
        // A quarter of the 80 cases are in the subcohort, so each non-case stands for four, and the strata weigh 50 and
        // 50 in the subcohort. The exposed risks are 30/110 and 30/70, and the unexposed 10/90 and 10/130.
        Data data = stacked(new long[] {5, 20, 5, 20}, new long[] {5, 10, 5, 30}, new long[] {25, 0, 5, 0}, new long[] {
                    25, 0, 5, 0
                })
                .with("age", IntStream.range(0, 16).map(i -> i / 4 % 2).toArray())
                .with(
                        "in",
                        IntStream.range(0, 16)
                                .map(i -> i < 8 || i % 2 == 1 ? 1 : 0)
                                .toArray());
        Analysis analysis = run(
                counted(Design.caseCohort(), data).subcohort("in").strata("age").standard(Standard.STUDY));
        double exposed = (30.0 / 110 + 30.0 / 70) / 2;
        double unexposed = (10.0 / 90 + 10.0 / 130) / 2;
        assertThat(analysis.estimate(Measure.RISK, "x=1").value()).isCloseTo(exposed, within(1e-12));
        assertThat(analysis.estimate(Measure.RISK_RATIO).value()).isCloseTo(exposed / unexposed, within(1e-12));
    }

    @Test
    void subcohort() {
        check(() -> {
            long[][] all = cohort();
            long[][] inside = thinned(all, 0.3, 0.3);
            long[][] outside = new long[2][];
            Arrays.setAll(outside, s -> new long[] {all[s][0] - inside[s][0], 0, all[s][2] - inside[s][2], 0});
            Data data = stacked(inside[0], inside[1], outside[0], outside[1])
                    .with("age", IntStream.range(0, 16).map(i -> i / 4 % 2).toArray())
                    .with(
                            "in",
                            IntStream.range(0, 16)
                                    .map(i -> i < 8 || i % 2 == 1 ? 1 : 0)
                                    .toArray());
            return counted(Design.caseCohort(), data).subcohort("in").strata("age");
        });
    }
}
