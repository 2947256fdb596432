package dev.fourfold.report;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** Puts files in place whole or not at all, and never in place of an input. */
final class ReportFile {
    private ReportFile() {}

    static void check(Path file, List<Path> inputs) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || (Files.exists(file) && !Files.isRegularFile(file))) {
            throw refusal(file, "it is not an ordinary file", "Name a file, such as report.html.");
        }
        if (!Files.isDirectory(folder)) {
            throw refusal(file, "its folder does not exist", "Create the folder, or choose another.");
        }
        for (Path input : inputs) {
            if (isSameFile(file, input)) {
                throw overwrites(file, input.toString());
            }
        }
    }

    /** Checks that a folder exists, or could be made. */
    static void checkFolder(Path folder) {
        Path nearest = folder.toAbsolutePath();
        while (nearest != null && !Files.exists(nearest, LinkOption.NOFOLLOW_LINKS)) {
            nearest = nearest.getParent();
        }
        if (nearest != null && !Files.isDirectory(nearest)) {
            throw refusal(nearest, "it is a file, where a folder is needed", "Choose another folder.");
        }
    }

    /** Compares files and not names, so links of either kind are seen through. */
    private static boolean isSameFile(Path file, Path input) {
        try {
            return Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Provenance has the name of the input but not its folder, so the input is known by its digest as well. */
    static void checkContent(Path file, Result result) {
        List<Result> results = result instanceof StudyResults study
                ? study.parts().stream().map(StudyResults.Part::result).toList()
                : List.of(result);
        if (Files.isReadable(file)) {
            String digest = digest(file);
            for (Result one : results) {
                if (one.provenance().digest().equals(digest)) {
                    throw overwrites(file, one.provenance().source());
                }
            }
        }
    }

    private static String digest(Path file) {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return "sha256:" + HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw failure(file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every Java platform has SHA-256", e);
        }
    }

    /** One file's new content beside it, and what it held before, in case another file fails. */
    private record Replacement(Path target, Path draft, Path earlier) {
        Replacement(Path target) {
            this(target, temporary(target), temporary(target));
        }

        private static Path temporary(Path target) {
            return target.resolveSibling(".fourfold-" + UUID.randomUUID() + ".tmp");
        }

        void undo() throws IOException {
            if (Files.exists(earlier)) {
                move(earlier, target);
            } else {
                Files.delete(target);
            }
        }
    }

    /** Replaces no file until all are written, and puts the others back if one cannot be replaced, as when it is open. */
    static void write(Map<Path, byte[]> files) {
        List<Replacement> drafted = new ArrayList<>();
        List<Replacement> done = new ArrayList<>();
        Path current = Path.of("");
        try {
            try {
                for (Map.Entry<Path, byte[]> file : files.entrySet()) {
                    current = file.getKey();
                    // The file that a link leads to is replaced, so that the link stays a link.
                    Replacement next =
                            new Replacement(Files.exists(current) ? current.toRealPath() : current.toAbsolutePath());
                    drafted.add(next);
                    writeDraft(file.getValue(), next.draft(), next.target());
                    if (files.size() > 1 && Files.exists(next.target())) {
                        Files.copy(next.target(), next.earlier(), StandardCopyOption.COPY_ATTRIBUTES);
                    }
                }
                for (Replacement next : drafted) {
                    current = next.target();
                    move(next.draft(), next.target());
                    done.add(next);
                }
            } catch (IOException e) {
                for (Replacement replaced : done) {
                    replaced.undo();
                }
                throw e;
            } finally {
                for (Replacement next : drafted) {
                    Files.deleteIfExists(next.draft());
                    Files.deleteIfExists(next.earlier());
                }
            }
        } catch (IOException e) {
            throw failure(current, e);
        }
    }

    private static void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    private static void writeDraft(byte[] content, Path draft, Path target) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            // A report that was kept private must not become readable by being written again.
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            ByteBuffer bytes = ByteBuffer.wrap(content);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(false);
        }
    }

    private static InputException overwrites(Path file, String input) {
        return refusal(file, "it would overwrite the input " + input, "Give the report a name of its own.");
    }

    private static InputException refusal(Path file, String cause, String remedy) {
        return new InputException(Reason.BAD_USAGE, problem(file, cause), remedy).with("file", file);
    }

    static InputException failure(Path file, IOException e) {
        String cause = e instanceof AccessDeniedException
                ? "permission is denied"
                : e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return new InputException(
                        Reason.BAD_USAGE,
                        problem(file, Objects.requireNonNullElse(cause, "the file system refused")),
                        "Check that the folder can be written to and has room. Any earlier report is unchanged.",
                        e)
                .with("file", file);
    }

    private static String problem(Path file, String cause) {
        return "Cannot write the report to " + file + ": " + cause + ".";
    }
}
