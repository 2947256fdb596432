package dev.fourfold.io.study;

import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Topic;
import java.util.List;
import java.util.Set;

/** The keys that a study file has besides the vocabulary's. */
final class Keys {
    static final String VERSION = "fourfold";
    static final String TITLE = "title";
    static final String ANALYSES = "analyses";
    static final String LIKE = "like";
    static final String COMMAND = "command";
    static final String DATA = "data";
    static final List<String> ALL = List.of(VERSION, TITLE, ANALYSES, LIKE, COMMAND, DATA);

    /** These two are inherited and withdrawn as any statement is, so they are read as statements. */
    static final Statement DATA_FILE =
            Statement.of(DATA, Syntax.VALUE, "FILE", "").about(Topic.SOURCE).holding(Statement.Type.LOCATION);

    static final Statement COMMAND_NAME =
            Statement.of(COMMAND, Syntax.VALUE, "NAME", "").about(Topic.COMMAND);

    /** The keys that add to what is inherited. Any other replaces it. */
    static final Set<String> ADDITIVE = Set.of("where", "define");

    private Keys() {}
}
