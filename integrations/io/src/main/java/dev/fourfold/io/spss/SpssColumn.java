package dev.fourfold.io.spss;

import dev.fourfold.io.column.Dates;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.source.Decoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Takes one wanted variable's value from each row. */
final class SpssColumn {
    /** SPSS counts seconds from 1582-10-14. */
    private static final double SECONDS_TO_1970 = 141_428 * 86_400.0;

    private static final int SEGMENT_USED = 255;
    private static final int SEGMENT_STORED = 256;

    final TypedColumn variable;
    private final SpssVariable described;
    private final double[] missingNumbers;
    private final byte[] text;

    SpssColumn(SpssVariable described, TypedColumn variable, ByteOrder order, Decoder decoder) {
        this.described = described;
        this.variable = variable;
        text = new byte[described.width];
        missingNumbers = described.width > 0
                ? new double[0]
                : described.missingValues.stream()
                        .mapToDouble(bytes -> number(bytes, order))
                        .toArray();
        Map<Double, String> numberLabels = new HashMap<>();
        Map<String, String> textLabels = new HashMap<>();
        for (List<SpssVariable.Label> labels : described.labels) {
            for (SpssVariable.Label label : labels) {
                String meaning = decoder.value(label.text(), 0, label.text().length);
                if (described.width == 0) {
                    numberLabels.put(number(label.value(), order) + 0.0, meaning);
                } else {
                    textLabels.put(decoder.value(label.value(), 0, label.value().length), meaning);
                }
            }
        }
        variable.setValueLabels(numberLabels);
        variable.setTextLabels(textLabels);
    }

    private static double number(byte[] bytes, ByteOrder order) {
        return ByteBuffer.wrap(bytes).order(order).getDouble();
    }

    boolean reads(SpssVariable other) {
        return described.equals(other);
    }

    void take(ByteBuffer row) {
        if (described.width > 0) {
            takeText(row);
            return;
        }
        double value = row.getDouble(8 * described.slot);
        if (isMissing(value)) {
            variable.numbers().addMissing();
        } else if (described.isDate) {
            Dates.add(variable.numbers(), (value - SECONDS_TO_1970) / 86_400);
        } else {
            variable.numbers().addNumber(value);
        }
    }

    private boolean isMissing(double value) {
        for (double code : missingNumbers) {
            if (code == value) {
                return true;
            }
        }
        return value == Cases.SYSTEM_MISSING || (value >= described.missingFrom && value <= described.missingTo);
    }

    private void takeText(ByteBuffer row) {
        int from = 8 * described.slot;
        for (int at = 0; at < text.length; at += SEGMENT_USED, from += SEGMENT_STORED) {
            row.get(from, text, at, Math.min(SEGMENT_USED, text.length - at));
        }
        int end = unpadded(text);
        for (byte[] code : described.missingValues) {
            end = Arrays.equals(code, 0, unpadded(code), text, 0, end) ? 0 : end;
        }
        variable.text().addText(text, 0, end);
    }

    private static int unpadded(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && (bytes[end - 1] == ' ' || bytes[end - 1] == 0)) {
            end--;
        }
        return end;
    }
}
