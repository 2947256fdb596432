package dev.fourfold;

import static dev.fourfold.Stubs.FINE;
import static dev.fourfold.Stubs.TABLE;
import static dev.fourfold.Stubs.caseControl;
import static dev.fourfold.Stubs.describing;
import static dev.fourfold.Stubs.estimator;
import static dev.fourfold.Stubs.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Roles, designs, wrappers and repeaters, as plugins bring them. */
class ExtensionTest {
    private static final Statement MEDIATOR = Statement.role("mediator", Role.COVARIATE, "What lies between.");
    private static final Statement TWICE = Statement.of("twice", Syntax.SWITCH, "", "Analyse twice.");
    private static final Study ROWS = Study.of(
                    Design.cohort(),
                    Data.columns().with("y", 1, 0, 1, 0).with("x", 1, 1, 0, 0).with("m", "a", "b", "c", null))
            .outcome("y")
            .exposure("x");

    private static Estimator wrapper(Function<Request, Findings> estimate) {
        return estimator(describing("wrapper", Measure.ODDS_RATIO), FINE, estimate);
    }

    private static Repeater repeater(UnaryOperator<Findings> change) {
        return new Repeater() {
            @Override
            public Description describe() {
                return Description.of("twice", "two analyses").requiring(TWICE);
            }

            @Override
            public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
                Analysis one = analyzer.apply(study);
                Findings both = Findings.builder()
                        .add(one.findings())
                        .add(analyzer.apply(study).findings())
                        .build();
                return new Analysis(
                        one.question(),
                        one.flow().orElseThrow(),
                        change.apply(both),
                        one.refused(),
                        one.selection(),
                        one.provenance());
            }
        };
    }

    @Test
    void aRoleIsLoadedCodedAndNamedAndBindsTheOtherEstimators() {
        Estimator mediation = estimator(
                describing("mediation", Measure.ODDS_RATIO).requiring(MEDIATOR),
                FINE,
                request -> Findings.of(List.of(request.estimate(
                        "x", request.sample().role(MEDIATOR).get(0).levels().size()))));
        Fourfold fourfold = Fourfold.of(mediation, oddsRatio("plain", 50));
        Analysis analysis = fourfold.analyze(ROWS.state(MEDIATOR, "m"));

        assertThat(fourfold.statements()).contains(MEDIATOR);
        assertThat(analysis.estimate(Measure.ODDS_RATIO).value()).isEqualTo(3);
        assertThat(analysis.flow().orElseThrow().rowsUsed()).isEqualTo(3);
        assertThat(analysis.question().adjustedFor()).isEmpty();
        assertThat(analysis.findings().notes()).contains("The mediator is given by m.");
        assertThat(analysis.selection()).extracting(Decision::reason).contains("It makes no use of the mediator.");
        assertThat(fourfold.analyze(ROWS).estimate(Measure.ODDS_RATIO).estimator())
                .isEqualTo("plain");
    }

    @Test
    void anEstimatorThatDoesNotSayItTakesWeightsIsDeclined() {
        assertThatThrownBy(() -> Fourfold.of(oddsRatio("plain", 50))
                        .analyze(ROWS.define("w", "x + 1").weight("w").estimator("plain")))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("makes no use of weights");
    }

    @Test
    void onlyADesignThatSaysSoReadsTheOddsRatioAsARateRatio() {
        Scheme silent = Scheme.of("own", Sampling.OUTCOME, "it holds cases", "Ask for the rate ratio.")
                .identifyingWithCorrection(Distribution.RELATIVE_RATE);
        Fourfold fourfold = Fourfold.of(oddsRatio("plain", 50));
        assertThatThrownBy(() -> fourfold.analyze(Study.of(Design.of(silent), TABLE)))
                .isInstanceOf(NotEstimableException.class);
        assertThat(fourfold.analyze(Study.of(Design.of(silent.readingOddsRatioAs(Measure.RATE_RATIO)), TABLE))
                        .estimates())
                .extracting(Estimate::measure)
                .containsExactly(Measure.RATE_RATIO);
        assertThatThrownBy(() -> silent.readingOddsRatioAs(Measure.RISK_RATIO))
                .hasMessageContaining("does not identify");
    }

    @Test
    void aRepeaterWhoseAdviceFailsSpoilsNoAnalysis() {
        Repeater faulty = new Repeater() {
            @Override
            public Description describe() {
                return Description.of("faulty", "a fault").requiring(TWICE);
            }

            @Override
            public Analysis analyze(Study study, Function<Study, Analysis> analyzer) {
                return analyzer.apply(study);
            }

            @Override
            public Warning advise(Warning warning, Sample sample) {
                throw new IllegalStateException("no advice");
            }
        };
        Study incomplete = ROWS.exposure("m", "a");
        Analysis alone = Fourfold.of(oddsRatio("plain", 50)).analyze(incomplete);
        Analysis advised = Fourfold.of(oddsRatio("plain", 50), faulty).analyze(incomplete);

        assertThat(advised.estimates()).isEqualTo(alone.estimates());
        assertThat(advised.warnings())
                .containsAll(alone.warnings())
                .anyMatch(w ->
                        w.code().equals(Warning.PLUGIN_FAILED) && w.message().contains("no advice"));
    }

    /** A program written for 0.1.0 may switch over the three kinds of provider that there were. */
    @Test
    void repeatersAreListedApart() {
        Fourfold fourfold = Fourfold.of(oddsRatio("plain", 50), repeater(found -> found));
        assertThat(fourfold.installed()).extracting(Installed::name).containsExactly("plain");
        assertThat(fourfold.repeaters()).extracting(Installed::name).containsExactly("twice");
    }

    @Test
    void twoRepeatersCannotShareAName() {
        assertThatThrownBy(() -> Fourfold.of(repeater(found -> found), repeater(found -> found)))
                .hasMessageContaining("the same name");
    }

    @Test
    void aPluginCannotRedefineAClassicDesign() {
        Scheme generous = Design.caseControl().scheme().showing(Distribution.RISK);
        Fourfold fourfold = Fourfold.of().withDesigns(() -> List.of(generous));
        assertThat(Design.named("case-control", fourfold.designs())).isEqualTo(Design.caseControl());
        assertThat(fourfold.failures())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("redefines the design");
    }

    @Test
    void aWrapperRunsAnotherEstimatorUnderTheSameRefusals() {
        Estimator risks = estimator(describing("risks", Measure.RISK_RATIO), FINE);
        Function<Function<Request, Findings>, Analysis> run =
                estimate -> Fourfold.of(wrapper(estimate), oddsRatio("plain", 50), risks)
                        .analyze(caseControl().estimator("wrapper"));

        assertThat(run.apply(request -> request.run("plain", request.sample().resampled(0)))
                        .estimate(Measure.ODDS_RATIO)
                        .estimator())
                .isEqualTo("wrapper");
        assertThatThrownBy(() -> run.apply(request -> request.run("risks", Measure.RISK_RATIO, request.sample())))
                .hasMessageContaining("sampled by outcome");
        assertThatThrownBy(() -> run.apply(request -> request.run(
                        "plain", request.sample().reweighted(request.sample().count()::values))))
                .hasMessageContaining("makes no use of weights");
    }

    @Test
    void aRepeaterIsSwitchedOnByItsStatementAndScreened() {
        Analysis twice = Fourfold.of(oddsRatio("plain", 50), repeater(found -> found))
                .analyze(caseControl().state(TWICE));
        assertThat(twice.estimates()).hasSize(2);
        assertThat(twice.provenance().options())
                .extracting(Provenance.Option::name)
                .contains("twice");

        Repeater smuggler = repeater(found -> found.mapEstimates(e -> e.withValue(Measure.RISK_RATIO, 2)));
        Analysis screened = Fourfold.of(oddsRatio("plain", 50), smuggler)
                .analyze(caseControl().state(TWICE));
        assertThat(screened.estimates()).isEmpty();
        assertThat(screened.warnings()).extracting(Warning::code).contains(Warning.PLUGIN_FAILED);
    }
}
