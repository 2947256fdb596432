package dev.fourfold.causal.imputation;

import static dev.fourfold.causal.imputation.Cohorts.FOURFOLD;
import static dev.fourfold.causal.imputation.Cohorts.LOG_RATIO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.causal.Imputation;
import dev.fourfold.causal.imputation.Cohorts.Subject;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Fit;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are the parameters from which {@link Cohorts} are drawn, or what the same rows give with no gaps. */
class MultipleImputationTest {
    private static final List<Subject> SMALL = Cohorts.draw(1, 300);

    private static Study imputing(List<Subject> rows) {
        return Cohorts.study(rows).state(Imputation.IMPUTE, "5");
    }

    private static Study small() {
        return imputing(SMALL).measure(Measure.ODDS_RATIO);
    }

    private static double logRatio(Study study) {
        return Math.log(FOURFOLD.analyze(study).estimates().get(0).value());
    }

    private static List<String> imputed(Analysis analysis) {
        ResultTable table = analysis.table("imputedColumns");
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> table.text(row, "column"))
                .toList();
    }

    @Test
    void itRemovesABiasThatCompleteCasesHave() {
        int studies = 40;
        double pooled = 0;
        double complete = 0;
        int covered = 0;
        for (int seed = 0; seed < studies; seed++) {
            Analysis analysis = FOURFOLD.analyze(imputing(Cohorts.draw(seed, 600))
                    .adjust("zSeen + kind")
                    .measure(Measure.ODDS_RATIO)
                    .seed(seed));
            Estimate ratio = analysis.estimate(Measure.ODDS_RATIO);
            pooled += Math.log(ratio.value()) / studies;
            complete += Math.log(analysis.table("imputation").number(0, "completeCase")) / studies;
            covered += ratio.lower() < Math.exp(LOG_RATIO) && Math.exp(LOG_RATIO) < ratio.upper() ? 1 : 0;
        }
        // One study's standard error is 0.21, so this is three standard errors of their mean.
        assertThat(pooled).isCloseTo(LOG_RATIO, within(0.1));
        assertThat(complete).isGreaterThan(LOG_RATIO + 0.8);
        assertThat(covered).isGreaterThanOrEqualTo(35);
    }

    @Test
    void levelsFollowUpAndModifiersAreAllowedFor() {
        Study study = imputing(Cohorts.draw(2, 8000));
        Study whole = study.without(Imputation.IMPUTE);
        assertThat(logRatio(study.exposure("kindSeen", "c")
                        .adjust("xSeen + zModified")
                        .measure(Measure.ODDS_RATIO)))
                .isCloseTo(
                        logRatio(whole.exposure("kind", "c").adjust("x + z").measure(Measure.ODDS_RATIO)),
                        within(0.08));

        UnaryOperator<Study> timed = plain -> plain.outcome("died").exit("time").measure(Measure.HAZARD_RATIO);
        assertThat(logRatio(timed.apply(study).adjust("zTimed + kind")))
                .isCloseTo(logRatio(timed.apply(whole).adjust("z + kind")), within(0.06));

        // Without products in the imputation model, this would be biased towards 0.
        Fit fit = FOURFOLD.analyze(
                        study.outcome("modified").adjust("x*zModified + kind").measure(Measure.ODDS_RATIO))
                .fit("logistic");
        assertThat(fit.coefficient("x:zModified").estimate()).isCloseTo(Cohorts.PRODUCT, within(0.2));
    }

    @Test
    void theMembersOfASetPredictEachOther() {
        // Pairs share much of their exposure, so imputing each member alone would weaken the effect.
        Random random = new Random(3);
        int rows = 4000;
        double[] exposure = new double[rows];
        for (int i = 0; i < rows; i += 2) {
            double shared = 2 * random.nextGaussian();
            double one = shared + random.nextGaussian();
            double other = shared + random.nextGaussian();
            boolean first = random.nextDouble() < 1 / (1 + Math.exp(LOG_RATIO * (other - one)));
            exposure[i] = random.nextDouble() < 0.3 ? Double.NaN : first ? one : other;
            exposure[i + 1] = random.nextDouble() < 0.3 ? Double.NaN : first ? other : one;
        }
        Data data = Data.columns()
                .with("x", exposure)
                .with("y", IntStream.range(0, rows).map(i -> 1 - i % 2).toArray())
                .with("pair", IntStream.range(0, rows).map(i -> i / 2).toArray());
        Study study = Study.of(Design.caseControl().matchedOn("pair"), data)
                .outcome("y")
                .exposure("x");
        assertThat(logRatio(study.state(Imputation.IMPUTE, "5"))).isCloseTo(LOG_RATIO, within(0.12));
    }

    @Test
    void theSeedAloneDecidesTheDigits() {
        Study study = small().exposure("xSeen").adjust("zSeen + kindSeen");
        List<Estimate> one = FOURFOLD.analyze(study).estimates();
        assertThat(FOURFOLD.analyze(study.threads(4)).estimates()).isEqualTo(one);
        assertThat(FOURFOLD.analyze(study.seed(5)).estimates()).isNotEqualTo(one);
    }

    @Test
    void definitionsAreWorkedOutFromTheImputedColumns() {
        Analysis defined = FOURFOLD.analyze(
                small().define("half", "zSeen / 2").define("square", "half^2").adjust("square"));
        assertThat(imputed(defined)).containsExactly("zSeen");
        assertThat(defined.estimate(Measure.ODDS_RATIO).value())
                .isCloseTo(Math.exp(logRatio(small().adjust("I(zSeen^2)"))), within(1e-7));
        assertThat(defined.flow().orElseThrow().rowsUsed()).isEqualTo(300);
    }

    @Test
    void effectsAtCentilesOfAnImputedColumnArePooled() {
        Analysis analysis = FOURFOLD.analyze(small().adjust("x*zSeen"));
        assertThat(analysis.estimates())
                .filteredOn(estimate -> estimate.term().startsWith("x at zSeen="))
                .hasSize(3);
    }

    @Test
    void aColumnThatDecidesWhoIsAnalysedIsNotImputed() {
        Analysis filtered = FOURFOLD.analyze(small().where("zSeen > -1").adjust("zSeen + kindSeen"));
        assertThat(imputed(filtered)).containsExactly("kindSeen");
        assertThat(filtered.flow().orElseThrow().rowsUsed())
                .isEqualTo(SMALL.stream().filter(row -> row.zSeen() > -1).count());
        assertThat(filtered.warnings()).extracting(Warning::code).contains("not-imputed", Warning.MISSING_VALUES);

        Analysis flagged =
                FOURFOLD.analyze(small().define("unknown", "is_missing(zSeen)").adjust("unknown + kindSeen"));
        assertThat(imputed(flagged)).containsExactly("kindSeen");
        assertThat(flagged.flow().orElseThrow().rowsUsed()).isEqualTo(300);
    }

    @Test
    void collinearAndPerfectlyPredictedColumnsAreImputed() {
        List<Subject> rows = Cohorts.draw(4, 2000);
        Data data =
                Data.ofRecords(rows).with("twice", rows, row -> 2 * row.zSeen()).with("sameKind", rows, Subject::kind);
        Study study = imputing(rows).withData(data).measure(Measure.ODDS_RATIO).adjust("zSeen + kindSeen");
        Study helped = study.state(Imputation.IMPUTE_WITH, "twice", "sameKind");
        assertThat(imputed(FOURFOLD.analyze(helped))).containsExactlyInAnyOrder("zSeen", "kindSeen", "twice");
        assertThat(logRatio(helped)).isCloseTo(logRatio(study.adjust("z + kind")), within(0.1));
        Study oneLevel = study.withData(data.with("same", rows, row -> row.z() > 1 ? null : "a"));
        assertThat(imputed(FOURFOLD.analyze(oneLevel.adjust("z + same")))).containsExactly("same");
        // A complete copy of a column leaves nothing unknown about it.
        assertThat(logRatio(study.adjust("zSeen + kind").state(Imputation.IMPUTE_WITH, "z")))
                .isCloseTo(logRatio(study.adjust("z + kind")), within(0.002));
    }

    @Test
    void theWarningOfMissingValuesNamesItWhereItWouldHelp() {
        Study study = small().adjust("zSeen");
        assertThat(FOURFOLD.analyze(study.without(Imputation.IMPUTE)).warnings())
                .anyMatch(warning -> warning.code().equals(Warning.MISSING_VALUES)
                        && warning.message().contains("impute"));
        assertThat(FOURFOLD.analyze(study.outcome("xSeen").exposure("y")).warnings())
                .filteredOn(warning -> warning.code().equals(Warning.MISSING_VALUES))
                .singleElement()
                .matches(warning -> !warning.message().contains("impute"));
        assertThat(FOURFOLD.analyze(study.adjust("z")).warnings())
                .extracting(Warning::code)
                .contains(Warning.UNUSED);
    }

    @Test
    void whatItWouldImputeWronglyIsDeclined() {
        Study study = small().adjust("zSeen");
        assertThatThrownBy(() -> FOURFOLD.analyze(study.count("w"))).hasMessageContaining("several subjects");
        assertThatThrownBy(() -> study.state(Imputation.IMPUTE, "1")).hasMessageContaining("from 2 to 1000");
        Data data = Data.ofRecords(SMALL)
                .with("ofClinic", SMALL, row -> row.z() > 1 ? null : row.clinic())
                .with("rare", SMALL, row -> row.z() > 2.4 ? row.z() : null);
        assertThatThrownBy(() ->
                        FOURFOLD.analyze(study.withData(data).adjust("ofClinic").cluster("clinic")))
                .hasMessageContaining("the same throughout");
        assertThatThrownBy(() -> FOURFOLD.analyze(study.withData(data).adjust("rare + kind")))
                .hasMessageContaining("too few");
    }

    @Test
    void theHazardIsNelsonAndAalens() {
        // At time 2, one of three at risk has the event; at time 4, one of two, since the last row enters at 2.
        double[] lived =
                NelsonAalen.of(new double[] {0, 0, 0, 2}, new double[] {2, 3, 4, 5}, new double[] {1, 0, 1, 0});
        assertThat(lived).containsExactly(new double[] {1 / 3.0, 1 / 3.0, 5 / 6.0, 0.5}, within(1e-12));
    }
}
