package dev.fourfold.io.source;

import dev.fourfold.data.Control;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Digests and counts the bytes that pass, and reports progress. It never closes its source. */
public final class MeteredStream extends BulkStream {
    private static final int REPORT_EVERY = 4 << 20;

    private static final int DIGEST_STEP = 2048;

    private final InputStream source;
    private final long size;
    private final Reading reading;
    private final MessageDigest digest = sha256();
    private long count;
    private boolean ended;

    /** Creates a stream. The size is negative if it is unknown. */
    public MeteredStream(InputStream source, long size, Reading reading) {
        this.source = source;
        this.size = size;
        this.reading = reading;
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
        Control.checkpoint(0);
        int read = ended ? -1 : source.read(into, offset, length);
        if (read < 0) {
            ended = true;
            return -1;
        }
        // The JVM turns to the processor's SHA instructions after so many calls, so small ones get there sooner.
        for (int done = 0; done < read; done += DIGEST_STEP) {
            digest.update(into, offset + done, Math.min(DIGEST_STEP, read - done));
        }
        count += read;
        if (count / REPORT_EVERY > (count - read) / REPORT_EVERY) {
            report(size);
        }
        return read;
    }

    /** Reads whatever is left, and returns the digest of the whole. */
    public byte[] finish() throws IOException {
        transferTo(OutputStream.nullOutputStream());
        if (count >= REPORT_EVERY) {
            report(count);
        }
        return digest.digest();
    }

    private void report(long total) {
        reading.request().progress().report("Reading " + reading.name(), count, total);
    }
}
