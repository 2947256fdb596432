package dev.fourfold.io.source;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Names;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a cell's bytes into text. Without a stated character set it tries UTF-8, which other text almost never passes
 * for, and then Windows-1252.
 */
public final class Decoder {
    private static final char REPLACEMENT = '\uFFFD';

    private final Reading reading;
    private final Charset charset;
    private final boolean given;
    private final boolean declared;
    private boolean guessed;

    private Decoder(Reading reading, Charset charset, boolean given, boolean declared) {
        this.reading = reading;
        this.charset = charset;
        this.given = given;
        this.declared = declared;
    }

    /** Returns a decoder for bytes that should be UTF-8 whatever the options say. */
    public static Decoder utf8(Reading reading) {
        return new Decoder(reading, StandardCharsets.UTF_8, false, false);
    }

    /** Returns a decoder for the analyst's character set, or else the one that the file declares, if any. */
    public static Decoder of(Reading reading, @Nullable Charset declared) {
        Optional<Charset> given = reading.options().encoding();
        Charset charset = given.orElse(declared == null ? StandardCharsets.UTF_8 : declared);
        return new Decoder(reading, charset, given.isPresent(), declared != null);
    }

    /** Decodes text that may have no part in the analysis, such as a column's name. */
    public String quietly(byte[] bytes, int from, int to) {
        String text = exactly(bytes, from, to);
        guessed |= text == null;
        return tidy(text == null ? western(bytes, from, to) : text);
    }

    /** Decodes a value that the analysis uses, and remarks on a guess. */
    public String value(byte[] bytes, int from, int to) {
        String text = exactly(bytes, from, to);
        if (text == null) {
            if (given) {
                throw wrongEncoding(reading, charset);
            }
            text = western(bytes, from, to);
            reading.remark("Some text in " + reading.name() + " is not " + charset.name()
                    + ", and was read as Windows-1252. If labels look wrong, give " + Vocabulary.ENCODING + ".");
        }
        return tidy(text);
    }

    /** Returns where the wanted columns are among names that this decoder gave. */
    public int[] positionsIn(List<String> names) {
        try {
            if (reading.namesOnly()) {
                refuseBinary(names);
            }
            return reading.positionsIn(names, reading.name());
        } catch (InputException e) {
            refuseBinary(names);
            if (!guessed) {
                throw e;
            }
            throw Reading.withHint(
                    e,
                    "The file is not " + charset.name() + "; if these names look wrong, give " + Vocabulary.ENCODING
                            + ".");
        }
    }

    /** Binary data that pass for text give names with control characters, which are no use to show. */
    private void refuseBinary(List<String> names) {
        if (names.stream().flatMapToInt(String::chars).anyMatch(c -> c < ' ' && !Character.isWhitespace(c))) {
            throw Reading.withHint(
                    reading.unreadable("not text, nor in another format that Fourfold reads"),
                    "If it is text, give " + Vocabulary.ENCODING + ".");
        }
    }

    public static InputException wrongEncoding(Reading reading, Charset charset) {
        return reading.failure(
                Reason.UNREADABLE_SOURCE,
                "Cannot read " + reading.name() + ": it is not valid " + charset.name() + " text, or is cut short.",
                "Give its character set with " + Vocabulary.ENCODING + ", or save it again as UTF-8.");
    }

    private @Nullable String exactly(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, charset);
        int bad = text.indexOf(REPLACEMENT);
        // Programs with fixed-width fields cut text at a byte, even in the middle of a letter.
        if (bad < 0 || (declared && bad == text.length() - 1)) {
            return text;
        }
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    /** What is valid UTF-8 stays so, since a file that was edited on two systems may have both. */
    private static String western(byte[] bytes, int from, int to) {
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer text = CharBuffer.allocate(to - from);
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        while (utf8.decode(in, text, true).isError()) {
            byte stray = in.get();
            char letter = new String(new byte[] {stray}, Charset.forName("windows-1252")).charAt(0);
            // Five bytes have no letter there. They must stay distinct, or two labels could become one.
            text.put(letter == REPLACEMENT ? (char) (stray & 0xFF) : letter);
        }
        return text.flip().toString();
    }

    /** Removes padding, and makes an accent typed as a separate character equal to the accented letter. */
    public static String tidy(String text) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == '\u001A')) {
            end--;
        }
        String stripped = Names.strip(text.substring(0, end));
        for (int i = 0; i < stripped.length(); i++) {
            if (stripped.charAt(i) >= '\u00A0') {
                return Normalizer.normalize(stripped.replace('\u00A0', ' '), Normalizer.Form.NFC);
            }
        }
        return stripped;
    }
}
