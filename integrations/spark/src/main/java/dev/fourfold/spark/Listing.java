package dev.fourfold.spark;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/**
 * The data files at a path, in order of name.
 *
 * @param name what messages call the whole
 * @param roots the folders or files that the path matched
 * @param remarks what the analyst should know of files that were passed over
 */
record Listing(
        String name, List<FileStatus> roots, List<FileStatus> files, List<String> remarks, Configuration hadoop) {
    /** Hadoop gives a file this ending until it has been copied whole. */
    private static final String COPYING = "._COPYING_";

    private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie");

    /** Returns the path on this machine, if there is something there. */
    static Optional<Path> local(String path) {
        try {
            return Optional.of(Path.of(path)).filter(Files::exists);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    static Listing of(String path, Configuration hadoop) throws IOException {
        Optional<String> literal =
                local(path).map(file -> "file://" + file.toAbsolutePath().normalize());
        org.apache.hadoop.fs.Path root = new org.apache.hadoop.fs.Path(literal.orElse(path));
        FileSystem system = root.getFileSystem(hadoop);
        FileStatus[] matches =
                literal.isPresent() ? new FileStatus[] {system.getFileStatus(root)} : system.globStatus(root);
        if (matches == null || matches.length == 0) {
            throw failure(
                    Reason.UNREADABLE_SOURCE, "There is no file " + path + ".", "Check its name and folder.", path);
        }
        List<FileStatus> files = new ArrayList<>();
        for (FileStatus match : matches) {
            if (matches.length == 1 || !isHidden(match)) {
                collect(match, system, files);
            }
        }
        List<String> unfinished = files.stream()
                .map(file -> file.getPath().getName())
                .filter(name -> name.endsWith(COPYING))
                .sorted()
                .toList();
        files.removeIf(file -> file.getPath().getName().endsWith(COPYING));
        List<String> remarks = unfinished.isEmpty()
                ? List.of()
                : List.of("Passed over " + Words.quote(unfinished) + ", whose copying has not finished.");
        if (files.isEmpty() && !unfinished.isEmpty()) {
            throw failure(Reason.NO_DATA, remarks.get(0), "Wait for it to finish, or copy the data again.", path);
        }
        if (files.isEmpty()) {
            throw failure(Reason.NO_DATA, "There is no data: " + path + " is empty.", "Check the export.", path);
        }
        files.sort(Comparator.comparing(file -> file.getPath().toString()));
        return new Listing(root.getName(), List.of(matches), files, remarks, hadoop);
    }

    private static void collect(FileStatus entry, FileSystem system, List<FileStatus> files) throws IOException {
        if (!entry.isDirectory()) {
            if (entry.getLen() > 0) {
                files.add(entry);
            }
            return;
        }
        for (FileStatus child : system.listStatus(entry.getPath())) {
            if (TABLE_LOGS.contains(child.getPath().getName())) {
                String table = entry.getPath().getName();
                throw failure(
                        Reason.UNREADABLE_SOURCE,
                        table + " is a Delta or Hudi table, whose files also hold rows that have been deleted.",
                        "Export it to Parquet, or pass it to the Java API as a data frame.",
                        table);
            }
            if (!isHidden(child)) {
                collect(child, system, files);
            }
        }
    }

    /** Spark's writers leave markers and checksums under such names. */
    private static boolean isHidden(FileStatus entry) {
        String name = entry.getPath().getName();
        return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
    }

    InputStream open(FileStatus file) throws IOException {
        return file.getPath().getFileSystem(hadoop).open(file.getPath());
    }

    private static InputException failure(Reason reason, String problem, String remedy, String source) {
        return new InputException(reason, problem, remedy).with("source", source);
    }
}
