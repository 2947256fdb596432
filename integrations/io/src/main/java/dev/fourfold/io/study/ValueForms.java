package dev.fourfold.io.study;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.study.Node.Mapping;
import dev.fourfold.io.study.Node.Member;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.io.study.Node.Sequence;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Converts between a key's value and a statement's entries, by the statement's syntax alone. A single piece of text
 * is split as the flag's words would be. Lists and mappings are exact, and are what is written where text would not be.
 */
final class ValueForms {
    private static final Pattern SPACES_OUTSIDE_BRACKETS = Pattern.compile("(?<![,(\\s])\\s++(?![,)])");

    private final Statement statement;

    private ValueForms(Statement statement) {
        this.statement = statement;
    }

    /** Returns the entries that a value states; none if it withdraws the statement. */
    static List<List<String>> read(Statement statement, Node value) {
        if ((value instanceof Scalar scalar && scalar.isNull())
                || (value instanceof Sequence list && list.items().isEmpty())) {
            return List.of();
        }
        return new ValueForms(statement).entries(value);
    }

    private List<List<String>> entries(Node value) {
        Syntax syntax = statement.syntax();
        if (syntax == Syntax.SWITCH) {
            return isOn(value) ? List.of(List.of()) : List.of();
        }
        if (value instanceof Scalar scalar) {
            return fromWords(text(scalar));
        }
        if (value instanceof Mapping mapping) {
            return mapping.members().stream().map(this::keyed).toList();
        }
        List<Node> items = ((Sequence) value).items();
        if (syntax == Syntax.FORMULA) {
            return List.of(List.of(String.join(" + ", texts(items))));
        }
        if ((syntax == Syntax.LIST || syntax == Syntax.WORDS)
                && !(statement.accumulates() && items.get(0) instanceof Sequence)) {
            return List.of(texts(items));
        }
        return items.stream().flatMap(item -> entries(notEmpty(item)).stream()).toList();
    }

    private Node notEmpty(Node item) {
        if (item instanceof Sequence list && list.items().isEmpty()) {
            throw wrongForm();
        }
        return item;
    }

    private boolean isOn(Node value) {
        return switch (value instanceof Scalar scalar ? Names.key(scalar.text()) : "?") {
            case "true", "yes", "on", "" -> true;
            case "false", "no", "off" -> false;
            default -> throw wrongForm();
        };
    }

    private List<List<String>> fromWords(String text) {
        List<String> words = statement.syntax() == Syntax.WORDS
                ? List.of(SPACES_OUTSIDE_BRACKETS.split(text.strip(), -1))
                : List.of(text);
        return Statements.NONE.withWords(statement, words).entries(statement);
    }

    private List<String> keyed(Member member) {
        Syntax syntax = statement.syntax();
        Node value = member.value();
        if (syntax == Syntax.COLUMN_LEVEL && value instanceof Scalar level && level.isNull()) {
            return List.of(member.key());
        }
        if (statement.equals(Vocabulary.LABEL) && member.key().indexOf('=') > 0) {
            // The key names a level, as in 'sex=F: Female'.
            return fromWords(member.key() + "=" + text(value)).get(0);
        }
        List<String> entry = new ArrayList<>(List.of(member.key()));
        if (syntax == Syntax.PAIR_LIST && value instanceof Sequence list) {
            entry.addAll(texts(list.items()));
        } else if (syntax == Syntax.PAIR_LIST) {
            for (String item : text(value).split(",", -1)) {
                entry.add(item.strip());
            }
        } else if (syntax == Syntax.PAIR || syntax == Syntax.COLUMN_LEVEL) {
            entry.add(text(value));
        } else {
            throw wrongForm();
        }
        return entry;
    }

    private List<String> texts(List<Node> items) {
        return items.stream().map(this::text).toList();
    }

    private String text(Node node) {
        if (!(node instanceof Scalar scalar) || scalar.isBlank()) {
            throw wrongForm();
        }
        return isNumeric() ? scalar.text().replace(".inf", "inf") : scalar.text();
    }

    private boolean isNumeric() {
        return statement.type() == Statement.Type.NUMBER || statement.type() == Statement.Type.WHOLE_NUMBER;
    }

    private InputException wrongForm() {
        String form = switch (statement.syntax()) {
            case SWITCH -> "true or false";
            case LIST, WORDS -> "a list in square brackets (" + statement.argumentLabels() + ")";
            case PAIR, PAIR_LIST -> "{" + statement.argumentLabels().replaceFirst("=", ": ") + "}";
            default -> statement.argumentLabels() + ", in quotes if it holds a colon or brackets";
        };
        return new InputException(
                Reason.BAD_USAGE,
                Words.quote(statement.name()) + " has no value, or one of the wrong form.",
                "Give " + form + ", or null to withdraw what is inherited.");
    }

    /** Returns the value that {@link #read} takes back to these entries. */
    static Node write(Statement statement, List<List<String>> entries) {
        ValueForms forms = new ValueForms(statement);
        if (statement.syntax().isKeyed()) {
            List<Member> members = entries.stream().map(forms::member).toList();
            return members.stream().map(Member::key).distinct().count() == members.size()
                    ? new Mapping(members, 0)
                    : Sequence.of(members.stream()
                            .map(member -> new Mapping(List.of(member), 0))
                            .toList());
        }
        List<Node> nodes = entries.stream().map(forms::node).toList();
        return nodes.size() == 1 || statement.syntax() == Syntax.SWITCH ? nodes.get(0) : Sequence.of(nodes);
    }

    private Member member(List<String> entry) {
        List<String> values = entry.subList(1, entry.size());
        return new Member(entry.get(0), statement.syntax() == Syntax.PAIR ? scalar(values.get(0)) : list(values), 0);
    }

    private Node node(List<String> entry) {
        return switch (statement.syntax()) {
            case SWITCH -> Scalar.literal(true);
            case LIST, WORDS -> list(entry);
            case COLUMN_LEVEL ->
                entry.size() == 1 && !entry.get(0).contains("=")
                        ? scalar(entry.get(0))
                        : Mapping.of(Map.of(entry.get(0), entry.size() == 1 ? Scalar.NULL : scalar(entry.get(1))));
            default -> scalar(entry.get(0));
        };
    }

    private Node list(List<String> values) {
        return Sequence.of(values.stream().map(this::scalar).toList());
    }

    private Scalar scalar(String text) {
        return isNumeric() && !Double.isNaN(Decimals.parse(text)) ? Scalar.literal(text) : Scalar.of(text);
    }
}
