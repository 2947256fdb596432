package dev.fourfold.io;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes one small Stata data set, with every storage type, in any release and byte order. */
final class StataFile {
    static final String[] NAMES = {"ill", "n", "born", "dose", "seen", "town"};
    static final List<String> ROWS = List.of(
            "[1] malade|-32767|1960-01-01|0.5|1960-01-02T01:00|Malm\u00F6",
            "[2] \u00E9pargn\u00E9|32740|1880-05-06|-1024|2020-01-01|Lund",
            "NA|NA|NA|NA|NA|NA");
    static final List<String> NOTES = List.of("x".repeat(3000), "NA", "x".repeat(3000));

    private final int release;
    private final Bytes out;
    private final boolean tagged;
    private final int variables;

    private StataFile(int release, ByteOrder order) {
        this.release = release;
        out = new Bytes(order);
        tagged = release >= 117;
        variables = tagged ? 7 : 6;
    }

    /** Returns a file of three rows whose header claims this many. From release 117 it has the strL "notes". */
    static byte[] write(int release, ByteOrder order, long claimedRows) {
        StataFile file = new StataFile(release, order);
        file.header(claimedRows);
        file.dictionary();
        file.data();
        file.labels();
        return file.out.toArray();
    }

    private void header(long rows) {
        boolean big = out.order.equals(ByteOrder.BIG_ENDIAN);
        if (!tagged) {
            out.whole(1, release, big ? 1 : 2, 1, 0);
        }
        tag("<stata_dta><header><release>" + release + "</release><byteorder>" + (big ? "MSF" : "LSF")
                + "</byteorder><K>");
        out.whole(release == 119 ? 4 : 2, variables);
        tag("</K><N>");
        out.whole(release >= 118 ? 8 : 4, rows);
        tag("</N><label>");
        zeros(tagged ? (release == 117 ? 1 : 2) : 81);
        tag("</label><timestamp>");
        zeros(tagged ? 1 : 18);
        tag("</timestamp></header><map>" + "\0".repeat(112) + "</map>");
    }

    private void dictionary() {
        tag("<variable_types>");
        if (tagged) {
            out.whole(2, 65_530, 65_529, 65_528, 65_527, 65_526, 8, 32_768);
        } else if (release < 111) {
            out.whole(1, 'b', 'i', 'l', 'f', 'd', 127 + 8);
        } else {
            out.whole(1, 251, 252, 253, 254, 255, 8);
        }
        tag("</variable_types>");
        texts("varnames", nameWidth(), "ill", "n", "born", "dose", "seen", "town", "notes");
        tag("<sortlist>");
        zeros((variables + 1) * (release == 119 ? 4 : 2));
        tag("</sortlist>");
        int formatWidth = release <= 113 ? 12 : release < 118 ? 49 : 57;
        texts("formats", formatWidth, "%8.0g", "%8.0g", release <= 113 ? "%d" : "%td", "%9.0g", "%tc", "%8s", "%9s");
        texts("value_label_names", nameWidth(), "status", "", "", "", "", "", "");
        texts("variable_labels", release < 118 ? 81 : 321, "Ill?", "", "", "", "", "", "");
        out.text(tagged ? "<characteristics><ch>" : "\1");
        out.whole(release == 108 ? 2 : 4, 5);
        out.text(tagged ? "hello</ch></characteristics>" : "hello" + "\0".repeat(release == 108 ? 3 : 5));
    }

    private void data() {
        tag("<data>");
        row(new long[] {1, -32_767, 0}, 0.5f, 90_000_000, "Malm\u00F6", 1);
        row(new long[] {2, 32_740, -29_093}, -1024, 21_915 * 86_400_000.0, "Lund\0old", 0);
        // The missing values .a, .z, ., . and ., of which the releases before 113 have only one.
        row(
                release < 113 ? new long[] {127, 32_767, Integer.MAX_VALUE} : new long[] {102, 32_767, 2_147_483_621},
                0x1p127f,
                0x1p1023,
                "",
                1);
        tag("</data><strls>GSO");
        if (tagged) {
            out.whole(4, 7);
            out.whole(release == 117 ? 4 : 8, 1);
            out.whole(1, 130);
            out.whole(4, 3001);
        }
        tag(NOTES.get(0) + "\0</strls>");
    }

    private void row(long[] wholes, float dose, double seen, String town, int noteRow) {
        out.whole(1, wholes[0]);
        out.whole(2, wholes[1]);
        out.whole(4, wholes[2], Float.floatToIntBits(dose));
        out.real(seen);
        out.padded(encode(town), 8, 0);
        if (tagged) {
            int variableBytes = release == 117 ? 4 : release == 118 ? 2 : 3;
            out.whole(variableBytes, noteRow == 0 ? 0 : 7);
            out.whole(8 - variableBytes, noteRow);
        }
    }

    private void labels() {
        byte[] texts = encode("malade\0refus\0\u00E9pargn\u00E9\0");
        tag("<value_labels><lbl>");
        out.whole(4, 32 + texts.length);
        out.padded(encode("status"), nameWidth() + 3, 0);
        out.whole(4, 3, texts.length, 0, 13, 7, 1, 2, 2_147_483_622);
        out.raw(texts);
        tag("</lbl></value_labels></stata_dta>");
    }

    private void texts(String name, int width, String... texts) {
        tag("<" + name + ">");
        Arrays.stream(texts, 0, variables).forEach(text -> out.padded(encode(text), width, 0));
        tag("</" + name + ">");
    }

    private int nameWidth() {
        return release == 108 ? 9 : release < 118 ? 33 : 129;
    }

    private byte[] encode(String text) {
        return text.getBytes(release < 118 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }

    private void zeros(int count) {
        out.raw(new byte[count]);
    }

    private void tag(String tag) {
        out.text(tagged ? tag : "");
    }
}
