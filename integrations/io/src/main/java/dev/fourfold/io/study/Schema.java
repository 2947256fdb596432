package dev.fourfold.io.study;

import dev.fourfold.io.study.Node.Mapping;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.io.study.Node.Sequence;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON Schema of a study file, for editors and forms. It allows the forms that {@link ValueForms} reads. */
final class Schema {
    private Schema() {}

    static String of(Collection<Statement> statements, Collection<String> commands, boolean allowsData) {
        Map<String, Node> definitions = new LinkedHashMap<>();
        if (allowsData) {
            definitions.put(
                    Keys.DATA,
                    object("description", "The data file, relative to this one.", "type", List.of("string", "null")));
        }
        definitions.put(Keys.COMMAND, object("description", "What to do; by default, analyze.", "enum", commands));
        statements.forEach(statement -> definitions.put(statement.name(), value(statement)));
        Map<String, Node> shared = new LinkedHashMap<>();
        definitions.keySet().forEach(name -> shared.put(name, object("$ref", "#/definitions/" + name)));

        Map<String, Node> ofAnalysis = new LinkedHashMap<>(shared);
        ofAnalysis.put(Keys.LIKE, object("description", "The analysis that this one starts from.", "type", "string"));
        Node analysis = object(
                "type", List.of("object", "null"), "additionalProperties", false, "properties", Mapping.of(ofAnalysis));

        Map<String, Node> top = new LinkedHashMap<>();
        top.put(Keys.VERSION, object("description", "The version of this format.", "const", StudyFile.FORMAT));
        top.put(Keys.TITLE, object("description", "The title of the report.", "type", "string"));
        top.putAll(shared);
        top.put(
                Keys.ANALYSES,
                object(
                        "description",
                        "Each analysis, under its name.",
                        "type",
                        "object",
                        "minProperties",
                        1,
                        "additionalProperties",
                        analysis));
        return NodeWriter.json(object(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Fourfold study file",
                "type",
                "object",
                "required",
                List.of(Keys.VERSION),
                "additionalProperties",
                false,
                "properties",
                Mapping.of(top),
                "definitions",
                Mapping.of(definitions)));
    }

    private static Node value(Statement statement) {
        Node argument = argument(statement);
        Node list = object("type", "array", "items", argument);
        Node text = object("type", "string");
        List<Node> forms = new ArrayList<>(
                switch (statement.syntax()) {
                    case SWITCH -> List.of(object("type", "boolean"));
                    case LIST, FORMULA -> List.of(argument, text, list);
                    case WORDS ->
                        List.of(
                                text,
                                object(
                                        "type",
                                        "array",
                                        "items",
                                        argument,
                                        "minItems",
                                        statement.fewestWords(),
                                        "maxItems",
                                        statement.mostWords()));
                    case COLUMN_LEVEL -> List.of(argument, object("type", "object"));
                    case PAIR -> List.of(text, object("type", "object", "additionalProperties", argument));
                    case PAIR_LIST ->
                        List.of(
                                text,
                                object(
                                        "type",
                                        "object",
                                        "additionalProperties",
                                        object("anyOf", List.of(argument, list))));
                    default -> List.of(argument);
                });
        if (statement.accumulates() && statement.syntax() != Syntax.SWITCH) {
            forms.add(object("type", "array", "items", object("anyOf", List.copyOf(forms))));
        }
        forms.add(object("type", "null"));
        return object("description", statement.help(), "anyOf", forms);
    }

    private static Node argument(Statement statement) {
        return switch (statement.type()) {
            case NUMBER -> object("type", List.of("number", "string"), "pattern", "^[-+]?([0-9.]|[iI]nf)");
            case WHOLE_NUMBER -> object("type", "integer");
            case LOCATION -> object("type", "string", "examples", statement.choices());
            default ->
                statement.choices().isEmpty()
                        ? object("type", List.of("string", "number", "boolean"))
                        : object("enum", statement.choices());
        };
    }

    private static Mapping object(Object... keysAndValues) {
        Map<String, Node> members = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            members.put(keysAndValues[i].toString(), node(keysAndValues[i + 1]));
        }
        return Mapping.of(members);
    }

    private static Node node(Object value) {
        if (value instanceof Collection<?> items) {
            return Sequence.of(items.stream().map(Schema::node).toList());
        }
        return value instanceof Node node
                ? node
                : value instanceof String text ? Scalar.of(text) : Scalar.literal(value);
    }
}
