package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.codes;
import static dev.fourfold.cohort.Cohorts.doctors;
import static dev.fourfold.cohort.Cohorts.followed;
import static dev.fourfold.cohort.Cohorts.simulated;
import static dev.fourfold.cohort.Cohorts.small;
import static dev.fourfold.cohort.Cohorts.statistic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The checks that keep a rate ratio from misleading. */
class MisleadingRatesTest {
    /** Returns 200 pairs who share a frailty, of whom one has three times the hazard. */
    private static Data twins() {
        SplittableRandom random = new SplittableRandom(5);
        double[][] columns = new double[4][400];
        for (int i = 0; i < 400; i++) {
            double time = -Math.log(random.nextDouble()) / (0.5 + i / 2 % 4) / (i % 2 == 0 ? 1 : 3);
            columns[0][i] = Math.floor(i / 2.0);
            columns[1][i] = i % 2;
            columns[2][i] = Math.min(time, 1);
            columns[3][i] = time < 1 ? 1 : 0;
        }
        return Data.columns()
                .with("pair", columns[0])
                .with("x", columns[1])
                .with("time", columns[2])
                .with("event", columns[3]);
    }

    @Test
    void smallStrataOfIndividualsGetNoContrastOfRatesUnasked() {
        Study study = Study.of(Design.cohort(), twins())
                .outcome("event")
                .exposure("x")
                .exit("time")
                .strata("pair");
        assertThat(analyze(study).estimates())
                .extracting(Estimate::measure)
                .contains(Measure.HAZARD_RATIO)
                .doesNotContain(Measure.RATE_RATIO, Measure.RATE_DIFFERENCE);
        assertThat(codes(analyze(study.estimator("mantel-haenszel")))).contains("small-strata");
    }

    @Test
    void norDoTheSameRowsAsPersonTime() {
        Study study = Study.of(Design.cohort().matchedOn("pair"), twins())
                .outcome("event")
                .exposure("x")
                .personTime("time");
        assertThatThrownBy(() -> analyze(study.measure("rate-ratio"))).hasMessageContaining("single subjects");
        assertThat(codes(analyze(study.estimator("poisson")))).contains("small-strata");
    }

    @Test
    void homogeneityIsTheDevianceOfTheCommonRatio() {
        // R 4.2.2: the deviance of glm(cases ~ stratum + exposure, poisson), with the log of person-time as offset.
        Analysis doctors = analyze(doctors(Design.cohort()).strata("age"));
        agrees(statistic(doctors, "homogeneity", "smoker"), 12.13236639629);
        Data opposite = Data.columns()
                .with("band", 1.0, 1, 2, 2)
                .with("x", 1.0, 0, 1, 0)
                .with("cases", 40.0, 10, 10, 40)
                .with("years", 9.0, 9, 9, 9);
        assertThat(codes(analyze(Study.of(Design.cohort(), opposite)
                        .outcome("cases")
                        .personTime("years")
                        .exposure("x")
                        .strata("band"))))
                .contains("heterogeneity");
        Analysis levels = analyze(simulated().exposure("level").factor("level").strata("sex"));
        agrees(statistic(levels, "homogeneity", "level"), 1.3698825657);
        assertThat(levels.tests())
                .filteredOn(test -> test.test().equals("homogeneity"))
                .extracting(TestResult::df)
                .containsExactly(2.0);
        assertThat(codes(levels)).doesNotContain("heterogeneity");
    }

    @Test
    void aCrudeRateRatioThatAgeExplainsIsFlagged() {
        // The hazard rises with age alone, and the exposed enter 20 years younger.
        SplittableRandom random = new SplittableRandom(6);
        double[][] columns = new double[4][1000];
        for (int i = 0; i < 1000; i++) {
            double entry = 60 - 20 * (i % 2) + 25 * random.nextDouble();
            double death = 10 * Math.log(Math.exp(entry / 10) - 3000 * Math.log(random.nextDouble()));
            columns[0][i] = i % 2;
            columns[1][i] = entry;
            columns[2][i] = Math.min(death, entry + 10);
            columns[3][i] = death < entry + 10 ? 1 : 0;
        }
        Data data = Data.columns()
                .with("x", columns[0])
                .with("entry", columns[1])
                .with("exit", columns[2])
                .with("event", columns[3]);
        assertThat(codes(analyze(followed(Design.cohort(), data).exposure("x"))))
                .contains("time-scale");
        assertThat(codes(analyze(simulated().exposure("x")))).doesNotContain("time-scale");
    }

    @Test
    void crudeRatesAreNotCalledAdjusted() {
        Study study = doctors(Design.cohort()).strata("age");
        assertThat(analyze(study.measure("rate")).question().adjustedFor()).isEmpty();
        assertThat(analyze(study).question().adjustedFor()).containsExactly("age");
    }

    @Test
    void deathsOnDayZeroAreKeptOnRequest() {
        double[] events = {1, 1, 0, 1, 1, 0, 1};
        double[] x = {1, 1, 1, 0, 0, 0, 0};
        Study study = small(new double[] {0, 5, 20, 3, 9, 0, 0}, events, x);
        assertThat(analyze(study).warnings())
                .anyMatch(warning -> warning.message().contains("day-zero"));
        Analysis kept = analyze(study.option("day-zero", "keep"));
        // The partial likelihood depends on the order of the times alone.
        Analysis dayLater = analyze(small(new double[] {1, 6, 21, 4, 10, 1, 1}, events, x));
        agrees(
                kept.estimate(Measure.HAZARD_RATIO).value(),
                dayLater.estimate(Measure.HAZARD_RATIO).value());
        agrees(kept.estimate(Measure.RATE, "x=1").value(), 2.0 / 25);
        assertThat(codes(kept)).doesNotContain("no-follow-up", Warning.UNUSED);
    }

    @Test
    void aWideAdditiveModelWaitsToBeAskedFor() {
        Data data = Data.columns()
                .with("clinic", IntStream.range(0, 120).map(i -> i / 2).toArray())
                .with("x", IntStream.range(0, 120).map(i -> i % 2).toArray())
                .with(
                        "cases",
                        IntStream.range(0, 120)
                                .map(i -> 10 + i / 2 + 4 * (i % 2))
                                .toArray())
                .with("years", IntStream.range(0, 120).map(i -> 100).toArray());
        Study study = Study.of(Design.cohort(), data)
                .outcome("cases")
                .personTime("years")
                .exposure("x")
                .adjust("factor(clinic)");
        assertThat(analyze(study).estimates(Measure.RATE_DIFFERENCE)).isEmpty();
        agrees(
                analyze(study.measure("rate-difference"))
                        .estimate(Measure.RATE_DIFFERENCE)
                        .value(),
                0.04);
    }

    @Test
    void groupedPersonTimeGetsAnExcessRelativeRisk() {
        // R 4.2.2: exp(coefficient) - 1 of the Poisson model, and the root of its profile deviance.
        Estimate excess = analyze(doctors(Design.cohort()).strata("age").measure("excess-relative-risk"))
                .estimate(Measure.EXCESS_RELATIVE_RISK);
        agrees(excess.value(), 0.42551854286);
        agrees(excess.lower(), 0.16087084786);
    }
}
