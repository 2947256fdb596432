package dev.fourfold.io.jdbc;

import dev.fourfold.io.jdbc.SqlScanner.Rule;
import dev.fourfold.io.source.NamedFiles;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The databases whose ways of quoting, and of being made read-only, are known. */
enum Dialect {
    POSTGRESQL,
    SQLITE,
    OTHER;

    static Dialect of(@Nullable String url) {
        if (url != null && url.startsWith("jdbc:postgresql:")) {
            return POSTGRESQL;
        }
        return url != null && url.startsWith(NamedFiles.SQLITE) ? SQLITE : OTHER;
    }

    /** Returns each set of rules by which the database might read a query. A server's settings may decide which. */
    List<Set<Rule>> readings() {
        Set<Rule> postgres = EnumSet.of(Rule.DOLLAR_QUOTES, Rule.NESTED_COMMENTS);
        Set<Rule> oldPostgres = EnumSet.of(Rule.DOLLAR_QUOTES, Rule.NESTED_COMMENTS, Rule.BACKSLASHES);
        Set<Rule> sqlite = EnumSet.of(Rule.BACKQUOTES, Rule.BRACKETS);
        Set<Rule> mysql = EnumSet.of(Rule.BACKQUOTES, Rule.BACKSLASHES, Rule.HASH_COMMENTS);
        return switch (this) {
            case POSTGRESQL -> List.of(postgres, oldPostgres);
            case SQLITE -> List.of(sqlite);
            case OTHER -> List.of(postgres, oldPostgres, sqlite, mysql);
        };
    }
}
