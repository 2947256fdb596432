package dev.fourfold;

import static dev.fourfold.Stubs.FINE;
import static dev.fourfold.Stubs.TABLE;
import static dev.fourfold.Stubs.caseControl;
import static dev.fourfold.Stubs.describing;
import static dev.fourfold.Stubs.estimator;
import static dev.fourfold.Stubs.oddsRatio;
import static dev.fourfold.design.Measure.ODDS_RATIO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

class SelectionTest {
    private static String chosen(Plugin... plugins) {
        return Fourfold.of(plugins).analyze(caseControl()).estimate(ODDS_RATIO).estimator();
    }

    @Test
    void rankThenNameDecidesAndOrderNeverDoes() {
        assertThat(chosen(oddsRatio("a", 1), oddsRatio("b", 2))).isEqualTo("b");
        assertThat(chosen(oddsRatio("b", 1), oddsRatio("a", 1))).isEqualTo("a");
        assertThat(chosen(oddsRatio("a", 1), oddsRatio("b", 1))).isEqualTo("a");
    }

    @Test
    void aPluginDisplacesADefaultOnlyBySayingSo() {
        Description keen = describing("keen", ODDS_RATIO);
        Assessment high = Assessment.suitable(1000, "It is the best.");
        assertThat(chosen(oddsRatio("usual", 100), estimator(keen, high))).isEqualTo("usual");
        assertThat(chosen(oddsRatio("usual", 100), estimator(keen.asDefault(), high)))
                .isEqualTo("keen");
        assertThat(chosen(estimator(keen, high))).isEqualTo("keen");
    }

    @Test
    void aPluginDoesNotStepInWhereTheDefaultsDecline() {
        Estimator declining =
                estimator(describing("usual", ODDS_RATIO).asDefault(), Assessment.declined("A margin is empty."));
        assertThatThrownBy(() -> chosen(declining, estimator(describing("keen", ODDS_RATIO), FINE)))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContainingAll("A margin is empty.", "Study.estimator(): keen");
    }

    @Test
    void aUsableEstimatorYieldsToASuitableOneAndWarnsWhenNamed() {
        Warning small = new Warning(Warning.SMALL_COUNTS, "A cell is 3.");
        Fourfold fourfold = Fourfold.of(
                estimator(describing("rough", ODDS_RATIO).asDefault(), Assessment.usable(100, small)),
                oddsRatio("exact", 1));
        assertThat(fourfold.analyze(caseControl()).warnings()).isEmpty();
        assertThat(fourfold.analyze(caseControl().estimator("rough")).warnings())
                .containsExactly(small);
        assertThat(fourfold.analyze(caseControl().estimator("all")).estimates()).hasSize(2);
    }

    @Test
    void selectionMovesOnAfterAFailedAttemptAndRecordsIt() {
        Warning separation = new Warning(Warning.SEPARATION, "The estimate is infinite.");
        Estimator first = estimator(describing("first", ODDS_RATIO).asDefault(), FINE, request -> {
            throw new DeclinedException(separation);
        });
        Analysis analysis = Fourfold.of(first, oddsRatio("second", 2), oddsRatio("third", 1))
                .analyze(caseControl());
        assertThat(analysis.selection())
                .extracting(decision -> decision.estimator() + " " + decision.status())
                .containsExactly("first DECLINED", "second CHOSEN", "third ELIGIBLE");
        assertThat(analysis.warnings()).containsExactly(separation);
    }

