package dev.fourfold.report.stored;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** Parses strict JSON of a limited size. */
public final class JsonDocument {
    private static final int MOST_MEGABYTES = 256;
    private static final int MOST_BYTES = MOST_MEGABYTES << 20;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private JsonDocument() {}

    public static JsonValue read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            requireWithinLimit(Files.size(file), file.toString());
            return read(in, file.toString());
        } catch (IOException e) {
            throw unreadable(file.toString(), Files.exists(file) ? "it cannot be opened" : "there is no such file", e);
        }
    }

    public static JsonValue read(InputStream in, String name) {
        try {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            requireWithinLimit(bytes.length, name);
            return parse(factory -> factory.createParser(ObjectReadContext.empty(), bytes), name);
        } catch (IOException e) {
            throw unreadable(name, String.valueOf(e.getMessage()), e);
        }
    }

    public static JsonValue parse(String text, String name) {
        requireWithinLimit(text.length(), name);
        return parse(factory -> factory.createParser(ObjectReadContext.empty(), text), name);
    }

    private static JsonValue parse(Function<JsonFactory, JsonParser> opener, String name) {
        try (JsonParser parser = opener.apply(FACTORY)) {
            Object root = parser.nextToken() == null ? null : value(parser);
            if (parser.nextToken() != null) {
                throw new StreamReadException(parser, "More follows the document");
            }
            return JsonValue.root(root, name);
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            throw line < 1
                    ? unreadable(name, "it is not the JSON of a result", e)
                    : unreadable(name, "it is not JSON, or is cut short, at line " + line, e)
                            .with("line", line);
        }
    }

    /** The parser limits how deeply values nest, and so how deep this recursion goes. */
    private static @Nullable Object value(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> members = new LinkedHashMap<>();
                for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                    parser.nextToken();
                    members.put(key, value(parser));
                }
                yield members;
            }
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser));
                }
                yield items;
            }
            case VALUE_STRING -> parser.getString();
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private static void requireWithinLimit(long size, String name) {
        if (size > MOST_BYTES) {
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            "Cannot read " + name + ": a stored result may take up to " + MOST_MEGABYTES + " MB.",
                            "Check that it is a result, and not the data.")
                    .with("source", name);
        }
    }

    private static InputException unreadable(String name, String why, Exception cause) {
        return new InputException(
                        Reason.UNREADABLE_SOURCE, "Cannot read " + name + ": " + why + ".", JsonValue.REMEDY, cause)
                .with("source", name);
    }
}
