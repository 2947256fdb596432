package dev.fourfold.statement;

import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins the arguments that between them spell a column's name. Only the names can tell, so no rule of quoting is needed. */
final class WholeNames {
    private final Map<String, String> byKey = new HashMap<>();

    WholeNames(Collection<String> columnNames, Statements made) {
        made.list()
                .forEach(statement -> made.entries(statement).forEach(entry -> {
                    if (statement.syntax() == Syntax.FORMULA && entry.get(0).indexOf('`') >= 0) {
                        String[] parts = entry.get(0).split("`", -1);
                        for (int quoted = 1; quoted < parts.length; quoted += 2) {
                            add(parts[quoted]);
                        }
                    } else if (statement.role().isPresent() && statement.syntax() != Syntax.LIST && entry.size() == 1) {
                        add(entry.get(0));
                    }
                }));
        columnNames.forEach(this::add);
    }

    private void add(String name) {
        if (name.indexOf(',') >= 0 || name.indexOf('=') >= 0) {
            byKey.put(key(name), Names.strip(name));
        }
    }

    /** A list's items have lost the spaces around them. */
    private static String key(String name) {
        return Names.key(name).replaceAll("\\s*,\\s*", ",");
    }

    List<String> rejoin(Syntax syntax, List<String> arguments) {
        if (byKey.isEmpty() || arguments.size() < 2) {
            return arguments;
        }
        if (syntax == Syntax.LIST) {
            return rejoinList(arguments);
        }
        return syntax == Syntax.COLUMN_LEVEL || syntax.isKeyed() ? rejoinKey(syntax, arguments) : arguments;
    }

    private List<String> rejoinList(List<String> items) {
        List<String> joined = new ArrayList<>();
        int from = 0;
        while (from < items.size()) {
            int to = items.size();
            while (to > from + 1 && !byKey.containsKey(key(String.join(",", items.subList(from, to))))) {
                to--;
            }
            String name = String.join(",", items.subList(from, to));
            joined.add(byKey.getOrDefault(key(name), name));
            from = to;
        }
        return List.copyOf(joined);
    }

    /** The longest name wins, and what follows it is the level or the value. */
    private List<String> rejoinKey(Syntax syntax, List<String> arguments) {
        String word = syntax.join(arguments).get(0);
        int end = syntax == Syntax.COLUMN_LEVEL ? word.length() : word.lastIndexOf('=');
        for (; end > arguments.get(0).length(); end = word.lastIndexOf('=', end - 1)) {
            String name = byKey.get(key(word.substring(0, end)));
            if (name != null) {
                List<String> joined = new ArrayList<>(syntax.split(List.of("name" + word.substring(end))));
                joined.set(0, name);
                return List.copyOf(joined);
            }
        }
        return arguments;
    }
}
