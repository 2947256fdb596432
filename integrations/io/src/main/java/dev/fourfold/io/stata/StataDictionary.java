package dev.fourfold.io.stata;

import dev.fourfold.error.Reason;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** All that precedes the data in a Stata file. Releases from 117 wrap each part in tags. */
final class StataDictionary {
    private static final int MAP_BYTES = 14 * Long.BYTES;

    final List<Storage> storage = new ArrayList<>();
    final List<String> names;
    final List<String> formats;
    final List<String> labelSets;
    final List<String> labels;
    int release;
    long rows;

    private final BinaryInput in;
    private final Reading reading;
    private final Decoder decoder;
    private int variables;

    StataDictionary(BinaryInput in, Reading reading, Decoder decoder) throws IOException {
        this.in = in;
        this.reading = reading;
        this.decoder = decoder;
        if (in.accept("<stata_dta>")) {
            readTaggedHeader();
        } else {
            readOldHeader();
        }
        readTypes();
        names = texts("varnames", nameBytes());
        pass("sortlist", (variables + 1L) * (release == 119 ? 4 : 2));
        formats = texts("formats", release <= 113 ? 12 : release < 118 ? 49 : 57);
        labelSets = texts("value_label_names", nameBytes());
        labels = texts("variable_labels", release < 118 ? 81 : 321);
        passCharacteristics();
    }

    boolean isTagged() {
        return release >= 117;
    }

    int nameBytes() {
        return release == 108 ? 9 : release < 118 ? 33 : 129;
    }

    private void readOldHeader() throws IOException {
        release = in.uint8();
        checkRelease(108, 115);
        in.order(in.uint8() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        in.pass(2);
        variables = in.uint16();
        rows = in.uint32();
        in.pass(81 + 18);
    }

    private void readTaggedHeader() throws IOException {
        require("<header><release>");
        String digits = in.ascii(3);
        if (!digits.matches("\\d+")) {
            throw reading.damaged("its release is no number");
        }
        release = Integer.parseInt(digits);
        checkRelease(117, 119);
        require("</release><byteorder>");
        boolean big = in.accept("MSF");
        in.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        require(big ? "</byteorder><K>" : "LSF</byteorder><K>");
        long count = release == 119 ? in.uint32() : in.uint16();
        if (count > Limits.COLUMNS) {
            throw Limits.manyColumns(Fault.NO_LINE);
        }
        variables = (int) count;
        require("</K><N>");
        rows = release == 117 ? in.uint32() : in.int64();
        if (rows < 0) {
            throw reading.damaged("its number of rows is negative");
        }
        require("</N><label>");
        in.pass(release == 117 ? in.uint8() : in.uint16());
        require("</label><timestamp>");
        in.pass(in.uint8());
        require("</timestamp></header>");
        pass("map", MAP_BYTES);
    }

    private void checkRelease(int lowest, int highest) {
        if (release < lowest || release > highest) {
            throw reading.failure(
                    Reason.UNREADABLE_SOURCE,
                    "Cannot read " + reading.name() + ": it is a Stata file of release " + release
                            + ", not one of 108 to 119.",
                    "In Stata, save it again with saveold, or export it as CSV.");
        }
    }

    private void readTypes() throws IOException {
        require("<variable_types>");
        for (int v = 0; v < variables; v++) {
            Storage type = isTagged() ? Storage.ofCode(in.uint16()) : Storage.ofOldCode(in.uint8(), release);
            if (type == null) {
                throw reading.damaged("variable " + (v + 1) + " has an unknown type");
            }
            storage.add(type);
        }
        require("</variable_types>");
    }

    private List<String> texts(String tag, int width) throws IOException {
        require("<" + tag + ">");
        List<String> texts = new ArrayList<>();
        for (int v = 0; v < variables; v++) {
            texts.add(text(width));
        }
        require("</" + tag + ">");
        return texts;
    }

    /** Reads a name from a field of fixed width. */
    String text(int width) throws IOException {
        byte[] bytes = in.bytes(width);
        return decoder.quietly(bytes, 0, endOfText(bytes, 0));
    }

    /** Returns where a text ends. What follows its zero byte is left over from Stata's memory. */
    static int endOfText(byte[] bytes, int from) {
        int end = from;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        return end;
    }

    private void pass(String tag, long size) throws IOException {
        require("<" + tag + ">");
        in.pass(size);
        require("</" + tag + ">");
    }

    private void passCharacteristics() throws IOException {
        require("<characteristics>");
        while (isTagged() ? in.accept("<ch>") : in.uint8() != 0) {
            in.pass(characteristicBytes());
            require("</ch>");
        }
        if (!isTagged() && characteristicBytes() != 0) {
            throw reading.damaged("its characteristics do not end");
        }
        require("</characteristics>");
    }

    private long characteristicBytes() throws IOException {
        return release == 108 ? in.uint16() : in.uint32();
    }

    /** Passes over tags, in the releases that have them. */
    void require(String tags) throws IOException {
        if ((release == 0 || isTagged()) && !in.accept(tags)) {
            throw reading.damaged(tags + " is not where the sizes in its header put it");
        }
    }
}
