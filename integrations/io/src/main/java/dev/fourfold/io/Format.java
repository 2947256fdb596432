package dev.fourfold.io;

import dev.fourfold.error.InputException;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of file, told by their first bytes and never by their names. */
enum Format {
    TEXT,
    GZIP,
    XLSX,
    XLS,
    STATA,
    SPSS,
    SAS,
    SAS_TRANSPORT,
    DBASE,
    JSON,
    PARQUET;

    /** How many bytes {@link #of} needs. */
    static final int SIGNATURE = 512;

    private static final String SAS_SIGNATURE = "\u00C2\u00EA\u0081`\u00B3\u0014\u0011\u00CF";

    /** A record, an array of records or of arrays, or an empty array. A header such as "[id],[age]" is none of them. */
    private static final Pattern JSON_START =
            Pattern.compile("(//[^\\r\\n]*+\\s*+)*+(\\{\\s*+[\"}]|\\[\\s*+(\\{|\\[\\s*+[\"\\d-]|]\\s*+$))");

    private static final Pattern MARKUP = Pattern.compile(
            "<(\\?xml\\s|!--|(!doctype|html|head|meta|body|table|div|style|link|script|form)[\\s>])",
            Pattern.CASE_INSENSITIVE);

    /**
     * Returns the format of a file that starts with these bytes.
     *
     * @throws InputException if it is one that people mistake for a readable one
     */
    static Format of(byte[] first, Reading reading) {
        String start = new String(first, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u001F\u008B")) {
            return GZIP;
        }
        if (start.startsWith("PK\3\4")) {
            return XLSX;
        }
        if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            return XLS;
        }
        // The fifth byte starts a page's header, and tells the format from text whose first column is named PAR1.
        if (start.startsWith("PAR1\u0015")) {
            return PARQUET;
        }
        if (start.startsWith("HEADER RECORD*******LIB")) {
            return SAS_TRANSPORT;
        }
        if (isDbase(start)) {
            return DBASE;
        }
        if (start.startsWith("<stata_dta>") || isOldStata(first)) {
            return STATA;
        }
        if (start.startsWith("$FL2") || start.startsWith("$FL3")) {
            return SPSS;
        }
        if (start.startsWith(SAS_SIGNATURE, 12)) {
            return SAS;
        }
        // Without its mark and its zero bytes, the start of UTF-16 text looks as it would in UTF-8.
        String text = start.replace("\0", "")
                .replaceFirst("^(\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF)", "")
                .stripLeading();
        if (JSON_START.matcher(text).lookingAt()) {
            return JSON;
        }
        String other = MARKUP.matcher(text).lookingAt() ? markup(text) : unreadable(start);
        if (other != null) {
            throw reading.unreadable(other);
        }
        return TEXT;
    }

    /** The release, the byte order, and the file type, which is always 1. */
    private static boolean isOldStata(byte[] first) {
        return first.length > 3
                && first[0] >= 102
                && first[0] <= 116
                && first[1] >= 1
                && first[1] <= 2
                && first[2] == 1;
    }

    /** The version, a month and a day, two reserved zeros, and the letter of the first column's type. */
    private static boolean isDbase(String start) {
        return start.length() > 43
                && "\3\u0083\u008B\u008E\u00CB\u00F5\u00FB012Cc".indexOf(start.charAt(0)) >= 0
                && start.charAt(2) <= 12
                && start.charAt(3) <= 31
                && start.startsWith("\0\0", 12)
                && start.charAt(43) >= 'A'
                && start.charAt(43) <= 'Z';
    }

    private static String markup(String text) {
        return text.startsWith("<?") ? "an XML document" : "a web page (HTML)";
    }

    private static @Nullable String unreadable(String start) {
        String[][] signatures = {
            {"PARE\u0015", "an encrypted Parquet file"},
            {"ARROW1\0", "an Arrow file"},
            {"FEA1\0", "a Feather file"},
            {"Obj\1", "an Avro file"},
            {"\u0089HDF", "an HDF5 file"},
            {"MATLAB 5.0", "a MATLAB file"},
            {
                "SQLite format 3\0",
                "a SQLite database, which " + Vocabulary.QUERY + " reads, with "
                        + Vocabulary.JDBC.mention("jdbc:sqlite:FILE")
            },
            {"\0\1\0\0Standard ", "an Access database"},
            {"RDX2\n", "an R workspace"},
            {"RDX3\n", "an R workspace"},
            {"X\n\0\0\0", "an R object"},
            {"\u0080\4\u0095", "a Python pickle"},
            {"\u0080\5\u0095", "a Python pickle"},
            {"**COMPRESSED** **COMPRESSED**", "a SAS file from PROC CPORT, which only SAS reads"},
            {"\t\2\6\0", "a workbook of Excel 95 or earlier"},
            {"\t\4\6\0", "a workbook of Excel 95 or earlier"},
            {"```json", "JSON in a Markdown code block, whose lines of backquotes must be removed"},
            {"%PDF-", "a PDF document"},
            {"{\\rtf", "an RTF document"},
            {"\u0089PNG", "an image"},
            {"\u00FF\u00D8\u00FF", "an image"},
            {"BZh91AY", "compressed with bzip2"},
            {"\u00FD7zXZ", "compressed with xz"},
            {"(\u00B5/\u00FD", "compressed with zstd"},
            {"7z\u00BC\u00AF", "a 7-Zip archive"},
            {"Rar!\u001A", "a RAR archive"}
        };
        for (String[] signature : signatures) {
            if (start.startsWith(signature[0])) {
                return signature[1];
            }
        }
        if (start.startsWith("ustar", 257) && start.charAt(99) == 0) {
            return "a tar archive";
        }
        return start.contains("SPSS PORT FILE") ? "an SPSS portable file" : null;
    }
}
