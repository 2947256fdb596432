package dev.fourfold.io.stata;

import static java.util.Objects.requireNonNull;

import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** The strL values of the wanted variables. A row holds only a key, and the texts follow all the rows. */
final class LongStrings {
    private static final int BINARY = 129;

    private final StataDictionary dictionary;
    private final BinaryInput in;
    private final Reading reading;
    private final Map<Integer, LongStream.Builder> keysByColumn = new TreeMap<>();

    /** A key packs a variable's number and a row's into eight bytes. These many bits may be the variable's. */
    private final int[] packings;

    LongStrings(StataDictionary dictionary, BinaryInput in, Reading reading) {
        this.dictionary = dictionary;
        this.in = in;
        this.reading = reading;
        // Release 119 has 24 bits, but ReadStat, and so R's haven, writes it with the 16 of release 118.
        packings = dictionary.release == 119 ? new int[] {24, 16} : new int[] {dictionary.release == 117 ? 32 : 16};
    }

    /** Notes the key in the next row of a wanted column. */
    void refer(int wanted, long key) {
        keysByColumn.computeIfAbsent(wanted, column -> LongStream.builder()).add(key);
    }

    /** Reads the texts, and adds to each variable those that its rows refer to. */
    void resolve(List<TypedColumn> variables) throws IOException {
        Map<Integer, long[]> keys = new TreeMap<>();
        keysByColumn.forEach((wanted, column) -> keys.put(wanted, column.build().toArray()));
        long[] needed =
                keys.values().stream().flatMapToLong(Arrays::stream).sorted().toArray();
        Map<Long, byte[]> texts = readTexts(needed).stream()
                .filter(found -> Arrays.stream(needed).allMatch(found::containsKey))
                .findFirst()
                .orElseThrow(() -> reading.damaged("a row refers to a long string that is not there"));
        keys.forEach((wanted, column) -> {
            for (long key : column) {
                byte[] text = requireNonNull(texts.get(key));
                variables.get(wanted).text().addText(text, 0, text.length);
            }
        });
    }

    /** Returns the needed texts by key, once for each packing. */
    private List<Map<Long, byte[]>> readTexts(long[] needed) throws IOException {
        List<Map<Long, byte[]>> texts = new ArrayList<>();
        for (int p = 0; p < packings.length; p++) {
            texts.add(new HashMap<>(Map.of(0L, new byte[0])));
        }
        dictionary.require("<strls>");
        while (in.accept("GSO")) {
            long[] keys = readKeys();
            boolean binary = in.uint8() == BINARY;
            long size = in.uint32();
            if (Arrays.stream(keys).allMatch(key -> Arrays.binarySearch(needed, key) < 0)) {
                in.pass(size);
                continue;
            }
            if (size > Limits.FIELD_BYTES + 1) {
                throw Limits.longField(Fault.NO_LINE);
            }
            byte[] bytes = in.bytes(size);
            byte[] text = binary ? bytes : Arrays.copyOf(bytes, StataDictionary.endOfText(bytes, 0));
            for (int p = 0; p < keys.length; p++) {
                texts.get(p).put(keys[p], text);
            }
        }
        dictionary.require("</strls>");
        return texts;
    }

    private long[] readKeys() throws IOException {
        long variable = in.uint32();
        long row = dictionary.release == 117 ? in.uint32() : in.int64();
        boolean big = in.order().equals(ByteOrder.BIG_ENDIAN);
        return Arrays.stream(packings)
                .mapToLong(bits -> big ? (variable << (Long.SIZE - bits)) | row : (row << bits) | variable)
                .toArray();
    }
}
