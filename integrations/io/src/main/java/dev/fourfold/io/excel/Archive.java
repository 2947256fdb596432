package dev.fourfold.io.excel;

import dev.fourfold.data.Control;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.BulkStream;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A workbook's zip file. No part may expand past the limits, or past the size that the archive states for it. */
final class Archive implements Closeable {
    private final ZipFile zip;
    private final Reading reading;
    private final Map<String, ZipEntry> parts = new HashMap<>();

    Archive(Path file, Reading reading) throws IOException {
        this.reading = reading;
        try {
            zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            throw reading.damaged("it is cut short, or its zip directory is broken");
        }
        zip.stream().forEach(entry -> parts.put(Names.key(entry.getName().replace('\\', '/')), entry));
    }

    /** Refuses a workbook that would expand too far, before any time is spent on it. */
    void checkSize(long fileSize) {
        double total = 0;
        for (Map.Entry<String, ZipEntry> part : parts.entrySet()) {
            total += part.getKey().endsWith(".xml") || part.getKey().endsWith(".rels")
                    ? (double) part.getValue().getSize()
                    : 0;
        }
        checkExpansion(total, fileSize);
    }

    private void checkExpansion(double size, long compressed) {
        if (size
                > (double) Math.min(
                        Limits.WORKBOOK_BYTES, Math.max(Limits.SMALL_PART_BYTES, compressed * Limits.PART_EXPANSION))) {
            throw reading.failure(
                    Reason.LIMIT_EXCEEDED,
                    "The workbook " + reading.name() + " would expand to " + Words.grouped((long) size >> 20)
                            + " MB, past the limit of 100 times its compressed size or 2 GB.",
                    "Save the sheet as CSV, which has no such limit.");
        }
    }

    boolean has(String name) {
        return parts.containsKey(Names.key(name));
    }

    Xml open(String name) throws IOException {
        ZipEntry entry = parts.get(Names.key(name));
        if (entry == null) {
            throw reading.damaged("its part " + Words.quote(name) + " is missing");
        }
        checkExpansion((double) entry.getSize(), entry.getCompressedSize());
        return new Xml(new Checked(zip.getInputStream(entry), entry), reading);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** The JDK checks neither an entry's size nor its checksum. */
    private final class Checked extends BulkStream {
        private static final int REPORT_EVERY = 4 << 20;

        private final InputStream source;
        private final ZipEntry entry;
        private final CRC32 checksum = new CRC32();
        private long count;

        Checked(InputStream source, ZipEntry entry) {
            this.source = source;
            this.entry = entry;
        }

        @Override
        protected int readSome(byte[] into, int offset, int length) throws IOException {
            Control.checkpoint(0);
            int read = source.read(into, offset, length);
            if (read > 0) {
                checksum.update(into, offset, read);
                count += read;
            }
            if (count > entry.getSize() || (read < 0 && checksum.getValue() != entry.getCrc())) {
                throw new ZipException("a part does not have its stated size and checksum");
            }
            if (count >= REPORT_EVERY && (read < 0 || count / REPORT_EVERY > (count - read) / REPORT_EVERY)) {
                reading.request().progress().report("Unpacking " + reading.name(), count, entry.getSize());
            }
            return read;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
