package dev.fourfold.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.report.StudyReport;
import dev.fourfold.result.StudyResults;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class StudyFolderTest {
    private static final String MARKUP = "<script>&amp;</w:t>]]>";
    private static final String FORMULA = "=SUM(A1:A9)";
    private static final String STUDY = """
            fourfold: 1
            title: "%1$s"
            data: data.csv
            design: cohort
            outcome: y
            count: n
            label: {x: "%1$s", x=1: "%2$s", y: "_x0041_\\a"}
            analyses:
              "%2$s": {command: describe, columns: [x], by: y}
              "../%1$s": {exposure: x}
            """.formatted(MARKUP, FORMULA);

    @TempDir
    Path folder;

    private Path study;
    private Path out;

    @BeforeEach
    void writeStudy() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "x,y,n\n1,1,20\n1,0,80\n0,1,10\n0,0,90\n");
        study = Files.writeString(folder.resolve("study.yaml"), STUDY);
        out = folder.resolve("paper");
    }

    private static Map<String, String> contents(Path root) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(root.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }

    private static Document xml(byte[] bytes) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(bytes));
    }

    /** Parses every part, and returns all the text that they hold. */
    private static String textOfParts(Path file, String... forbiddenTags) throws Exception {
        StringBuilder text = new StringBuilder();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                assertThat(entry.getTimeLocal().getYear()).isEqualTo(2000);
                Document part = xml(zip.readAllBytes());
                for (String tag : forbiddenTags) {
                    assertThat(part.getElementsByTagName(tag).getLength()).isZero();
                }
                text.append(part.getDocumentElement().getTextContent());
            }
        }
        return text.toString();
    }

    @Test
    void labelsStayText() throws Exception {
        StudyRun.of(study).writeTo(out);
        assertThat(Files.readString(out.resolve("report.html")))
                .doesNotContain("<script")
                .contains("&lt;script&gt;&amp;amp;", FORMULA);
        assertThat(textOfParts(out.resolve("tables.docx"), "script", "w:instrText"))
                .contains(MARKUP, FORMULA, "Table 1.", "\\u0007");
        assertThat(textOfParts(out.resolve("tables.xlsx"), "script", "f")).contains(MARKUP, FORMULA, "_x005F_x0041_");
        Set<String> figures = contents(out.resolve("figures")).keySet();
        assertThat(figures).isNotEmpty().allMatch(name -> name.matches("[a-z0-9-]+\\.svg"));
        for (String name : figures) {
            Document svg = xml(Files.readAllBytes(out.resolve("figures").resolve(name)));
            assertThat(svg.getDocumentElement().getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
            assertThat(svg.getElementsByTagName("script").getLength()).isZero();
            assertThat(svg.getDocumentElement().getTextContent()).contains(MARKUP);
        }
    }

    @Test
    void theWorkbookOpensAsData() {
        StudyResults results = StudyRun.of(study).writeTo(out);
        DataSource sheet = DataFiles.read(
                out.resolve("tables.xlsx"), ReadOptions.of(Statements.NONE.with(Vocabulary.SHEET, "estimates")));
        try (Dataset data = sheet.load(Load.of("estimate"))) {
            assertThat(data.rows().first((batch, row) -> true).orElseThrow().column(0)[0])
                    .isEqualTo(
                            results.analysis("../" + MARKUP).estimates().get(0).value());
        }
    }

    @Test
    void theSameInputsGiveTheSameBytes() throws IOException {
        StudyRun.of(study).writeTo(out);
        TimeZone zone = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Auckland"));
            StudyRun.of(study).threads(1).writeTo(folder.resolve("again"));
        } finally {
            TimeZone.setDefault(zone);
        }
        assertThat(contents(folder.resolve("again"))).isEqualTo(contents(out));
    }

    @Test
    void aFailureLeavesEarlierOutputWhole() throws IOException {
        StudyRun.of(study).writeTo(out);
        Map<String, String> before = contents(out);
        Files.writeString(study, STUDY + "  refused: {exposure: x, design: case-control, measure: risk}\n");
        assertThatThrownBy(() -> StudyRun.of(study).writeTo(out)).isInstanceOf(NotEstimableException.class);
        assertThat(contents(out)).isEqualTo(before);

        // The last file of all cannot be written.
        Files.writeString(study, STUDY + "  more: {exposure: x, where: [n > 10]}\n");
        StudyResults more = StudyRun.of(study).run();
        List<String> names = List.copyOf(StudyReport.withDefaults().render(more).keySet());
        Files.createDirectory(out.resolve(names.get(names.size() - 1)));
        assertThatThrownBy(() -> StudyReport.withDefaults().write(more, out)).isInstanceOf(InputException.class);
        assertThat(contents(out)).isEqualTo(before);
    }

    @Test
    void onlyItsOwnOutdatedFiguresAreRemoved() throws IOException {
        StudyRun.of(study).writeTo(out);
        Files.writeString(out.resolve("figures/09-mine.svg"), "<svg/>");
        Files.writeString(study, STUDY.replace("{exposure: x}", "{command: describe}"));
        StudyRun.of(study).writeTo(out);
        assertThat(contents(out.resolve("figures"))).containsOnlyKeys("09-mine.svg");
    }

    @Test
    void noInputIsOverwritten() throws IOException {
        Path named = Files.copy(study, folder.resolve("results.json"));
        assertThatThrownBy(() -> StudyRun.of(named).writeTo(folder)).hasMessageContaining("would overwrite the input");
        assertThat(named).hasSameBinaryContentAs(study);

        Files.createDirectory(out);
        Files.createLink(out.resolve("tables.xlsx"), folder.resolve("data.csv"));
        assertThatThrownBy(() -> StudyRun.of(study).writeTo(out)).hasMessageContaining("would overwrite the input");
        StudyResults results = StudyRun.of(study).run();
        assertThatThrownBy(() -> StudyReport.withDefaults().write(results, out))
                .hasMessageContaining("would overwrite the input");
        assertThatThrownBy(() -> StudyRun.of(study).writeTo(study)).hasMessageContaining("where a folder is needed");
    }
}
