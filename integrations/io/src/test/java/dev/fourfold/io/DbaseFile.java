package dev.fourfold.io;

import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes a Visual FoxPro table in code page 866, with the types of dBase III and its own. The second row is deleted. */
final class DbaseFile {
    static final String[] NAMES = {"town", "n", "born", "ill", "count", "cost", "seen", "dose"};
    static final List<String> ROWS = List.of(
            "\u041E\u043C\u0441\u043A|-1.5|1976-02-29|true|-7|12.3456|1970-01-02T06:00|0.1", "NA|NA|NA|NA|NA|0|NA|0");

    private DbaseFile() {}

    static byte[] write(int claimedRows) {
        String types = "CNDLIYTBM0";
        int[] widths = {6, 6, 8, 1, 4, 8, 8, 8, 4, 1};
        Bytes out = new Bytes(ByteOrder.LITTLE_ENDIAN);
        out.whole(1, 0x30, 124, 12, 31);
        out.whole(4, claimedRows);
        out.whole(2, 33 + 32 * widths.length + 263, 1 + Arrays.stream(widths).sum());
        out.raw(new byte[17]);
        out.whole(1, 0x65, 0, 0);
        for (int c = 0; c < widths.length; c++) {
            String name = c < NAMES.length ? NAMES[c] : c == NAMES.length ? "notes" : "_NullFlags";
            out.padded(name.getBytes(StandardCharsets.US_ASCII), 11, 0);
            out.whole(1, types.charAt(c), 0, 0, 0, 0, widths[c], 0, name.equals("count") ? 2 : 0);
            out.raw(new byte[13]);
        }
        out.padded(new byte[] {0x0D}, 264, 0);
        for (String mark : List.of(" ", "*")) {
            out.raw((mark + "\u041E\u043C\u0441\u043A   -1.5019760229T").getBytes(Charset.forName("IBM866")));
            out.whole(4, -7);
            out.whole(8, 123_456);
            out.whole(4, 2_440_589, 6 * 3_600_000);
            out.real(0.1);
            out.raw(new byte[5]);
        }
        out.text("       ******        ?");
        out.raw(new byte[32]);
        out.whole(1, 1, 0x1A);
        return out.toArray();
    }
}
