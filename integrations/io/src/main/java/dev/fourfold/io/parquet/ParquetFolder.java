package dev.fourfold.io.parquet;

import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files of a folder that together hold one table, as Spark, Arrow and Hive write them. */
final class ParquetFolder {
    private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie");
    private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
    private static final int DEEPEST = 32;

    /**
     * One file.
     *
     * @param file where it is
     * @param name its path within the folder, or nothing if it is the whole table
     * @param partitions the values that its rows share, from folders named as in {@code year=2024}
     */
    record Part(Path file, String name, Map<String, String> partitions) {}

    private final Reading reading;
    private final List<Part> parts = new ArrayList<>();

    private ParquetFolder(Reading reading) {
        this.reading = reading;
    }

    /** Returns the files in order of name. There is at least one. */
    static List<Part> list(Path folder, Reading reading) throws IOException {
        ParquetFolder found = new ParquetFolder(reading);
        found.collect(folder, "", Map.of(), 0);
        if (found.parts.isEmpty()) {
            throw reading.failure(
                    Reason.NO_DATA,
                    "There is no data: " + reading.name() + " is a folder with no Parquet files.",
                    "Name a file, or check the export.");
        }
        found.parts.sort(Comparator.comparing(Part::name));
        return found.parts;
    }

    private void collect(Path folder, String prefix, Map<String, String> partitions, int depth) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                checkEntry(name, depth);
                // Writers leave markers and checksums under such names.
                if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
                    continue;
                }
                if (name.endsWith("._COPYING_")) {
                    reading.remark("Passed over " + Words.quote(prefix + name) + ", which is still being copied into "
                            + reading.name() + ".");
                } else if (Files.isDirectory(entry)) {
                    collect(entry, prefix + name + "/", withPartition(partitions, name), depth + 1);
                } else if (Files.size(entry) > 0 || name.endsWith(".parquet")) {
                    parts.add(new Part(entry, prefix + name, partitions));
                }
            }
        }
    }

    private void checkEntry(String name, int depth) {
        if (TABLE_LOGS.contains(name)) {
            throw reading.failure(
                    Reason.UNREADABLE_SOURCE,
                    reading.name() + " is a Delta or Hudi table, whose files also hold rows that have been deleted.",
                    "Export it to Parquet.");
        }
        if (parts.size() >= Limits.FOLDER_FILES || depth > DEEPEST) {
            throw reading.failure(
                    Reason.LIMIT_EXCEEDED,
                    "The folder " + reading.name() + " is past the limit of 100,000 files or 32 levels.",
                    "Name a folder within it, or write the table in fewer files.");
        }
    }

    private static Map<String, String> withPartition(Map<String, String> partitions, String folder) {
        int equals = folder.indexOf('=');
        if (equals < 1) {
            return partitions;
        }
        Map<String, String> more = new LinkedHashMap<>(partitions);
        String value = unescape(folder.substring(equals + 1));
        more.put(unescape(folder.substring(0, equals)), value.equals(NULL_PARTITION) ? "" : value);
        return more;
    }

    /** Unlike in a URL, a plus sign stands for itself, and so does a percent sign with no digits. */
    private static String unescape(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
