package dev.fourfold.regression.model;

import static dev.fourfold.regression.Fixtures.analyze;
import static dev.fourfold.regression.Fixtures.assertClose;
import static dev.fourfold.regression.Fixtures.assertLogRatio;
import static dev.fourfold.regression.Fixtures.codes;
import static dev.fourfold.regression.Fixtures.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.regression.Fixtures;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from R's glm and clogit, with splines::ns on the same knots, which spans the same curves. */
class ExposureFormTest {
    private static Study ofAge() {
        return Fixtures.study(Design.cohort()).exposure("age");
    }

    private static Study spline() {
        return ofAge().form("spline(age, 4)").reference("age", "50");
    }

    @Test
    void aSplineGivesContrastsTestsAndACurve() {
        Analysis analysis = oddsRatio(spline().adjust("sex").values(69.5));
        Estimate beyondLastKnot = analysis.estimate(Measure.ODDS_RATIO, "age=69.5");
        assertLogRatio(beyondLastKnot, 0.7332888954435, 0.3244999600799);
        assertThat(beyondLastKnot.reference()).isEqualTo(50);
        assertClose(Fixtures.test(analysis, "likelihood-ratio", "age").statistic(), 28.03976515752);
        assertClose(Fixtures.test(analysis, "non-linearity", "age").statistic(), 2.108370873979);
        assertThat(analysis.fit("logistic").isBasis("spline(age, 4)[2]")).isTrue();

        ResultTable curve = analysis.findings().tables().stream()
                .filter(t -> t.name().equals("doseResponse"))
                .findFirst()
                .orElseThrow();
        Map<Double, Double> upper = new HashMap<>();
        IntStream.range(0, curve.rowCount())
                .forEach(row -> upper.put(curve.number(row, "value"), curve.number(row, "upper")));
        assertThat(upper).containsEntry(50.0, 1.0).containsEntry(69.5, beyondLastKnot.upper());
    }

    @Test
    void theDefaultsAreCentilesAgainstTheMedian() {
        List<Estimate> estimates =
                oddsRatio(ofAge().form("spline(age, 4)").adjust("sex")).estimates();
        assertThat(estimates).hasSize(4);
        assertThat(estimates.get(0).term()).isEqualTo("age=34.47");
        assertClose(estimates.get(0).reference(), 49.69087446094);
        assertLogRatio(estimates.get(0), -0.3980797104993, 0.2562587802118);
    }

    @Test
    void everyResampleComparesTheObservedCentiles() {
        Study study =
                ofAge().form("spline(age, 3)").option("interval", "bootstrap").option("replicates", "100");
        Analysis byDefault = oddsRatio(study);
        Estimate first = byDefault.estimates().get(0);
        Estimate named = oddsRatio(study.reference("age", Double.toString(first.reference())))
                .estimates()
                .get(0);
        assertThat(codes(byDefault)).doesNotContain("bootstrap");
        assertClose(first.lower(), named.lower());
    }

    @Test
    void theFormHoldsInProductsSetsAndStandardization() {
        Study at60 = spline().values(60);
        Analysis modified = oddsRatio(at60.adjust("age*sex"));
        assertLogRatio(modified.estimate(Measure.ODDS_RATIO, "age=60 at sex=1"), 0.6414757451377, 0.2147591091908);
        assertClose(Fixtures.test(modified, "likelihood-ratio", "age:sex").statistic(), 1.003464652705);
        assertClose(
                analyze(at60.adjust("sex")).estimate(Measure.RISK_DIFFERENCE).value(), 0.1320646432532);

        Study matched = Fixtures.study(Design.caseControl().matchedOn("set"))
                .exposure("age")
                .form("spline(age, 4)");
        assertLogRatio(
                oddsRatio(matched.reference("age", "50").values(60)).estimates().get(0),
                0.5844643257931,
                0.1704608184583);
    }

