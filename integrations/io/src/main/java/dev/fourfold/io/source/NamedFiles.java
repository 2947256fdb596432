package dev.fourfold.io.source;

import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files that statements name besides the data file, so that no output replaces one. */
public final class NamedFiles {
    /** How the address of a database that is a file starts. */
    public static final String SQLITE = "jdbc:sqlite:";

    private NamedFiles() {}

    /** Returns the standard population's file and the database's, as they were written. */
    public static List<String> in(Statements stated) {
        Stream<String> database = stated.text(Vocabulary.JDBC).stream()
                .filter(url -> url.startsWith(SQLITE))
                .map(url -> url.substring(SQLITE.length()).replaceAll("^file:|\\?.*", ""));
        return Stream.concat(stated.text(Vocabulary.STANDARD).stream(), database)
                .toList();
    }
}
