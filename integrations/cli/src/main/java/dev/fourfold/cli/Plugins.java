package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The providers of one call. They decide which flags there are, so their folders are found before any is parsed. */
final class Plugins {
    static final Flag FOLDER = Flag.of(Vocabulary.PLUGINS);

    private final List<String> args;
    private @Nullable Fourfold fourfold;

    Plugins(List<String> args) {
        this.args = args;
    }

    /** Starts the search for providers, the first time, and returns at once. */
    Fourfold fourfold() {
        if (fourfold == null) {
            fourfold = Fourfold.loadInBackground(folders());
        }
        return fourfold;
    }

    /** Returns the statements that plugins declare. It waits for the search. */
    List<Statement> statements() {
        return fourfold().statements().stream()
                .filter(statement -> !Vocabulary.all().contains(statement))
                .toList();
    }

    /** Returns the installed package's own folder, and those given. */
    List<Path> folders() {
        List<Path> folders = new ArrayList<>();
        Stream.ofNullable(System.getProperty("fourfold.plugins"))
                .map(Path::of)
                .filter(Files::isDirectory)
                .forEach(folders::add);
        for (int i = 0; i < args.size(); i++) {
            if (args.get(i).startsWith(FOLDER.name() + "=")) {
                folders.add(Arguments.path(args.get(i).substring(FOLDER.name().length() + 1)));
            } else if (args.get(i).equals(FOLDER.name()) && i + 1 < args.size()) {
                folders.add(Arguments.path(args.get(i + 1)));
            }
        }
        return folders;
    }
}
