package dev.fourfold.io.json;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Words;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads an array of JSON records, or records that follow one another as in JSON Lines, in one pass. */
public final class JsonReader {
    private static final String SHAPE =
            "Write one flat record for each row, in an array or one to a line, as pandas does with orient='records'.";

    /** Python writes NaN for a missing number. Comments and closing commas come from editing by hand, and change no value. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.JSON_DEPTH)
                    .maxStringLength(Limits.FIELD_BYTES)
                    .build())
            .build();

    private final JsonParser parser;
    private final Reading reading;
    private final JsonColumns columns;
    private int rows;
    private long lastLine;
    private boolean sharesLines;
    private boolean nested;

    private JsonReader(JsonParser parser, Reading reading) {
        this.parser = parser;
        this.reading = reading;
        columns = new JsonColumns(reading);
    }

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        Charset given = reading.options()
                .encoding()
                .filter(charset -> !charset.name().startsWith("UTF-"))
                .orElse(null);
        try (JsonParser parser = given == null
                ? FACTORY.createParser(ObjectReadContext.empty(), bytes)
                : FACTORY.createParser(ObjectReadContext.empty(), new InputStreamReader(bytes, given.newDecoder()))) {
            return new JsonReader(parser, reading).read();
        } catch (JacksonIOException e) {
            if (e.getCause() instanceof CharacterCodingException || e.getCause() instanceof CharConversionException) {
                throw Decoder.wrongEncoding(reading, given == null ? StandardCharsets.UTF_8 : given);
            }
            throw e.getCause();
        }
    }

    private List<ColumnBuilder> read() {
        try {
            readRecords();
        } catch (JacksonIOException e) {
            throw e;
        } catch (JacksonException e) {
            throw explain(e);
        }
        if (rows == 0) {
            throw reading.empty();
        }
        if (sharesLines) {
            // The number of the record then says more than its line.
            reading.lines().clear();
        }
        try {
            return columns.build(rows);
        } catch (InputException e) {
            throw rows == 1 && nested ? Reading.withHint(e, SHAPE) : e;
        }
    }

    private void readRecords() {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    readRecord();
                }
            } else {
                readRecord();
            }
        }
    }

    private void readRecord() {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw error(Reason.UNREADABLE_SOURCE, "something other than a record stands where a row should.", SHAPE);
        }
        long line = parser.currentTokenLocation().getLineNr();
        sharesLines |= line == lastLine;
        lastLine = line;
        if (!sharesLines) {
            reading.lines().put(rows, line);
        }
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            JsonColumns.Key key = columns.get(name);
            JsonToken value = parser.nextToken();
            nested |= value.isStructStart();
            if (key.isWanted()) {
                readValue(name, value, key);
            } else {
                parser.skipChildren();
            }
        }
        rows++;
    }

    private void readValue(String name, JsonToken value, JsonColumns.Key key) {
        if (!key.moveTo(rows)) {
            throw error(
                    Reason.AMBIGUOUS_CODING, "a record has the key " + Words.quote(name) + " twice.", "Remove one.");
        }
        if (value.isStructStart()) {
            throw error(Reason.BAD_VALUE, Words.quote(name) + " holds a list or a record, not one value.", SHAPE);
        }
        double number = value.isNumeric() ? parser.getDoubleValue() : Double.NaN;
        // From 2^53 on, a whole number goes on as text, which keeps every digit.
        if (value == JsonToken.VALUE_NULL || value == JsonToken.VALUE_NUMBER_FLOAT || Math.abs(number) < 0x1p53) {
            key.addNumber(number);
        } else {
            key.addText(parser.getString());
        }
    }

    private InputException explain(JacksonException e) {
        String message = String.valueOf(e.getOriginalMessage());
        if (e instanceof UnexpectedEndOfInputException || message.startsWith("Unexpected end-of-input")) {
            return reading.cutShort();
        }
        if (e instanceof StreamConstraintsException) {
            return error(
                    Reason.LIMIT_EXCEEDED,
                    "a value is past the limits of 1 MB for a text, 1,000 digits for a number and 100 levels of nesting.",
                    "Remove or shorten it.");
        }
        if (message.contains("UTF-8")) {
            return Decoder.wrongEncoding(reading, StandardCharsets.UTF_8);
        }
        return error(
                Reason.UNREADABLE_SOURCE,
                "the JSON is not valid, or is cut short, near character "
                        + parser.currentLocation().getColumnNr() + ".",
                "Correct it, or export it again.");
    }

    private InputException error(Reason reason, String problem, String remedy) {
        return reading.errorAtLine(parser.currentLocation().getLineNr(), reason, problem, remedy);
    }
}