    @Test
    void anEffectIsGivenPerSoManyUnits() {
        Analysis analysis = analyze(ofAge().adjust("sex").per(10));
        assertLogRatio(analysis.estimate(Measure.ODDS_RATIO), 0.39569535678273, 0.07957467150055);
        assertClose(analysis.fit("logistic").coefficient("age").estimate(), 0.039569535678273);
        assertClose(analysis.estimate(Measure.RISK_DIFFERENCE).value(), 0.08573997379947);
        assertClose(oddsRatio(ofAge().per("sd")).estimates().get(0).per(), 11.67076364961);
    }

    @Test
    void aPlainTermThatHoldsForNobodyIsMarkedBesideEffectsThatDo() {
        Analysis squared =
                oddsRatio(Fixtures.study(Design.cohort()).exposure("dose").adjust("I(dose^2)"));
        assertThat(squared.estimates())
                .extracting(Estimate::isOutsideData)
                .containsExactly(true, false, false, false, false);
        assertLogRatio(squared.estimates().get(4), 0.5054036193579, 0.2266256165381);

        Analysis modified = oddsRatio(Fixtures.study(Design.cohort()).adjust("x*spline(age, 4)"));
        assertThat(codes(modified)).contains("outside-data");
        assertThat(modified.estimates())
                .filteredOn(e -> !e.isOutsideData())
                .extracting(Estimate::term)
                .containsExactly("x at age=38", "x at age=50", "x at age=62");
        assertThat(codes(oddsRatio(Fixtures.study(Design.cohort()).adjust("x*grade"))))
                .doesNotContain("outside-data");
        assertThat(codes(oddsRatio(spline().values(90)))).contains("outside-data");
    }

    @Test
    void aPlainTermIsNeverAllThatIsLeft() {
        // The covariate separates the outcomes by itself, so any effect of x fits as well.
        Data separated = Fixtures.table(
                "x age y", 0, 20, 0, 1, 21, 0, 0, 22, 0, 1, 23, 0, 0, 60, 1, 1, 61, 1, 0, 62, 1, 1, 63, 1);
        Study study = Fixtures.study(Design.cohort(), separated).adjust("x*age");
        assertThatThrownBy(() -> oddsRatio(study, "logistic")).isInstanceOf(NotEstimableException.class);
    }

    @Test
    void aProductNeedsItsMainEffectUnlessStrataOrSetsSupplyIt() {
        Study cohort = Fixtures.study(Design.cohort());
        assertThat(codes(oddsRatio(cohort.adjust("x:sex")))).contains("missing-main-effect");
        Analysis stratified = oddsRatio(cohort.strata("site").adjust("x*site"));
        assertThat(codes(stratified)).doesNotContain("missing-main-effect", Warning.ALIASED);
        assertLogRatio(stratified.estimate(Measure.ODDS_RATIO, "x at site=1"), 1.0447905479272, 0.3244408977143);
        Study matched = Fixtures.study(Design.caseControl().matchedOn("triple"));
        assertThat(codes(oddsRatio(matched.adjust("x:set")))).doesNotContain("missing-main-effect");
        assertThat(codes(oddsRatio(matched.adjust("x:sex")))).contains("missing-main-effect");
    }

    @Test
    void whatCannotBeAFormIsAnError() {
        Map<String, Study> faults = Map.of(
                "functions of 'age' alone", ofAge().form("age + sex"),
                "no value at 0", ofAge().form("log(age)").values(0),
                "continuous exposure", Fixtures.study(Design.cohort()).per(10),
                "not distinct", ofAge().adjust("spline(site, 5)"),
                "only value to report", spline().values(50),
                "no one effect", spline().per(10));
        faults.forEach((message, study) -> assertThatThrownBy(() -> analyze(study))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message));
        assertThatThrownBy(() -> ofAge().form("spline(age, 3, 2, 1)")).hasMessageContaining("increasing");
    }
}
