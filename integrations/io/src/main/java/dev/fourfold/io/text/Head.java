package dev.fourfold.io.text;

import dev.fourfold.data.Load;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** The start of a text file, from which its dialect is worked out. */
final class Head {
    private static final int FIRST_SIZE = 1 << 16;
    private static final int ENOUGH_LINES = 40;
    private static final int ENOUGH_BYTES = 2 << 20;

    private byte[] bytes = {};
    private int size;
    private boolean ended;
    private final boolean[] present = new boolean[256];

    Head(InputStream source, Reading reading) throws IOException {
        int lines = 0;
        int controls = 0;
        int target = FIRST_SIZE;
        while (!ended && size <= Limits.ROW_BYTES && lines < (size < ENOUGH_BYTES ? ENOUGH_LINES : 4)) {
            bytes = Arrays.copyOf(bytes, target + 1);
            int counted = size;
            size += source.readNBytes(bytes, size, target - size);
            ended = size < target;
            for (int i = counted; i < size; i++) {
                int next = bytes[i] & 0xFF;
                present[next] = true;
                lines += next == '\n' || next == '\r' ? 1 : 0;
                controls += next < '\t' && (next > 0 || i == 0) ? 1 : 0;
            }
            target = Math.min(2 * target, Limits.ROW_BYTES + 1);
            if (controls > size / 100 + 1 || (size > 0 && bytes[0] == 0)) {
                throw reading.failure(
                        Reason.UNREADABLE_SOURCE,
                        "Cannot read " + reading.name()
                                + ": it is not text, nor in another format that Fourfold reads.",
                        "Save it as CSV, .xlsx, .dta, .sav or .sas7bdat. If it is text, give " + Vocabulary.ENCODING
                                + ".");
            }
        }
        size = ended ? Blocks.endLine(bytes, size) : size;
    }

    boolean isWholeFile() {
        return ended;
    }

    boolean contains(char letter) {
        return present[letter];
    }

    /** Returns the delimiter that a first line such as "sep=;" gives to Excel, if there is one. */
    Optional<Character> declaredDelimiter() {
        int from = size > 0 && bytes[0] == '"' ? 1 : 0;
        if (size < from + 6
                || !Names.key(new String(bytes, from, 4, StandardCharsets.ISO_8859_1))
                        .equals("sep=")) {
            return Optional.empty();
        }
        char declared = (char) bytes[from + 4];
        return ",;\t| :^~".indexOf(declared) >= 0 ? Optional.of(declared) : Optional.empty();
    }

    /** Returns the first rows as this delimiter splits them. */
    FirstRows sample(char delimiter, Decoder decoder, Load request) {
        int limit = ended ? size : Boundaries.afterLastRow(bytes, size, delimiter);
        Tokenizer tokens = new Tokenizer(delimiter);
        boolean overlong = limit == 0 && !ended;
        tokens.reset(bytes, 0, overlong ? Blocks.endLine(bytes, size) : limit);
        if (declaredDelimiter().isPresent()) {
            while (bytes[tokens.position] != '\n' && bytes[tokens.position] != '\r') {
                tokens.position++;
            }
            tokens.advance();
        }
        return new FirstRows(tokens, decoder, request, overlong);
    }

    /** Returns the blocks from a position at which a row starts. */
    Blocks blocksFrom(int position, InputStream source, char delimiter, int blockSize) {
        return new Blocks(Arrays.copyOfRange(bytes, position, size), source, ended, delimiter, blockSize);
    }
}
