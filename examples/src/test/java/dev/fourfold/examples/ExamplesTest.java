package dev.fourfold.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected values are from R 4.2.2 with survival 3.5, unless a comment derives them. */
class ExamplesTest {
    private static String outputOf(Consumer<String[]> program, String... args) {
        PrintStream original = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
        try {
            program.accept(args);
        } finally {
            System.setOut(original);
        }
        return output.toString(StandardCharsets.UTF_8);
    }

    @Test
    void fourCounts() {
        // 688 * 59 / (650 * 21), with Woolf's limits.
        assertThat(outputOf(FourCounts::main)).contains("2.97 (1.79 to 4.95), wald", "Cannot estimate the risk ratio");
    }

    @Test
    void stratifiedCohort(@TempDir Path folder) {
        // mantelhaen.test
        Path report = folder.resolve("report.html");
        assertThat(outputOf(StratifiedCohort::main, report.toString())).contains("1.53", "1.08 to 2.16");
        assertThat(report).content().contains("<svg");
    }

    @Test
    void matchedCaseControl() {
        // clogit(case ~ drug + smoker + bmi + strata(set))
        assertThat(outputOf(MatchedCaseControl::main))
                .contains("3.97 (2.09 to 7.53), conditional-logistic", "8.36 (3.32 to 21.1)");
    }

    @Test
    void followUp() {
        // coxph, and survfit with conf.type = "log-log", on MASS::gehan
        assertThat(outputOf(FollowUp::main))
                .contains(
                        "0.208 (0.0925 to 0.466), cox",
                        "at 10: 0.753 (0.503 to 0.889)",
                        "at 10: 0.381 (0.183 to 0.578)");
    }

    @Test
    void sampleSize() {
        // power.prop.test(p1 = 0.1, p2 = 0.2, power = 0.8) gives 198.96.
        assertThat(outputOf(SampleSize::main)).contains("199");
    }

    @Test
    void drugSafetyScreen() {
        // The simulation plants three associations, which must lead the list. Chance may add one to it.
        String output = outputOf(DrugSafetyScreen::main, "600");
        assertThat(output).contains("Screened 10000 of 10000");
        assertThat(output.lines()
                        .filter(line -> line.startsWith("Signal"))
                        .limit(3)
                        .map(line -> line.split(",", -1)[0]))
                .containsExactlyInAnyOrder(
                        "Signal: drug 0 and event 0", "Signal: drug 1 and event 1", "Signal: drug 2 and event 2");
        assertThat(output.lines().filter(line -> line.startsWith("Signal"))).hasSizeLessThan(5);
        assertThat(outputOf(DrugSafetyScreen::main, "0")).contains("Out of time after 0 pairs");
    }
}