    @Test
    void aProviderThatThrowsIsNamedAndTheOthersStand() {
        Estimator broken = estimator(describing("broken", ODDS_RATIO), FINE, request -> {
            throw new NoClassDefFoundError("org/example/Missing");
        });
        Analysis analysis =
                Fourfold.of(broken, oddsRatio("sound", 1)).analyze(caseControl().estimator("all"));
        assertThat(analysis.estimate(ODDS_RATIO).estimator()).isEqualTo("sound");
        assertThat(analysis.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("broken", "Missing");
    }

    @Test
    void aNamedEstimatorThatDeclinesIsAccountedFor() {
        Fourfold fourfold = Fourfold.of(
                estimator(describing("wald", ODDS_RATIO), Assessment.declined("A cell is empty.")),
                oddsRatio("exact", 1));
        assertThatThrownBy(() -> fourfold.analyze(caseControl().estimator("wald")))
                .hasMessageContainingAll("A cell is empty.", "exact");
        assertThat(fourfold.analyze(caseControl().estimator("wald", "exact")).warnings())
                .extracting(Warning::message)
                .containsExactly("wald was named but did not run. A cell is empty.");
    }

    @Test
    void unknownNamesListTheInstalledOnes() {
        Fourfold fourfold = Fourfold.of(
                estimator(describing("logistic", ODDS_RATIO).withOption("interval", "wald", "profile"), FINE));
        assertThatThrownBy(() -> fourfold.analyze(caseControl().estimator("logistc")))
                .hasMessageContaining("Did you mean 'logistic'");
        assertThatThrownBy(() -> fourfold.analyze(caseControl().measure("odds")))
                .hasMessageContaining("odds-ratio");
        assertThatThrownBy(() -> fourfold.analyze(caseControl().option("ties", "efron")))
                .hasMessageContaining("interval");
        assertThatThrownBy(() -> fourfold.analyze(caseControl().option("interval", "x")))
                .hasMessageContaining("wald, profile");
    }

    @Test
    void anOptionThatNoRunningMethodTakesIsReported() {
        Estimator other = estimator(describing("logistic", ODDS_RATIO).withOption("interval", "profile"), FINE);
        Analysis analysis =
                Fourfold.of(other, oddsRatio("wald", 1)).analyze(caseControl().option("interval", "profile"));
        assertThat(analysis.warnings()).extracting(Warning::code).containsExactly(Warning.UNUSED);
    }

    @Test
    void densitySamplingReadsTheOddsRatioAsARateRatio() {
        Analysis analysis = Fourfold.of(oddsRatio("wald", 1)).analyze(Study.of(Design.nestedCaseControl(), TABLE));
        assertThat(analysis.estimates()).extracting(Estimate::measure).containsExactly(Measure.RATE_RATIO);
        assertThat(analysis.estimate(Measure.RATE_RATIO).isApproximate()).isFalse();
        assertThat(analysis.warnings()).extracting(Warning::code).containsExactly("pooled-over-time");
    }

    @Test
    void aRareOutcomeGivesAnApproximateRiskRatioAndFraction() {
        Analysis analysis = Fourfold.of(oddsRatio("wald", 1))
                .analyze(Study.of(Design.caseControl().assumingRareOutcome(), TABLE));
        Estimate ratio = analysis.estimate(Measure.RISK_RATIO);
        Estimate fraction = analysis.estimate(Measure.ATTRIBUTABLE_FRACTION);
        assertThat(List.of(ratio, fraction)).allMatch(Estimate::isApproximate);
        assertThat(fraction.value()).isEqualTo(0.75);
        assertThat(fraction.lower()).isEqualTo(1 - 1 / ratio.lower());
        assertThat(analysis.estimate(ODDS_RATIO).isApproximate()).isFalse();
    }

    @Test
    void aNullValueGoesToTheMeasuresThatCanTakeIt() {
        Fourfold fourfold =
                Fourfold.of(oddsRatio("wald", 1), estimator(describing("plain", Measure.RISK_DIFFERENCE), FINE));
        Study study = Study.of(Design.cohort(), TABLE);
        assertThat(fourfold.analyze(study.nullValue(4)).estimates())
                .extracting(Estimate::nullValue)
                .containsExactly(0.0, 4.0);
        assertThat(fourfold.analyze(study.nullValue(-0.1)).estimates())
                .extracting(Estimate::nullValue)
                .containsExactly(-0.1, 1.0);
        assertThatThrownBy(() -> fourfold.analyze(study.nullValue(-2))).isInstanceOf(InputException.class);
    }

    @Test
    void aPluginCanBringAMeasure() {
        Measure own = Measure.of("number-needed", "number needed to treat", Measure.Scale.AMOUNT, Distribution.RISK);
        Fourfold fourfold = Fourfold.of(estimator(describing("reciprocal", own), FINE));
        assertThat(fourfold.analyze(Study.of(Design.trial(), TABLE).measure("number-needed"))
                        .estimate(own)
                        .value())
                .isEqualTo(4);
        assertThatThrownBy(() -> fourfold.analyze(caseControl().estimator("reciprocal")))
                .hasMessageContaining("sampled by outcome");
    }

    @Test
    void identicalRunsHaveEqualProvenance() {
        Fourfold fourfold = Fourfold.of(oddsRatio("wald", 1));
        Provenance provenance = fourfold.analyze(caseControl()).provenance();
        assertThat(provenance)
                .isEqualTo(fourfold.analyze(caseControl().threads(7)).provenance());
        assertThat(provenance.methods()).extracting(Provenance.Method::name).containsExactly("wald");
        assertThat(provenance.version()).matches("\\d+\\.\\d+\\.\\d+.*");
    }
}
