package dev.fourfold;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Collects the measures or the statements that providers declare, of which those with one name must be alike. */
final class Declarations<T> {
    private final String kind;
    private final Function<T, String> nameOf;
    private final Map<String, T> byName = new TreeMap<>();
    private final Map<String, Object> declaredBy = new HashMap<>();

    Declarations(String kind, Function<T, String> nameOf) {
        this.kind = kind;
        this.nameOf = nameOf;
    }

    void add(Object provider, Collection<T> declared) {
        for (T one : declared) {
            String name = nameOf.apply(one);
            T other = byName.putIfAbsent(name, one);
            declaredBy.putIfAbsent(name, provider);
            if (other != null && !other.equals(one)) {
                throw Catalog.conflict(declaredBy.get(name) + " and " + provider + " define the " + kind + " " + name
                        + " differently.");
            }
        }
    }

    /** Returns the built-in ones, and then the others in order of name. */
    List<T> after(List<T> builtIn) {
        Set<T> all = new LinkedHashSet<>(builtIn);
        all.addAll(byName.values());
        return List.copyOf(all);
    }
}
