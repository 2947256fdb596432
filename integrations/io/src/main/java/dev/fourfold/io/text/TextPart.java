package dev.fourfold.io.text;

import dev.fourfold.data.Dataset;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Reading;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Reads a part of a text file for an engine that divides files, and afterwards asks the {@link Reading} what it found. */
public final class TextPart {
    private TextPart() {}

    /** Returns the rows of whole lines that start with the file's header. A part has no digest. */
    public static Dataset read(byte[] text, Reading reading) throws IOException {
        try {
            return reading.finish(TextReader.read(new ByteArrayInputStream(text), reading), new byte[0]);
        } catch (Fault fault) {
            throw fault.in(reading, 0);
        }
    }
}
