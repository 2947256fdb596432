package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.statistic;
import static dev.fourfold.cohort.CompetingCohort.find;
import static dev.fourfold.cohort.CompetingCohort.small;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small cases in which an event, a competing event and a censoring share a time. Each value is derived beside it. */
class AbsoluteRiskByHandTest {
    private static final double[] EXIT = {1, 2, 2, 2, 3, 4};
    private static final double[] STATUS = {1, 1, 2, 0, 1, 0};

    private static Study six() {
        return small(EXIT, STATUS, new double[6]);
    }

    private static Study five() {
        return small(new double[] {1, 1, 1, 2, 3}, new double[] {1, 2, 0, 1, 0}, 1, 0, 0, 0, 1)
                .exposure("x")
                .competing("status", "2");
    }

    @Test
    void aalenJohansenCountsTheCensoredAsAtRiskAtTheirOwnTime() {
        List<Estimate> risks = analyze(six().competing("status", "2").at(2, 3)).estimates(Measure.RISK);
        // By time 2 nobody has been lost, so the risk is the proportion 2/6, with the binomial variance.
        agrees(risks.get(0).value(), 1.0 / 3);
        agrees(risks.get(0).stdError(), sqrt(1.0 / 27));
        // Half are then free of both events, and one of the two at risk has the event: F + S h = 1/3 + 1/2 x 1/2. The
        // variance is Var F + h^2 Var S + 2h Cov(F, S) + S^2 Var h = 1/27 + 1/96 - 1/36 + 1/32.
        agrees(risks.get(1).value(), 7.0 / 12);
        agrees(risks.get(1).stdError(), sqrt(11.0 / 216));
    }

    @Test
    void kaplanMeierCensorsWhatIsNotNamedAsCompeting() {
        Analysis analysis =
                analyze(six().at(4).measure(Measure.RISK, Measure.RESTRICTED_MEAN, Measure.MEDIAN_SURVIVAL));
        // Survival is 5/6, 2/3 and 1/3 from times 1, 2 and 3. The areas after those times are 11/6, 1 and 1/3.
        agrees(analysis.estimate(Measure.RISK).value(), 2.0 / 3);
        agrees(analysis.estimate(Measure.MEDIAN_SURVIVAL).value(), 3);
        agrees(analysis.estimate(Measure.RESTRICTED_MEAN).value(), 17.0 / 6);
        agrees(
                analysis.estimate(Measure.RESTRICTED_MEAN).stdError(),
                sqrt(pow(11.0 / 6, 2) / 30 + 1.0 / 20 + 1.0 / 18));
    }

    @Test
    void theMedianOfAnEvenSampleIsMidwayUnlessFollowUpEndsThere() {
        double[] exit = {1, 2, 4, 8};
        Study all = small(exit, new double[] {1, 1, 1, 1}, new double[4]);
        Study half = small(exit, new double[] {1, 1, 0, 0}, new double[4]);
        agrees(analyze(all).estimate(Measure.MEDIAN_SURVIVAL).value(), 3);
        agrees(analyze(half).estimate(Measure.MEDIAN_SURVIVAL).value(), 2);
    }

    @Test
    void fineGrayKeepsACompetingEventWithTheWeightOfThoseNotCensored() {
        // One of five is censored at time 1, so the subject with the competing event has the weight 4/5 at time 2. The
        // likelihood is r / ((2r + 3)(r + 9/5)), which is greatest where 2r^2 = 27/5. For Cox's, 9/5 becomes 1.
        Analysis analysis = analyze(five());
        agrees(analysis.estimate(Measure.SUBDISTRIBUTION_HAZARD_RATIO).value(), sqrt(2.7));
        agrees(analysis.estimate(Measure.HAZARD_RATIO).value(), sqrt(1.5));
    }

    @Test
    void graysTestInflatesEachGroupForItsCensoring() {
        // The exposed and unexposed count as 2 and 3 at time 1, and as 2 and 3/2 at time 2, when 1 and 3/2 of them have
        // not had the event. So the score is (1 - 2/5) - 2/5. The later hazard weighs (6/7)(5/14) = 15/49 in it, and
        // (1 - F)/S after time 1 is 8/5 and 6/5.
        double later = 15.0 / 49;
        double events = pow(6.0 / 5 - 3.0 / 5 * later, 2) / 10 + pow(6.0 / 5 - later / 5, 2) / 15 + 12.0 / 49;
        double competing = pow(6.0 / 5 * later, 2) / 9;
        agrees(statistic(analyze(five()), "gray", "x"), pow(1.0 / 5, 2) / (events + competing));
    }

    @Test
    void standardizationSharesATiedTimeBetweenTheTwoHazards() {
        // The six subjects appear at each value of x and z, so all coefficients are 0. The hazards of the event are
        // 1/6,
        // 1/5 and 1/2, and at time 2 the competing one is 1/5 too.
        Data data = Data.columns()
                .with(
                        "exit",
                        IntStream.range(0, 24).mapToDouble(i -> EXIT[i % 6]).toArray())
                .with(
                        "status",
                        IntStream.range(0, 24).mapToDouble(i -> STATUS[i % 6]).toArray())
                .with(
                        "x",
                        IntStream.range(0, 24)
                                .mapToDouble(i -> i % 12 < 6 ? 0 : 1)
                                .toArray())
                .with(
                        "z",
                        IntStream.range(0, 24).mapToDouble(i -> i < 12 ? 0 : 1).toArray());
        Study study = Study.of(Design.cohort(), data)
                .outcome("status", "1")
                .competing("status", "2")
                .exit("exit");
        Analysis analysis = analyze(study.exposure("x").adjust("z").at(3).option("ties", "breslow"));
        double risk = 1 - exp(-1.0 / 6) + exp(-1.0 / 6) * (1 - exp(-0.4)) / 2 + exp(-1.0 / 6 - 0.4) * (1 - exp(-0.5));
        agrees(find(analysis, Measure.RISK, "x=1").value(), risk);
        assertThat(analysis.estimate(Measure.RISK_RATIO).estimator()).isEqualTo("standardization");
        agrees(analysis.estimate(Measure.RISK_RATIO).value(), 1);
    }
}
