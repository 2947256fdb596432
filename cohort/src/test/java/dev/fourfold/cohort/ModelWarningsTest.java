package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.codes;
import static dev.fourfold.cohort.Cohorts.statistic;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelWarningsTest {
    @Test
    void aPoissonModelOfCellsTestsItsFit() {
        // R 4.2.2: glm(deaths ~ smoker + age + offset(log(years)), poisson)
        Analysis analysis = analyze(Cohorts.doctors(Design.cohort())
                .strata("age")
                .estimator("poisson")
                .diagnose());
        agrees(statistic(analysis, "pearson-fit", "deaths"), 11.155333197);
        agrees(statistic(analysis, "deviance-fit", "deaths"), 12.132366396);
        assertThat(analysis.test("deviance-fit").df()).isEqualTo(4);
    }

    @Test
    void onlyRepeatedEventsAreWarnedOf() {
        List<double[]> rows = Cohorts.episodes();
        rows.forEach(row -> row[Cohorts.column("event")] = row[Cohorts.column("sex")]);
        Study repeated =
                Cohorts.followed(Design.cohort(), Cohorts.data(rows)).id("id").exposure("x");
        assertThat(codes(analyze(repeated))).contains("repeated-events");

        assertThat(codes(analyze(Cohorts.simulated().id("id").exposure("x")))).doesNotContain("repeated-events");
    }

    @Test
    void withoutEventsNoModelIsOffered() {
        Analysis analysis = analyze(Cohorts.small(new double[] {1, 2, 3, 4}, new double[4], 0, 1, 0, 1));
        assertThat(analysis.refused())
                .isNotEmpty()
                .noneMatch(refusal -> refusal.remedy().contains("Study.estimator"));
    }

    @Test
    void eachIntervalHasAPlainEffectWhateverElseModifiesIt() {
        for (String formula : List.of("x*age", "x*sex")) {
            Analysis analysis = analyze(Cohorts.simulated()
                    .exposure("x")
                    .adjust(formula)
                    .cut(0, 5, 30)
                    .measure(Measure.HAZARD_RATIO));
            assertThat(analysis.estimates().stream()
                            .filter(e -> e.term().equals("x"))
                            .map(e -> e.from()))
                    .containsExactly(0.0, 5.0);
            assertThat(analysis.estimates()).noneMatch(e -> e.term().equals("x at sex=0"));
        }
    }
}
