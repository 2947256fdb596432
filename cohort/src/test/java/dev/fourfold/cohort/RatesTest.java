package dev.fourfold.cohort;

import static dev.fourfold.cohort.Cohorts.agrees;
import static dev.fourfold.cohort.Cohorts.analyze;
import static dev.fourfold.cohort.Cohorts.codes;
import static dev.fourfold.cohort.Cohorts.column;
import static dev.fourfold.cohort.Cohorts.data;
import static dev.fourfold.cohort.Cohorts.doctors;
import static dev.fourfold.cohort.Cohorts.episodes;
import static dev.fourfold.cohort.Cohorts.simulated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.cohort.lexis.Lexis;
import dev.fourfold.cohort.lexis.LexisTable;
import dev.fourfold.cohort.rates.Rates;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Standard;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RatesTest {
    private static Study byAge() {
        return doctors(Design.cohort()).strata("age");
    }

    private static Study cells(double[] cases, double[] years, double[] x, double... stratum) {
        Data data =
                Data.columns().with("d", cases).with("t", years).with("x", x).with("s", stratum);
        return Study.of(Design.cohort(), data).outcome("d").personTime("t").exposure("x");
    }

    @Test
    void defaultsFollowTheShape() {
        Function<Study, String> chosen =
                study -> analyze(study).estimate(Measure.RATE_RATIO).estimator();
        assertThat(chosen.apply(doctors(Design.cohort()))).isEqualTo("exact");
        assertThat(chosen.apply(byAge())).isEqualTo("mantel-haenszel");
        assertThat(chosen.apply(doctors(Design.cohort()).adjust("age"))).isEqualTo("poisson");
    }

    @Test
    void mantelHaenszelDifference() {
        // metafor's rma.mh(measure = "IRD") in R 4.2.2.
        Analysis analysis = analyze(byAge());
        agrees(analysis.estimate(Measure.RATE_DIFFERENCE).value(), 0.0011439188258);
        agrees(analysis.estimate(Measure.RATE_DIFFERENCE).stdError(), 0.00030941443162);
        assertThat(codes(analysis)).contains(Warning.CONFOUNDING);
        assertThat(analysis.table("strata").rowCount()).isEqualTo(12);
    }

    @Test
    void exactRatioInStrataKeepsAFarTail() {
        // The five binomial distributions, convolved in full in R 4.2.2.
        Study exact = byAge().measure(Measure.RATE_RATIO).estimator("exact");
        Estimate ratio = analyze(exact).estimate(Measure.RATE_RATIO);
        agrees(ratio.lower(), 1.1533179199);
        agrees(ratio.upper(), 1.7773943321);
        agrees(ratio.pValue(), 0.00072143310206);
        agrees(analyze(exact.nullValue(0.2)).estimate(Measure.RATE_RATIO).pValue(), 1.316048544e-109);
    }

    @Test
    void exactTakesOverWhereMantelHaenszelIsUndefined() {
        // All five cases are exposed, each with probability r/(1 + r), which at the limit is 0.025^(1/5).
        Study study =
                cells(new double[] {2, 0, 3, 0}, new double[] {5, 5, 9, 9}, new double[] {1, 0, 1, 0}, 1, 1, 2, 2);
        Estimate ratio = analyze(study.strata("s")).estimate(Measure.RATE_RATIO);
        assertThat(ratio.estimator()).isEqualTo("exact");
        assertThat(ratio.value()).isInfinite();
        agrees(ratio.lower(), 1 / (Math.pow(0.025, -0.2) - 1));
    }

    @Test
    void worldStandardWithGammaLimits() {
        // epitools::ageadjust.direct in R 4.2.2, with weights 13.74, 11.41, 8.27, 5.17 and 2.43.
        Estimate rate = analyze(byAge().standard(Standard.WHO)).estimate(Measure.STANDARDIZED_RATE, "smoker=0");
        agrees(rate.value(), 0.0039583090176);
        agrees(rate.lower(), 0.0032107487149);
        agrees(rate.upper(), 0.0048375666752);
    }

    @Test
    void theStudysOwnStandardGivesItsCrudeRate() {
        Analysis analysis = analyze(simulated().cut(0, 4, 8, 30).standard(Standard.STUDY));
        agrees(
                analysis.estimate(Measure.STANDARDIZED_RATE).value(),
                analysis.estimates(Measure.RATE).get(0).value());
    }

    @Test
    void cumulativeRateIsALinearCombination() {
        Analysis analysis = analyze(simulated().cut(0, 4, 8));
        Estimate last = analysis.estimates(Measure.CUMULATIVE_RATE).get(1);
        Contrast sum = Rates.of(analysis).combine(rate -> rate.to() - rate.from());
        agrees(sum.value(), last.value());
        agrees(sum.interval(0.95).upper(), last.upper());
        agrees(analysis.table("impliedRisk").number(1, "risk"), 1 - Math.exp(-last.value()));
    }

    @Test
    void numbersAtRiskGiveACumulativeRate() {
        Data data = Data.columns()
                .with("age", 55.0, 50)
                .with("width", 10.0, 5)
                .with("n", 80.0, 100)
                .with("d", 20.0, 10);
        Study study = Study.of(Design.cohort(), data).outcome("d").atRisk("n", "width");
        List<Estimate> rates = analyze(study.strata("age")).estimates(Measure.CUMULATIVE_RATE);
        assertThat(rates).extracting(Estimate::to).containsExactly(55.0, 65.0);
        agrees(rates.get(1).value(), 10 / 95.0 + 20 / 70.0);
        Analysis whole = analyze(study.option("person-time", "start"));
        agrees(whole.estimates(Measure.CUMULATIVE_RATE).get(1).value(), 10 / 100.0 + 20 / 80.0);
    }

    @Test
    void poissonOnIndividualRowsEqualsPoissonOnTheirCells() {
        // glm on the output of survSplit, and sandwich::vcovCL(type = "HC0", cadjust = FALSE), in R 4.2.2.
        Study study =
                simulated().id("id").exposure("x").adjust("age").cut(1, 5, 12).estimator("poisson");
        agrees(analyze(study).estimate(Measure.RATE_RATIO), 0.48565708097, 0.25100963293);
        agrees(
                analyze(study.option("variance", "robust"))
                        .estimate(Measure.RATE_RATIO)
                        .stdError(),
                0.24464758468);
        LexisTable cells =
                Lexis.of(simulated()).split("t=time:1,5,12").by("x", "age").tabulate();
        Analysis grouped = analyze(Study.of(Design.cohort(), cells)
                .outcome("cases")
                .personTime("personTime")
                .exposure("x")
                .adjust("age + factor(t)"));
        agrees(grouped.estimate(Measure.RATE_RATIO), 0.48565708097, 0.25100963293);
        assertThat(codes(grouped)).contains(Warning.SMALL_COUNTS);
    }

    @Test
    void poissonInSetsIsConditional() {
        // glm with an effect for each set, in R 4.2.2.
        List<double[]> rows = episodes();
        Data data = data(rows).with("t", rows, row -> row[column("exit")] - row[column("entry")]);
        Study study = Study.of(Design.cohort().matchedOn("set"), data)
                .outcome("event")
                .personTime("t")
                .estimator("poisson");
        agrees(analyze(study.exposure("x").adjust("dose")).estimate(Measure.RATE_RATIO), 0.71995769853, 0.28179938514);
    }

    @Test
    void sampledStrataAreNeverPooled() {
        Analysis analysis = analyze(doctors(Design.cohort().sampledWithin("age")));
        assertThat(analysis.estimates(Measure.RATE)).isEmpty();
        assertThat(analysis.estimates(Measure.RATE_RATIO)).hasSize(1);
    }
}
