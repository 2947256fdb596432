package dev.fourfold.report;

import static dev.fourfold.report.Samples.estimate;
import static dev.fourfold.report.Samples.oddsRatio;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable.Place;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextFormatTest {
    private static String words(Result result) {
        return Format.TEXT.render(result).replaceAll("\\s+", " ");
    }

    @Test
    void laysOutEstimatesUnderTheirMeasures() {
        Analysis analysis = Samples.of(
                estimate(Measure.RISK, "smoker=1", 0.23883, 0.20598, 0.2751),
                estimate(Measure.RISK, "smoker=0", 0.31421, 0.28161, 0.34874),
                oddsRatio(0.68484, 0.53532, 0.87613).withPValue(0.00259, 1));
        assertThat(Format.TEXT.render(analysis)).isEqualTo("""
                Cohort study: dead by smoker
                ============================
                1,234 subjects; left out 3 of 103 rows.

                Estimates
                  Measure     Estimate  95% CI              p  Method
                  ----------  --------  --------------  -----  ------
                  Risk
                    smoker=1     0.239  0.206 to 0.275         mine
                    smoker=0     0.314  0.282 to 0.349         mine
                  Odds ratio      0.68  0.54 to 0.88    0.003  mine
                """);
    }

    @Test
    void fitsEightyColumnsAndKeepsEveryNumberWhateverTheLabels() throws IOException {
        for (String label :
                List.of("x", "", Samples.LONG, Samples.HOSTILE, "w".repeat(300), "\u55ab\u7159".repeat(50))) {
            StringBuilder text = new StringBuilder();
            Format.TEXT.write(Samples.everything(label, 2), text, true);
            assertThat(text.toString().lines())
                    .allMatch(line -> line.chars().map(c -> c > 0x2e80 ? 2 : 1).sum() <= 80)
                    .allMatch(line -> line.chars().noneMatch(c -> Character.isISOControl(c) || c == 0x202e));
            assertThat(text).contains("1.08 to 2.16", "1,000,001", "7,000,001", "12,000,001");
        }
    }

    @Test
    void usesOnlyAsciiOfItsOwn() {
        assertThat(Format.TEXT.render(Samples.everything("x", 2))).isASCII();
    }

    @Test
    void scalesRatesAndSaysSo() {
        assertThat(words(Samples.of(estimate(Measure.RATE, "smoker=1", 0.00443, 0.00409, 0.00479))))
                .contains("4.43 4.09 to 4.79", "per 1,000 units of person-time");
        assertThat(words(Samples.of(estimate(Measure.RATE, "smoker=1", 0.000123, 0.0001, 0.00015))))
                .contains("12.3 10.0 to 15.0", "per 100,000 units of person-time");
    }

    @Test
    void marksWhatShouldNotBeTakenAtFaceValue() {
        assertThat(words(Samples.everything("x", 2)))
                .contains("(intercept)* -2.500 0.310", "* Not identified", "NOT CONVERGED", "<0.001");
        assertThat(words(Samples.of(oddsRatio(3, 2.5, 4).withPValue(0.02, 2).asApproximate())))
                .contains("Odds ratio* 3.00", "* Approximate", "p tests a true value of 2.");
    }

    @Test
    void namesRefusalsInOneSentence() {
        assertThat(words(Samples.everything("x", 2)))
                .contains("Risk, risk ratio and risk difference. Ask for one to see why.")
                .doesNotContain("sampled by outcome");
    }

    @Test
    void explainsASharedCauseOnceAndGivesEachRemedyToItsOwnMeasure() throws IOException {
        StringBuilder explained = new StringBuilder();
        Format.TEXT.write(Samples.everything("x", 2), explained, true);
        assertThat(explained.toString().replaceAll("\\s+", " "))
                .containsOnlyOnce("Cannot estimate the risk, risk ratio or risk difference from")
                .containsOnlyOnce("sampled by outcome")
                .contains("For the risk ratio: If the outcome is rare");
    }

    @Test
    void explainsOnlyWhenAsked() throws IOException {
        Analysis analysis = Samples.of(oddsRatio(2, 1, 4));
        StringBuilder explained = new StringBuilder();
        Format.TEXT.write(analysis, explained, true);
        assertThat(explained).contains("It suits smoker.");
        assertThat(Format.TEXT.render(analysis)).doesNotContain("It suits");
    }

    @Test
    void showsATableOfProseAsRecords() {
        String prose = (Samples.LONG + " ").repeat(2).strip();
        Result designs = Samples.plain(
                "designs",
                Samples.table("designs", Place.DETAILS, "design* fixed* identifies* refuses*")
                        .row("cohort", prose, prose, prose)
                        .build());
        assertThat(words(designs)).contains("cohort fixed: " + prose + " identifies: " + prose);
    }

    @Test
    void aMessageKeepsItsLinesButNotItsControls() {
        assertThat(Format.escapeForTerminal("a\u001b[2J\r\u009b\nb\u00e9\ud83d\ude00"))
                .isEqualTo("a\\u001b[2J\\r\\u009b\nb\u00e9\ud83d\ude00");
    }
}
