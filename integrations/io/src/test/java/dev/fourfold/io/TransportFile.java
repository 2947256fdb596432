package dev.fourfold.io;

import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Writes a SAS transport file as SAS's technical paper TS-140 lays it out. */
final class TransportFile {
    static final String[] NAMES = {"n", "short", "town", "born"};
    static final List<String> ROWS = List.of("1|-118.625|Lund|1960-01-02", "0|NA|NA|1959-12-31", "NA|0.5|Kiel|NA");

    /** In IBM's floating point, 0x41 0x10 is 16 * 1/16, and 0xC2 0x76 0xA0 is -256 * 0x0.76A. */
    private static final String DATA = "4110000000000000" + "c276a0" + "4c756e6420" + "4110000000000000"
            + "0000000000000000" + "5a0000" + "2020202020" + "c110000000000000"
            + "2e00000000000000" + "408000" + "4b69656c20" + "5f00000000000000";

    private final Bytes out = new Bytes(ByteOrder.BIG_ENDIAN);

    private TransportFile() {}

    /** Returns a file of three rows. Version 8 gives the format of "born" and a long label after the variables. */
    static byte[] write(int version, String format, int claimedRows) {
        TransportFile file = new TransportFile();
        Bytes out = file.out;
        boolean v8 = version == 8;
        file.header(v8 ? "LIBV8" : "LIBRARY", "0".repeat(30));
        out.text(" ".repeat(160));
        file.header(v8 ? "MEMBV8" : "MEMBER", "000000000000000001600000000140");
        file.header(v8 ? "DSCPTV8" : "DSCRPTR", "0".repeat(30));
        out.text(" ".repeat(160));
        file.header(v8 ? "NAMSTV8" : "NAMESTR", "0000000004" + "0".repeat(20));
        int[] widths = {8, 3, 5, 8};
        for (int v = 0; v < NAMES.length; v++) {
            out.whole(2, v == 2 ? 2 : 1, 0, widths[v], v + 1);
            out.text(String.format("%-8s%-40s%-8s", NAMES[v], v == 0 ? "Count" : "", v == 3 && !v8 ? format : ""));
            out.raw(new byte[24]);
            out.text(String.format("%-52s", v8 ? NAMES[v] : ""));
        }
        if (v8) {
            file.header("LABELV9", "1");
            out.whole(2, 4, 4, 50, format.length() + 3, 0);
            out.text("born" + "x".repeat(50) + format + "20.");
        }
        file.header(v8 ? "OBSV8" : "OBS", v8 ? String.format(Locale.ROOT, "%15d", claimedRows) : "0".repeat(30));
        out.raw(HexFormat.of().parseHex(DATA));
        file.pad();
        return out.toArray();
    }

    private void header(String kind, String numbers) {
        pad();
        out.text(String.format("HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%-32s", kind, numbers));
    }

    private void pad() {
        out.text(" ".repeat(Math.floorMod(-out.size(), 80)));
    }
}
