package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.InputException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Files that no reader takes are named for what they are. */
class FormatTest {
    private static InputException refusalOf(String start) {
        return refusal(() -> Read.of(start.getBytes(StandardCharsets.ISO_8859_1), "x"));
    }

    @Test
    void namesWhatItKnows() {
        assertThat(refusalOf("\n <TABLE border=1><tr><td>x</td></tr></TABLE>")).hasMessageContaining("web page");
        assertThat(refusalOf("**COMPRESSED** **COMPRESSED** **COMPRESSED**")).hasMessageContaining("CPORT");
        assertThat(refusalOf("\0\1\0\0Standard Jet DB\0")).hasMessageContaining("Access");
        assertThat(refusalOf("a.csv" + "\0".repeat(252) + "ustar\0" + "\0".repeat(249) + "x\n1\n"))
                .hasMessageContaining("tar");
    }

    @Test
    void showsNoGarbledNames() {
        assertThat(refusalOf("XY\u0012\u0019,\u00F3\u0010z\n" + "ab,cd\n".repeat(50)))
                .hasMessageContaining("not text")
                .hasMessageNotContaining("XY");
    }

    @Test
    void takesTextThatOnlyStartsLikeSomethingElse() {
        assertThat(Read.of("<5,PAR1\n1,2\n", "<5").rows()).containsExactly("1");
        assertThat(Read.of("PAR1,x\n1,2\n", "PAR1").rows()).containsExactly("1");
    }
}
