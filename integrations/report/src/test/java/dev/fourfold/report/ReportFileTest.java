package dev.fourfold.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Findings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs links and POSIX permissions")
class ReportFileTest {
    private static final HtmlReport REPORT = HtmlReport.withDefaults();

    @TempDir
    Path folder;

    private Path input;
    private Analysis analysis;

    @BeforeEach
    void analyse() throws IOException {
        input = Files.writeString(folder.resolve("data.csv"), "data");
        analysis = Samples.of(Design.cohort(), Findings.NONE, "smoker", input.toString());
    }

    @Test
    void ifOneFileCannotBeReplacedTheOthersArePutBack(@TempDir Path out) throws IOException {
        Path earlier = Files.writeString(out.resolve("earlier"), "whole");
        Path blocked = Files.createDirectories(out.resolve("blocked/inside")).getParent();
        Map<Path, byte[]> files = new LinkedHashMap<>();
        List.of(earlier, out.resolve("new"), blocked).forEach(file -> files.put(file, new byte[] {1}));
        assertThatThrownBy(() -> ReportFile.write(files)).isInstanceOf(InputException.class);
        assertThat(earlier).hasContent("whole");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("earlier", "blocked");
    }

    @Test
    void replacesAnEarlierReportAndKeepsItsPermissionsAndLinks() throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), "earlier");
        Files.setPosixFilePermissions(report, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.html"), report);
        REPORT.write(analysis, link);
        assertThat(Files.readString(report)).isEqualTo(REPORT.render(analysis));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(report)))
                .isEqualTo("rw-------");
        assertThat(link).isSymbolicLink();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data.csv", "report.html", "latest.html");
    }

    @Test
    void neverOverwritesAnInputUnderAnyName() throws IOException {
        Path standard = Files.writeString(folder.resolve("standard.csv"), "data");
        for (Path target : List.of(
                input,
                Files.createDirectory(folder.resolve("sub")).resolve("../data.csv"),
                Files.createSymbolicLink(folder.resolve("soft.html"), input),
                Files.createLink(folder.resolve("hard.html"), input),
                standard)) {
            assertThatThrownBy(() -> REPORT.withInputs(List.of(standard)).write(analysis, target))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("would overwrite the input");
            assertThat(target).hasContent("data");
        }
    }

    @Test
    void aFailureLeavesAnEarlierReportWhole() throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), "earlier");
        // An interrupt closes the channel, so the write fails as it would on a full disk.
        String page = REPORT.render(analysis);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> ReportFile.write(Map.of(report, page.getBytes(StandardCharsets.UTF_8))))
                    .isInstanceOf(InputException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data.csv", "report.html");
        assertThat(report).hasContent("earlier");
    }

    @Test
    void aFailedWriteLeavesNoDraftBehind() {
        Path tooLong = folder.resolve("n".repeat(300) + ".html");
        assertThatThrownBy(() -> REPORT.write(analysis, tooLong))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Cannot write the report");
        assertThat(folder.toFile().list()).containsExactly("data.csv");
    }

    @Test
    void saysWhyADestinationWillNotDo() {
        assertThatThrownBy(() -> REPORT.checkDestination(folder)).hasMessageContaining("not an ordinary file");
        assertThatThrownBy(() -> REPORT.checkDestination(folder.resolve("no/report.html")))
                .hasMessageContaining("folder does not exist");
    }
}
