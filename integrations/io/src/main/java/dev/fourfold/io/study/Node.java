package dev.fourfold.io.study;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** A part of a YAML or JSON document. Scalars stay as they were typed, so {@code no} and {@code 007} remain labels. */
sealed interface Node {
    /** Returns the line on which it starts, counting from 1; 0 for a node that is to be written. */
    int line();

    /**
     * One value.
     *
     * @param isPlain whether it has no quotes, and so may be a number, a truth value or null
     */
    record Scalar(String text, boolean isPlain, int line) implements Node {
        static final Scalar NULL = new Scalar("null", true, 0);
        private static final Set<String> NULLS = Set.of("null", "~");

        static Scalar of(String text) {
            return new Scalar(text, false, 0);
        }

        static Scalar literal(Object value) {
            return new Scalar(value.toString(), true, 0);
        }

        boolean isNull() {
            return isPlain && NULLS.contains(text);
        }

        boolean isBlank() {
            return isPlain && text.isEmpty();
        }
    }

    record Sequence(List<Node> items, int line) implements Node {
        static Sequence of(List<? extends Node> items) {
            return new Sequence(List.copyOf(items), 0);
        }
    }

    record Member(String key, Node value, int line) {}

    record Mapping(List<Member> members, int line) implements Node {
        static Mapping of(Map<String, ? extends Node> members) {
            return new Mapping(
                    members.entrySet().stream()
                            .map(member -> new Member(member.getKey(), member.getValue(), 0))
                            .toList(),
                    0);
        }
    }
}
