package dev.fourfold.design;

import static dev.fourfold.design.Measure.ACCURACY;
import static dev.fourfold.design.Measure.ATTRIBUTABLE_FRACTION;
import static dev.fourfold.design.Measure.ODDS_RATIO;
import static dev.fourfold.design.Measure.POPULATION_ATTRIBUTABLE_FRACTION;
import static dev.fourfold.design.Measure.PPV;
import static dev.fourfold.design.Measure.RATE;
import static dev.fourfold.design.Measure.RISK;
import static dev.fourfold.design.Measure.RISK_DIFFERENCE;
import static dev.fourfold.design.Measure.RISK_RATIO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from what each kind of sampling conditions on (Rothman, Greenland and Lash 2008). */
class DesignTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cross-sectional     | prevalence prevalence-ratio odds-ratio accuracy auc ppv | risk risk-ratio rate attributable-fraction
            cohort              | risk odds-ratio population-attributable-fraction rate hazard-ratio accuracy auc | prevalence
            exposure-cohort     | risk risk-difference odds-ratio attributable-fraction rate ppv | population-attributable-fraction sensitivity auc accuracy
            trial               | risk risk-ratio hazard-ratio npv | population-attributable-fraction specificity
            case-control        | odds-ratio sensitivity specificity auc lr-positive | risk risk-ratio risk-difference rate rate-ratio ppv accuracy
            nested-case-control | rate-ratio | risk rate risk-ratio odds-ratio survival
            case-cohort         | risk-ratio risk hazard-ratio | odds-ratio prevalence
            """)
    void eachDesignIdentifiesItsOwnMeasures(String name, String identified, String refused) {
        Design design = Design.named(name);
        List<String> names = Measure.builtIn().stream()
                .filter(design::identifies)
                .map(Measure::name)
                .toList();
        assertThat(names).contains(identified.split(" ", -1)).doesNotContain(refused.split(" ", -1));
    }

    @Test
    void aBrokenProviderDoesNotHideTheDesignsAfterIt(@TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(
                services.resolve(DesignProvider.class.getName()), List.of("no.such.Provider", Later.class.getName()));
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            assertThat(Design.all()).extracting(Design::name).contains("cohort", "later");
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    public static final class Later implements DesignProvider {
        @Override
        public List<Scheme> schemes() {
            return List.of(Scheme.of("later", Sampling.TOTAL, "it is a test", "Ask for nothing."));
        }
    }

    @Test
    void everyRefusalHasACauseAndARemedy() {
        for (Design plain : Design.all()) {
            for (Design design : List.of(plain, plain.matchedOn("set"), plain.sampledWithin("age"))) {
                for (Measure measure : Measure.builtIn()) {
                    assertThat(design.refusal(measure).isEmpty()).isEqualTo(design.identifies(measure));
                    design.refusal(measure).ifPresent(refusal -> {
                        assertThat(refusal.problem()).contains(measure.label(), design.name());
                        assertThat(refusal.remedy()).endsWith(".");
                    });
                }
            }
        }
    }

    @Test
    void aKnownPrevalenceIdentifiesRisksButTheSampleStillDoesNotShowThem() {
        Design lifted = Design.caseControl().withPrevalence(0.01);
        assertThat(List.of(RISK, RISK_DIFFERENCE, PPV, ACCURACY)).allMatch(lifted::identifies);
        assertThat(lifted.shows(Distribution.RISK)).isFalse();
        assertThat(lifted.identifies(RATE)).isFalse();
    }

    @Test
    void matchedAndDensitySamplesCannotBeLifted() {
        for (Design design : List.of(Design.caseControl().matchedOn("set"), Design.nestedCaseControl())) {
            Design given = design.withSamplingFractions(1, 0.1);
            assertThat(given.identifies(RISK)).isFalse();
            assertThat(given.unusedStatements()).singleElement().asString().contains("not used");
        }
    }

    @Test
    void aStratifiedSampleNeedsAPrevalenceForEachStratum() {
        Design stratified = Design.caseControl().sampledWithin("age");
        assertThat(stratified.withPrevalence(0.1).refusal(RISK).orElseThrow().remedy())
                .contains("each stratum");
        assertThat(stratified.withPrevalence(Known.parse("p")).identifies(RISK)).isTrue();
    }

    @Test
    void valuesForTheWholePopulationNeedTheSizesOfTheStrata() {
        Design stratified = Design.cohort().sampledWithin("age");
        assertThat(stratified
                        .refusal(POPULATION_ATTRIBUTABLE_FRACTION)
                        .orElseThrow()
                        .remedy())
                .contains("Study.standard()");
        assertThat(stratified.withStratumWeights().identifies(POPULATION_ATTRIBUTABLE_FRACTION))
                .isTrue();
        Design caseControl = Design.caseControl().sampledWithin("age");
        assertThat(caseControl.withSamplingFractions(1, 0.1).identifies(POPULATION_ATTRIBUTABLE_FRACTION))
                .isTrue();
        assertThat(caseControl.withPrevalence(Known.parse("p")).identifies(POPULATION_ATTRIBUTABLE_FRACTION))
                .isFalse();
    }

    @Test
    void aRareOutcomeGivesApproximateRatiosButNoRisks() {
        Design rare = Design.caseControl().assumingRareOutcome();
        assertThat(List.of(RISK_RATIO, ATTRIBUTABLE_FRACTION, POPULATION_ATTRIBUTABLE_FRACTION))
                .allMatch(rare::approximates);
        assertThat(rare.approximates(ODDS_RATIO)).isFalse();
        assertThat(List.of(RISK, RISK_DIFFERENCE)).noneMatch(rare::identifies);
        assertThat(rare.withPrevalence(0.01).approximates(RISK_RATIO)).isFalse();
    }

    @Test
    void aRefusalAboutATestOffersWhatTheDesignSaysOfIt() {
        assertThat(Design.caseControl().refusal(PPV).orElseThrow().remedy())
                .contains("sensitivity", "Design.withPrevalence()");
        assertThat(Design.trial().refusal(Measure.SENSITIVITY).orElseThrow().remedy())
                .contains("predictive values");
    }

    @Test
    void impossibleStatementsAreRejected() {
        assertThatThrownBy(() -> Design.caseControl().withPrevalence(1)).hasMessageContaining("below 1");
        assertThatThrownBy(() -> Design.caseControl().withSamplingFractions(0, 1))
                .hasMessageContaining("above 0");
        assertThatThrownBy(() -> Design.caseControl().withPrevalence(0.1).withSamplingFractions(1, 1))
                .hasMessageContaining("either");
        assertThatThrownBy(() -> Design.named("case-contrl")).hasMessageContaining("Did you mean 'case-control'");
    }

    @Test
    void weightsDoNotSpreadTheCasesOfARareOutcomeOverTheStrata() {
        Design design = Design.caseControl().sampledWithin("age").assumingRareOutcome();
        for (Design either : List.of(design, design.withStratumWeights())) {
            assertThat(either.refusal(POPULATION_ATTRIBUTABLE_FRACTION)
                            .orElseThrow()
                            .remedy())
                    .startsWith("Give Design.withSamplingFractions()");
        }
    }

    @Test
    void aSubcohortGivesTheOverallRiskButNotTheJointDistribution() {
        assertThat(Design.caseCohort().identifies(Distribution.OUTCOME_MARGIN)).isTrue();
        assertThat(Design.caseCohort().identifies(Distribution.JOINT)).isFalse();
        assertThat(Design.caseCohort().matchedOn("set").identifies(Distribution.OUTCOME_MARGIN))
                .isFalse();
    }
}
