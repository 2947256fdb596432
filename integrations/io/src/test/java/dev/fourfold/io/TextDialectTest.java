package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.DataSource;
import dev.fourfold.error.Reason;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDialectTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ill,age\nyes,52.5\nno,7\n",
                "ill,age\r\nyes,52.5\rno,7",
                "\uFEFF\"ill\",\"age\"\n\"yes\",\"52.5\"\n\"no\",\"7\"\n",
                "ill;age\nyes;52,5\nno;7\n",
                "ill,age\nyes,\"52,5\"\nno,7\n",
                "ill\tage\nyes\t5.25E+1\nno\t+7.\n",
                " ILL | Age \n yes | 52.5 \n no\u00A0|  \"7\" \n   \n",
                "sep=:\nill:age\nyes:52.5\nno:7\n",
                ",ill,,age,\n,yes,,52.5,\n,no,,7,\n,,,,\n\u001A",
                "ill,age\nyes,52.5,\nno,7,\n",
                "\"ill\",\"age\"\n\"1\",\"yes\",52.5\n\"2\",\"no\",7\n",
                "\"\",\"ill\",\"age\"\n\"1\",\"yes\",52.5\n\"2\",\"no\",7\n",
                "\"ill\" \"age\"\n\"1\" \"yes\" 52.5\n\"2\" \"no\" 7\n",
                "ill;note, if any;age\nyes;5'10\", \"tall\";52.5\nno;\"big\" one;7\n"
            })
    void everyDialectGivesTheSameRows(String text) {
        assertThat(Read.of(text, "ill", "age").rows()).containsExactly("yes|52.5", "no|7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void tellsTheCharacterSet(String charset) {
        Read read = Read.of("\u00E2ge;town\n1;Malm\u00F6\n".getBytes(Charset.forName(charset)), "\u00C2ge", "town");
        assertThat(read.rows()).containsExactly("1|Malm\u00F6");
        assertThat(read.remarks().contains("ReadOptions.encoding")).isEqualTo(charset.equals("windows-1252"));
    }

    @Test
    void anotherCodePageNeedsTheOptionOnlyWhereItMatters() {
        Charset cyrillic = Charset.forName("windows-1251");
        byte[] file = "\u043F\u043E\u043B,n\n\u0436,1\n".getBytes(cyrillic);
        assertThat(Read.of(file, "n").remarks()).isEmpty();
        assertThat(refusal(() -> Read.of(file, "\u043F\u043E\u043B"))).hasMessageContaining("ReadOptions.encoding");
        assertThat(Read.of(file, ReadOptions.defaults().encoding(cyrillic), "\u043F\u043E\u043B")
                        .rows())
                .containsExactly("\u0436");
    }

    @Test
    void oneStrayByteSpoilsNoOtherLetter() {
        byte[] file = "x\n\u00EB\u00C3\u00A4\n".getBytes(ISO_8859_1);
        assertThat(Read.of(file, "x").rows()).containsExactly("\u00EB\u00E4");
    }

    @Test
    void findsTheHeaderBelowManyNotes() {
        assertThat(Read.of("# note\n".repeat(200) + "a,b\n1,2\n", "a", "b").lines())
                .containsExactly(202L);
    }

    @Test
    void aSeparateAccentMakesNoNewLabel() {
        assertThat(Read.of("x\ncafe\u0301\ncaf\u00E9\n", "x").column(0).labels())
                .containsExactly("caf\u00E9");
    }

    @Test
    void readsEveryMemberOfAGzipFileAndRefusesOneCutAnywhere() {
        byte[] first = "a,b\n1,2\n".getBytes(UTF_8);
        byte[] file = Bytes.gzip(first, "3,5\n".getBytes(UTF_8));
        assertThat(Read.of(file, "b").rows()).containsExactly("2", "5");
        for (int size = 2; size < file.length; size++) {
            byte[] cut = Arrays.copyOf(file, size);
            if (size != Bytes.gzip(first).length) {
                assertThat(refusal(() -> Read.of(cut, "b")).reason()).isEqualTo(Reason.UNREADABLE_SOURCE);
            }
        }
    }

    @Test
    void theDigestIsThatOfTheBytesAndAStreamCanBeLoadedAgain() {
        DataSource source =
                DataFiles.read(new ByteArrayInputStream("a\n1\n".getBytes(UTF_8)), "in", ReadOptions.defaults());
        assertThat(Read.of(source, "a").rows()).containsExactly("1");
        // printf 'a\n1\n' | sha256sum
        assertThat(Read.of(source, "a").origin().digest())
                .isEqualTo("sha256:309b0e45a73d3fc5325e2b6ed0a01ef8b9cde6b05a5633c1f893f970d52bfddc");
    }

    @Test
    void namesWhatIsNoTable(@TempDir Path folder) {
        assertThat(refusal("", "a")).hasMessageContaining("empty");
        assertThat(refusal(" \n,,\n", "a")).hasMessageContaining("empty");
        assertThat(refusal("a,b\n\n", "a")).hasMessageContaining("no rows");
        assertThat(refusal("ill,vanilla\n1,1\n", "ill", "vanila")).hasMessageContaining("Did you mean 'vanilla'?");
        assertThat(refusal("Title\nill;vanilla\n1;1\n", "vanila")).hasMessageContaining("Did you mean 'vanilla'?");
        assertThat(refusal(() -> Read.of("\u00D0\u00CF\u0011\u00E0".getBytes(ISO_8859_1), "a")))
                .hasMessageContaining("cut short");
        assertThat(refusal("\1\2\3\4\5\1\2", "a")).hasMessageContaining("not text");
        assertThat(refusal(() -> Read.of(DataFiles.read(folder), "a"))).hasMessageContaining("folder");
        assertThat(refusal(() -> Read.of(DataFiles.read(folder.resolve("x.csv")), "a")))
                .hasMessageContaining("no file");
    }

    @Test
    void refusesWhatIsPastALimit() {
        String field = "x".repeat(1 << 20);
        assertThat(Read.of("a,b\n1," + field + "\n", "a").rows()).containsExactly("1");
        assertThat(refusal("a,b\n1,2\n1," + field + "x\n", "a")).hasMessageContainingAll("line 3", "1 MB");
        assertThat(refusal("a,b\n1,\"" + field + "x", "a")).hasMessageContainingAll("line 2", "1 MB");
        assertThat(Read.of("a" + ",b".repeat(99_999) + "\n1" + ",2".repeat(99_999), "a")
                        .rows())
                .containsExactly("1");
        assertThat(refusal("a" + ",b".repeat(100_000) + "\n1\n", "a")).hasMessageContaining("100,000");
        assertThat(refusal("a,b\n" + "1,2\n".repeat(50) + (field + ",").repeat(33), "a"))
                .hasMessageContainingAll("line 52", "32 MB");
    }
}
