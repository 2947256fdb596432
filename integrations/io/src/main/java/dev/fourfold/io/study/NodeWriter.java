package dev.fourfold.io.study;

import dev.fourfold.io.study.Node.Mapping;
import dev.fourfold.io.study.Node.Member;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.io.study.Node.Sequence;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes nodes as YAML or JSON. The two differ only in brackets, and in that YAML leaves simple text unquoted. */
final class NodeWriter {
    private static final String INDENT = "  ";
    private static final Pattern SIMPLE = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ .+*/^=<>&|!()-]*+(?<! )");

    /** What some version of YAML would not read as text. */
    private static final Set<String> RESERVED = Set.of("null", "true", "false", "yes", "no", "on", "off", "y", "n");

    private final boolean isJson;

    private NodeWriter(boolean isJson) {
        this.isJson = isJson;
    }

    static String yaml(Mapping document) {
        return new NodeWriter(false).block(document, "").substring(1) + "\n";
    }

    static String json(Mapping document) {
        return new NodeWriter(true).block(document, "").stripLeading() + "\n";
    }

    /** Returns what follows a key's colon: a mapping takes a line for each key, and anything else stays on the line. */
    private String block(Node node, String indent) {
        if (!(node instanceof Mapping mapping) || mapping.members().isEmpty()) {
            return " " + inline(node);
        }
        String own = isJson ? indent + INDENT : indent;
        List<String> lines = mapping.members().stream()
                .map(member -> "\n" + own + text(member.key()) + ":" + block(member.value(), indent + INDENT))
                .toList();
        return isJson ? " {" + String.join(",", lines) + "\n" + indent + "}" : String.join("", lines);
    }

    private String inline(Node node) {
        if (node instanceof Scalar scalar) {
            return scalar.isPlain() ? scalar.text() : text(scalar.text());
        }
        if (node instanceof Sequence sequence) {
            return sequence.items().stream().map(this::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        return ((Mapping) node).members().stream().map(this::inline).collect(Collectors.joining(", ", "{", "}"));
    }

    private String inline(Member member) {
        return text(member.key()) + ": " + inline(member.value());
    }

    private String text(String text) {
        boolean isSimple = !isJson
                && SIMPLE.matcher(text).matches()
                && !RESERVED.contains(text.toLowerCase(Locale.ROOT))
                && text.replace("(", "").length() == text.replace(")", "").length();
        if (isSimple) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if ((c >= ' ' && c <= '~') || Character.isLetterOrDigit(c)) {
                quoted.append(c);
            } else {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            }
        }
        return quoted.append('"').toString();
    }
}
