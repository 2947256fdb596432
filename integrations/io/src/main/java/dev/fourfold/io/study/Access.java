package dev.fourfold.io.study;

import static dev.fourfold.io.source.NamedFiles.SQLITE;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a study file may reach outside itself.
 *
 * @param folder where relative paths start, if the host has said
 * @param isTrusted whether it may name anything; otherwise only files in the folder, if there is one
 */
record Access(@Nullable Path folder, boolean isTrusted) {
    static final Access NONE = new Access(null, false);

    boolean mayName(Statement statement) {
        boolean isMoreThanAFile = statement.equals(Vocabulary.JDBC)
                || statement.equals(Vocabulary.QUERY)
                || statement.equals(Vocabulary.PLUGINS);
        return isTrusted || (!isMoreThanAFile && (folder != null || statement.type() != Statement.Type.LOCATION));
    }

    /** Returns an argument with any path in it resolved, or throws if it is not allowed. */
    String resolve(Statement statement, String argument) {
        if (statement.choices().contains(Names.key(argument))) {
            return argument;
        }
        if (!mayName(statement)) {
            // The argument is not repeated, since a database's address may hold a password.
            throw new InputException(
                    Reason.BAD_USAGE,
                    Words.quote(statement.name())
                            + " reaches a file, a database or a plugin, which is not allowed here.",
                    statement.choices().isEmpty()
                            ? "Leave it out."
                            : "Give one of " + String.join(", ", statement.choices()) + ".");
        }
        if (statement.type() != Statement.Type.LOCATION) {
            return argument;
        }
        if (statement.equals(Vocabulary.JDBC)) {
            boolean isPlainFile = argument.startsWith(SQLITE) && argument.indexOf(':', SQLITE.length()) < 0;
            return isPlainFile ? SQLITE + path(argument.substring(SQLITE.length())) : argument;
        }
        return path(argument);
    }

    private String path(String name) {
        try {
            Path file = folder == null ? Path.of(name) : folder.resolve(name);
            if (!isTrusted && (folder == null || !isWithin(file, folder))) {
                throw new InputException(
                        Reason.BAD_USAGE,
                        "There is no file " + Words.quote(name) + " among those that are allowed here.",
                        "Name a file in the study's own folder.");
            }
            return file.toString();
        } catch (InvalidPathException e) {
            throw new InputException(
                    Reason.BAD_USAGE, Words.quote(name) + " is not a path.", "Check its characters.", e);
        }
    }

    /** The name is checked before the disk is, so that the answer says nothing of what lies outside. */
    private static boolean isWithin(Path file, Path folder) {
        try {
            return file.toAbsolutePath()
                            .normalize()
                            .startsWith(folder.toAbsolutePath().normalize())
                    && Files.isRegularFile(file)
                    && file.toRealPath().startsWith(folder.toRealPath());
        } catch (IOException e) {
            return false;
        }
    }
}
