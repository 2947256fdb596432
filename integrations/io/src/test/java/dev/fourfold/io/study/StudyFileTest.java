package dev.fourfold.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fourfold.data.Data;
import dev.fourfold.data.Pairs;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyFileTest {
    private static final Data DATA = Data.columns();
    private static final String HEAD = "fourfold: 1\ndesign: cohort\n";
    private static final List<String> PIECES =
            List.of(("a@B@=@,@: @ #@ @\"@'@\\@\n@\t@\u0000@\u0085@\u2028@\u00e9@\ud83d\ude00@"
                            + "null@no@007@1e3@{@]@(@)@*@&@!@- @`@~@|@>@%@<<")
                    .split("@", -1));

    private final SplittableRandom random = new SplittableRandom(20);

    private String name() {
        String name = String.join(
                "",
                random.ints(random.nextInt(1, 4), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .toList());
        return name.isBlank() ? name() : name;
    }

    private static void assertSurvives(Study study) {
        StudyFile file = StudyFile.of(study);
        for (String text : List.of(file.toYaml(), file.toJson())) {
            Study read = StudyFile.reader().parse(text).only().study(DATA);
            assertThat(read.stated()).as(text).isEqualTo(study.stated());
            assertThat(read.design()).isEqualTo(study.design());
        }
    }

    @Test
    void studiesWithAwkwardNamesSurvive() {
        for (int trial = 0; trial < 200; trial++) {
            Study study = Study.of(
                            Design.caseControl()
                                    .sampledWithin(name(), name())
                                    .matchedOn(name())
                                    .withPrevalence(random.nextDouble()),
                            DATA)
                    .exposure(name(), name())
                    .strata(name(), name())
                    .reference(name(), name())
                    .option(name(), name())
                    .missing(name())
                    .cut(-random.nextDouble(), 1e-9, Double.POSITIVE_INFINITY)
                    .adjust("age + `a, b: c`*sex")
                    .where("!is_missing(x) & y in ('a', 'b')")
                    .nullValue(random.nextDouble())
                    .seed(random.nextLong())
                    .diagnose();
            assertSurvives(random.nextBoolean() ? study.outcome(name()) : study.outcome(name(), name()));
        }
        assertSurvives(Study.of(Design.cohort(), DATA).outcome("a=b").exposure("a", "b"));
        assertSurvives(Study.of(Design.cohort(), TwoByTwo.exposed(1, 2).unexposed(3, 4))
                .level(0.9));
        assertSurvives(Study.of(Design.caseControl(), new Pairs(1, 2, 3, 4)));
    }

    @Test
    void aPluginsStatementsOfEverySyntaxNeedNoCode() {
        List<Statement> own = new ArrayList<>();
        for (Syntax syntax : Syntax.values()) {
            own.add(Statement.of("one-" + own.size(), syntax, "A B", "Help."));
            if (syntax != Syntax.SWITCH && syntax != Syntax.FORMULA) {
                own.add(Statement.of("many-" + own.size(), syntax, "A B", "Help.")
                        .accumulating());
            }
        }
        StudyFileReader reader = StudyFile.reader().knowing(own, List.of()).withCommand("mine", statement -> true);
        for (int trial = 0; trial < 100; trial++) {
            Statements stated = Statements.NONE;
            for (Statement statement : own) {
                for (int entry = random.nextInt(4); entry > 0; entry--) {
                    stated = stated.with(statement, arguments(statement.syntax()));
                }
            }
            StudyFile file = StudyFile.EMPTY.with(name(), "mine", null, stated);
            for (String text : List.of(file.toYaml(), file.toJson())) {
                assertThat(reader.parse(text).analysis(file.only().name()).statements())
                        .as(text)
                        .isEqualTo(stated);
            }
        }
        assertThat(reader.schema())
                .contains("\"many-2\"", "\"enum\": [\"analyze\", \"table\", \"mine\"]")
                .doesNotContain("\"data\"");
    }

    private List<String> arguments(Syntax syntax) {
        int count = switch (syntax) {
            case SWITCH, FORMULA -> 0;
            case VALUE -> 1;
            case WORDS, PAIR -> 2;
            case COLUMN_LEVEL, LIST -> random.nextInt(1, 3);
            default -> random.nextInt(2, 4);
        };
        return syntax == Syntax.FORMULA
                ? List.of("a + I(b^2)")
                : Stream.generate(this::name).limit(count).toList();
    }

    /** The sample must never be edited. */
    @Test
    void readsFormatOne() throws Exception {
        Path sample = Path.of(getClass().getResource("format-1.yaml").toURI());
        StudyFile file = StudyFile.reader().trusting().read(sample);
        Study crude = Study.of(Design.cohort(), DATA)
                .outcome("status", "dead")
                .missing("-9", "007", "no")
                .exposure("smoker");
        Study adjusted = crude.option("interval", "profile").nullValue(1.5);
        assertThat(file.analyses().stream().map(entry -> entry.study().stated()))
                .containsExactly(
                        crude.reference("age", "45-54").stated(),
                        adjusted.reference("age", "45-54")
                                .adjust("age + log(chol)")
                                .diagnose()
                                .stated(),
                        adjusted.reference("sex", "f").strata("age", "sex").stated(),
                        Study.of(
                                        Design.caseControl(),
                                        TwoByTwo.exposed(688, 650).unexposed(21, 59))
                                .stated());
        assertThat(file.analysis("crude").data()).contains(sample.resolveSibling("data/cohort.csv"));
        assertThat(file.analysis("adjusted").line()).isEqualTo(10);
        assertThat(file.toYaml()).contains("\n  crude:\n    data: data/cohort.csv\n    design: cohort\n");
    }

    @Test
    void whereAndDefineAddToWhatIsInherited() {
        StudyFile file = StudyFile.reader().parse(HEAD + """
                where: a > 1
                define: {x: a + 1, y: x * 2}
                analyses:
                  second: {like: first, where: [c > 3], define: {z: y, x: a + 2}}
                  first: {where: b == 2}
                  everyone: {like: first, where: null}
                """);
        assertThat(file.analysis("second").statements().entries(Vocabulary.WHERE))
                .hasToString("[[a > 1], [b == 2], [c > 3]]");
        assertThat(file.analysis("second").statements().entries(Vocabulary.DEFINE))
                .hasToString("[[x, a + 2], [y, x * 2], [z, y]]");
        assertThat(file.analysis("everyone").statements().has(Vocabulary.WHERE)).isFalse();
    }

    @Test
    void namesTheLineOfEveryFault() {
        InputException all = catchThrowableOfType(
                InputException.class, () -> StudyFile.reader().parse("""
                fourfold: 1
                design: cohrt
                analyses:
                  main:
                    ajust: age
                    level: 95
                    adjust: age + (sex
                  other: {like: mian, exposed: [1, 2]}
                """));
        assertThat(all.getMessage())
                .contains(
                        "There are 6 faults",
                        "Did you mean 'cohort'?",
                        "Did you mean 'adjust'?",
                        "Did you mean 'main'?",
                        "'level:' cannot be '95'");
        assertThat(Stream.of(all.getSuppressed())
                        .map(e -> ((InputException) e).facts().get("line")))
                .containsExactly("2", "5", "6", "7", "8", "8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '%', textBlock = """
            where: ! smoker                          | takes a leading ! for a tag
            exposure: !!java.io.File x               | takes a leading ! for a tag
            exposure: [a, b]                         | takes at most 1 value
            exposure:                                | has no value
            exposure: "open                          | not valid YAML
            factor: *_score                          | for an alias
            design: trial                            | already given at line 2
            like: main                               | within an analysis
            analyses: {a: {adjust: spline(age, 4)}}  | a comma ends the value
            analyses: {a: {strata: age,sex}}         | needs square brackets
            analyses: {a: {like: a}}                 | starts from itself
            analyses: {a: {command: describ}}        | no command 'describ'
            analyses: {a: {design: null}}            | has no design
            analyses: [a]                            | names none
            option: [a=1, A=2]                       | given twice
            encoding: klingon                        | cannot be 'klingon'
            data: people.csv                         | not allowed here
            standard: weights.csv                    | not allowed here
            jdbc: "jdbc:sqlite:people.db"            | not allowed here
            query: select 1                          | not allowed here
            plugins: jars                            | not allowed here
            """)
    void aFaultIsNamed(String third, String message) {
        assertThatThrownBy(() -> StudyFile.reader().parse(HEAD + third + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("At line 3 ")
                .hasMessageContaining(message);
    }

    @Test
    void theVersionComesFirst() {
        assertThatThrownBy(() -> StudyFile.reader().parse("fourfold: 99\nnew-key: 1"))
                .hasMessageContaining("in format '99'");
        for (String text : List.of("", "a,b\n1,2", "design: cohort")) {
            assertThatThrownBy(() -> StudyFile.reader().parse(text)).hasMessageContaining("'fourfold: 1'");
        }
    }

    @Test
    void theVersionMayHaveAPoint() {
        assertThat(StudyFile.reader()
                        .parse("{\"fourfold\": 1.0, \"design\": \"cohort\"}")
                        .analyses())
                .hasSize(1);
    }

    @Test
    void whatCopyingBringsIsNamedAtItsOwnLine() {
        assertThatThrownBy(() -> StudyFile.reader().parse("```yaml\nfourfold: 1\n```"))
                .hasMessageContainingAll("At line 1 ", "Markdown");
        assertThatThrownBy(() -> StudyFile.reader().parse("fourfold:\u00A01\ndesign: cohort"))
                .hasMessageContainingAll("At line 1 ", "no-break space");
        assertThatThrownBy(() -> StudyFile.reader().parse("{\n// note\n\"fourfold\": 1}"))
                .hasMessageContainingAll("At line 2 ", "comment");
    }

    @Test
    void sizeDepthAndAliasesAreLimited() {
        StringBuilder doubling = new StringBuilder("a0: &a0 [x, x]\n");
        IntStream.range(1, 40)
                .forEach(i -> doubling.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n"));
        for (String text : List.of(doubling.toString(), "strata: " + "[".repeat(5000), "#" + "x".repeat(1_000_000))) {
            assertThat(catchThrowableOfType(
                                    InputException.class,
                                    () -> StudyFile.reader().parse(HEAD + text))
                            .reason())
                    .isEqualTo(Reason.LIMIT_EXCEEDED);
        }
        assertThat(StudyFile.reader()
                        .parse(HEAD + "strata: &both [a, b]\nfactor: *both")
                        .only()
                        .statements()
                        .arguments(Vocabulary.FACTOR))
                .containsExactly("a", "b");
    }

    @Test
    void aHostCanAllowOneFolder(@TempDir Path root) throws IOException {
        Path folder = Files.createDirectory(root.resolve("uploads"));
        Path outside = Files.writeString(root.resolve("other.csv"), "y\n1\n");
        Files.writeString(folder.resolve("own.csv"), "y\n1\n");
        StudyFileReader reader = StudyFile.reader().allowingFilesIn(folder);
        assertThat(reader.parse(HEAD + "standard: who\ndata: own.csv")
                        .only()
                        .study()
                        .data()
                        .columnNames())
                .containsExactly("y");
        List<String> refused =
                new ArrayList<>(List.of("data: ../other.csv", "standard: '" + outside + "'", "plugins: own.csv"));
        if (root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createSymbolicLink(folder.resolve("link.csv"), outside);
            refused.add("data: link.csv");
        }
        refused.forEach(
                line -> assertThatThrownBy(() -> reader.parse(HEAD + line)).hasMessageContaining("allowed here"));
        Path file = Files.writeString(folder.resolve("s.yaml"), HEAD + "plugins: jars\ninstrument: z");
        assertThat(reader.trusting().pluginFolders(file)).containsExactly(folder.resolve("jars"));
    }

    @Test
    void damagedTextIsReadOrRefused() throws Exception {
        String sample =
                Files.readString(Path.of(getClass().getResource("format-1.yaml").toURI()));
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            int at = random.nextInt(sample.length() - 4);
            try {
                StudyFile.reader()
                        .trusting()
                        .parse(sample.substring(0, at) + name() + sample.substring(at + random.nextInt(4)));
            } catch (InputException e) {
                assertThat(e.facts()).containsKey("line");
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }

    @Test
    void jsonMayBeIndentedWithTabs() {
        assertThat(StudyFile.reader()
                        .parse("{\n\t\"fourfold\":1,\n\t\"design\":\t\"trial\"\n}")
                        .only()
                        .study(DATA)
                        .design())
                .isEqualTo(Design.trial());
    }
}
