package dev.fourfold.io.spss;

import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that precedes the data in an SPSS file. */
final class SpssDictionary {
    private static final int VARIABLE = 2;
    private static final int LABELS = 3;
    private static final int LABELLED_VARIABLES = 4;
    private static final int DOCUMENT = 6;
    private static final int EXTENSION = 7;
    private static final int END = 999;
    private static final int CONTINUATION = -1;

    final List<SpssVariable> variables = new ArrayList<>();
    final Extensions extensions;
    final int compression;
    final double bias;

    /** The number of rows, or -1 if the writer did not know it. */
    final long rows;

    final @Nullable SpssVariable weight;
    int slots;

    private final BinaryInput in;
    private final Reading reading;
    private final Map<Integer, SpssVariable> bySlot = new HashMap<>();
    private int continuationsDue;

    SpssDictionary(BinaryInput in, Reading reading) throws IOException {
        this.in = in;
        this.reading = reading;
        in.pass(4 + 60);
        // The layout code is 2 or 3, so the place of that byte gives the order.
        in.order(in.bytes(4)[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        in.pass(4);
        compression = in.int32();
        int weightSlot = in.int32() - 1;
        int stated = in.int32();
        bias = in.float64();
        in.pass(9 + 8 + 64 + 3);
        extensions = new Extensions(reading);
        for (int type = in.int32(); type != END; type = in.int32()) {
            readRecord(type);
        }
        in.pass(4);
        if (continuationsDue > 0 || compression < 0 || compression > 2 || stated < -1) {
            throw reading.damaged("its header contradicts itself");
        }
        extensions.applyTo(variables, in.order());
        rows = stated >= 0 ? stated : extensions.rows;
        weight = bySlot.get(weightSlot);
    }

    private void readRecord(int type) throws IOException {
        switch (type) {
            case VARIABLE -> readVariable();
            case LABELS -> readLabels();
            case DOCUMENT -> in.pass(80 * in.uint32());
            case EXTENSION -> extensions.read(in);
            default -> throw reading.damaged("its dictionary has a record of the unknown type " + type);
        }
    }

    private void readVariable() throws IOException {
        int width = in.int32();
        boolean labelled = in.int32() != 0;
        int missing = in.int32();
        int printFormat = in.int32();
        in.pass(4);
        String name = in.ascii(8).replace('\0', ' ').stripTrailing();
        byte[] label = in.bytes(labelled ? in.uint32() : 0);
        in.pass(-label.length & 3);
        boolean continues = width == CONTINUATION;
        if (continues != (continuationsDue > 0)
                || width < -1
                || width > 255
                || missing < -3
                || missing > 3
                || missing == -1) {
            throw reading.damaged("a variable's description is not valid");
        }
        SpssVariable variable = new SpssVariable(name, label, slots++, width, printFormat);
        if (missing < 0) {
            variable.missingFrom = in.float64();
            variable.missingTo = in.float64();
        }
        for (int i = missing < 0 ? 2 : 0; i < Math.abs(missing); i++) {
            variable.missingValues.add(in.bytes(8));
        }
        continuationsDue = continues ? continuationsDue - 1 : Math.max(0, width - 1) / 8;
        if (!continues) {
            variables.add(variable);
            bySlot.put(variable.slot, variable);
        }
        if (variables.size() > Limits.COLUMNS) {
            throw Limits.manyColumns(Fault.NO_LINE);
        }
    }

    private void readLabels() throws IOException {
        List<SpssVariable.Label> labels = new ArrayList<>();
        for (long left = in.uint32(); left > 0; left--) {
            byte[] value = in.bytes(8);
            int length = in.uint8();
            labels.add(new SpssVariable.Label(value, in.bytes(length)));
            in.pass(7 - length % 8);
        }
        if (in.int32() != LABELLED_VARIABLES) {
            throw reading.damaged("some value labels name no variables");
        }
        for (long left = in.uint32(); left > 0; left--) {
            SpssVariable variable = bySlot.get(in.int32() - 1);
            if (variable == null) {
                throw reading.damaged("some value labels name a variable that is not there");
            }
            variable.labels.add(labels);
        }
    }
}
