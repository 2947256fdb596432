package dev.fourfold.report.stored;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.report.export.JsonOutput;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A part of a JSON document that knows its place, so that a value of the wrong kind is an error that names it. */
public final class JsonValue {
    static final String REMEDY = "Give a result as Fourfold wrote it in JSON.";

    /** A map, a list, a string, a number, a boolean or null. */
    private final @Nullable Object element;

    private final @Nullable JsonValue parent;
    /** The key or the index in the parent; for the root, the name of the document. */
    private final Object step;

    private JsonValue(@Nullable Object element, @Nullable JsonValue parent, Object step) {
        this.element = element;
        this.parent = parent;
        this.step = step;
    }

    static JsonValue root(@Nullable Object element, String name) {
        return new JsonValue(element, null, name);
    }

    /** Returns a member of this object. One that is absent reads as null does. */
    JsonValue get(String key) {
        return new JsonValue(object().get(key), this, key);
    }

    List<String> keys() {
        return object().keySet().stream().map(String::valueOf).toList();
    }

    private Map<?, ?> object() {
        if (element instanceof Map<?, ?> object) {
            return object;
        }
        throw fault("should be an object");
    }

    List<JsonValue> items() {
        if (!(element instanceof List<?> list)) {
            throw fault("should be a list");
        }
        List<JsonValue> items = new ArrayList<>();
        for (Object item : list) {
            items.add(new JsonValue(item, this, items.size()));
        }
        return items;
    }

    boolean isNull() {
        return element == null;
    }

    boolean isObject() {
        return element instanceof Map;
    }

    /** Returns whether this is text other than the two words that stand for infinite numbers. */
    boolean isLabel() {
        return isText() && !text().equals("Infinity") && !text().equals("-Infinity");
    }

    boolean isText() {
        return element instanceof String;
    }

    String text() {
        if (!(element instanceof String text)) {
            throw fault("should be text");
        }
        return text;
    }

    String textOrEmpty() {
        return isNull() ? "" : text();
    }

    List<String> texts() {
        return items().stream().map(JsonValue::text).toList();
    }

    /** Returns the number, which is NaN for null. */
    double number() {
        if (isNull()) {
            return Double.NaN;
        }
        if (element instanceof Number number) {
            return number.doubleValue();
        }
        if (isText() && !isLabel()) {
            return Double.parseDouble(text());
        }
        throw fault("should be a number");
    }

    long count() {
        double number = number();
        if (!(number >= 0 && number == Math.rint(number) && number <= (double) Long.MAX_VALUE)) {
            throw fault("should be a whole number, and not negative");
        }
        return element instanceof Long exact ? exact : (long) number;
    }

    boolean flag() {
        if (element instanceof Boolean flag) {
            return flag;
        }
        throw fault("should be true or false");
    }

    <E extends Enum<E>> E constant(Class<E> type) {
        for (E constant : type.getEnumConstants()) {
            if (JsonOutput.code(constant).equals(text())) {
                return constant;
            }
        }
        throw fault("is " + Words.quote(text()) + ", which this release does not know");
    }

    <E extends Enum<E>> List<E> constants(Class<E> type) {
        return items().stream().map(item -> item.constant(type)).toList();
    }

    /** Returns an error whose sentence has this value's path for its subject. */
    InputException fault(String predicate) {
        String subject = parent == null ? "it" : Words.quote(path());
        return new InputException(
                        Reason.UNREADABLE_SOURCE,
                        "Cannot read " + source() + ": " + subject + " " + predicate + ".",
                        REMEDY)
                .with("source", source());
    }

    String source() {
        return parent == null ? step.toString() : parent.source();
    }

    private String path() {
        if (parent == null) {
            return "";
        }
        String before = parent.path();
        return step instanceof Integer ? before + "[" + step + "]" : before + (before.isEmpty() ? "" : ".") + step;
    }
}
