package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.Reason;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values are those that the tests write. */
class JsonTest {
    static final String LINES = """
            {"g": "a\\u00E9", "day": "1976-01-17", "id": 9007199254740993, "other": {"n": [1, {}]}}

            {"id": 9007199254740992, "n": -1.5e2, "g": null, "ill": true}
            {"n": NaN, "ill": false, "g": "b", "day": "1976-01-18T12:00:00Z"}
            """;
    static final String ARRAY = "[" + LINES.strip().replaceAll("\n+", ",") + "]";
    private static final String[] NAMES = {"G", "n", "day", "@id", "ill"};
    private static final List<String> ROWS = List.of(
            "a\u00E9|NA|1976-01-17|9007199254740993|NA",
            "NA|-150|NA|9007199254740992|true",
            "b|NA|1976-01-18T12:00|NA|false");

    @Test
    void readsRecordsWhoseKeysComeAndGo() {
        Read lines = Read.of(LINES, NAMES);
        assertThat(lines.rows()).isEqualTo(ROWS);
        assertThat(lines.lines()).containsExactly(1L, 3L, 4L);
        Read array = Read.of(ARRAY, NAMES);
        assertThat(array.rows()).isEqualTo(ROWS);
        assertThat(array.origin().locate(2)).isEqualTo("row 3 of study");
    }

    @Test
    void readsOtherEncodings() {
        assertThat(Read.of("\uFEFF" + ARRAY, NAMES).rows()).isEqualTo(ROWS);
        assertThat(Read.of(ARRAY.getBytes(StandardCharsets.UTF_16), NAMES).rows())
                .isEqualTo(ROWS);
        byte[] western = "[{\"g\": \"\u00E9a\"}]".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(refusal(() -> Read.of(western, "g"))).hasMessageContaining("not valid UTF-8");
        assertThat(Read.of(western, ReadOptions.defaults().encoding(StandardCharsets.ISO_8859_1), "g")
                        .rows())
                .containsExactly("\u00E9a");
    }

    @Test
    void passesOverCommentsAndClosingCommas() {
        assertThat(Read.of("// Exported\n[{\"n\": 1,}, /* none */ {\"n\": 2},]", "n")
                        .rows())
                .containsExactly("1", "2");
    }

    @Test
    void leavesTextWithBracketedNamesAlone() {
        assertThat(Read.of("[id],{n}\n1,2\n", "[id]", "{n}").rows()).containsExactly("1|2");
    }

    @Test
    void saysWhatIsNoTable() {
        assertThat(refusal(LINES, "other")).hasMessageContainingAll("line 1", "a list or a record");
        assertThat(refusal("{\"data\": [{\"n\": 1}]}", "n")).hasMessageContaining("one flat record");
        assertThat(refusal("[[1, 2], [3, 4]]", "n")).hasMessageContaining("other than a record");
        assertThat(refusal("{\"n\": 1, \"n\": 2}", "n")).hasMessageContaining("twice");
        assertThat(refusal("{\"n\": 1}\n{\"n\" 2}\n", "n")).hasMessageContainingAll("line 2", "not valid");
        assertThat(refusal("[]", "n")).hasMessageContaining("empty");
    }

    @Test
    void remarksOnAKeySpeltInTwoWays() {
        assertThat(Read.of("{\"n\": 1}\n{\"N\": 2}", "n").remarks()).contains("'N'", "not read");
    }

    @Test
    void refusesAFileCutAnywhere() {
        for (int size = 2; size < ARRAY.length(); size++) {
            assertThat(refusal(ARRAY.substring(0, size), "g")).hasMessageContaining("cut short");
        }
        assertThat(refusal(LINES.substring(0, LINES.length() - 2), "g")).hasMessageContaining("cut short");
    }

    @Test
    void refusesWhatIsPastALimit() {
        String keys = IntStream.rangeClosed(0, 100_000)
                .mapToObj(i -> "\"k" + i + "\":0")
                .collect(Collectors.joining(",", "{", "}"));
        for (String text : List.of("{\"g\": \"" + "x".repeat(2 << 20) + "\"}", "{\"x\": " + "[".repeat(200), keys)) {
            assertThat(refusal(text, "g").reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
        }
    }
}
