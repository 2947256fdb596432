package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
    @TempDir
    Path folder;

    @Test
    void aCommandPrintsAStudyFileThatGivesItsResult() throws IOException {
        String data = Path.of("examples/data/matched.csv").toAbsolutePath().toString();
        for (String command : List.of(
                "analyze " + data
                        + " --design case-control --sets set --outcome case --exposure drug --adjust smoker+bmi"
                        + " --where bmi>20 --label drug=Drug --label drug=1=Taken --level 0.9",
                "describe " + data + " --columns bmi,smoker --by case",
                "table --design case-control --pairs 27 29 3 4")) {
            Path file = Files.writeString(
                    folder.resolve("study.yaml"),
                    Call.of(command + " --print-study").out());
            for (String part : List.of("/estimates", "/tables", "/data")) {
                assertThat(Call.of("run " + file + " --format json").json().at("/analyses/main" + part))
                        .as(command)
                        .isEqualTo(Call.of(command + " --format json").json().at(part));
            }
        }
    }

    @Test
    void runSaysWhereTheReportIsAndShowOpensItsJson() throws IOException {
        Call run = Call.of("run examples/studies/outbreak.yaml --out " + folder);
        assertThat(run.err()).contains(folder.resolve("report.html").toString());
        assertThat(Call.of("show " + folder.resolve("results.json")).out()).isEqualTo(run.out());
        assertThat(Call.of("show " + folder.resolve("results.json") + " --analysis tiramisu")
                        .out())
                .startsWith("Cohort study: Illness by Tiramisu");
    }

    @Test
    void aReportNeverReplacesTheStudysData() throws IOException {
        Path study = Files.copy(Path.of("examples/studies/outbreak.yaml"), folder.resolve("outbreak.yaml"));
        Path data = Files.copy(Path.of("examples/studies/outbreak.csv"), folder.resolve("outbreak.csv"));
        assertThat(Call.of("run " + study + " --report " + data).err()).contains("would overwrite the input");
    }

    @Test
    void theSchemaHasTheKeysOfEveryCommand() throws IOException {
        assertThat(Call.of("schema").json().get("properties").fieldNames())
                .toIterable()
                .contains("title", "adjust", "columns", "onset");
        assertThat(Call.of("schema --nope").status()).isEqualTo(Cli.BAD_INPUT);
    }
}
