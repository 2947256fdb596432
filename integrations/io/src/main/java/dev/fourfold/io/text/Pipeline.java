package dev.fourfold.io.text;

import com.google.common.base.Throwables;
import dev.fourfold.data.Control;
import dev.fourfold.error.InputException;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.table.Chunk;
import dev.fourfold.io.table.Table;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Runs threads that each read a block and parse it. Whichever thread is free hands the parsed blocks to the table, one at
 * a time and in order, so the result, and which error comes first, are the same for any number of threads.
 */
final class Pipeline {
    /** Reading and handing over are serial, which leaves no work for more threads than this. */
    private static final int MOST_THREADS = 8;

    /** How many blocks the parsing may be ahead of the table. */
    private static final int MOST_AHEAD = 16;

    private final Blocks blocks;
    private final Layout layout;
    private final Table table;
    private final Reading reading;
    private final Object turnstile = new Object();
    private final Map<Long, Chunk> parsed = new HashMap<>();

    /** The number of the block that the table takes next. */
    private long turn;

    private volatile @Nullable Throwable failure;

    Pipeline(Blocks blocks, Layout layout, Table table, Reading reading) {
        this.blocks = blocks;
        this.layout = layout;
        this.table = table;
        this.reading = reading;
    }

    /** Parses every block. A worker waits only for blocks that another has already taken, so one alone can finish. */
    void parseAll(int threads) throws IOException {
        int workers = Math.min(threads, MOST_THREADS);
        Control.parallel(workers, workers, worker -> {
            run();
            return worker;
        });
        Throwable thrown = failure;
        if (thrown != null) {
            Throwables.throwIfInstanceOf(thrown, IOException.class);
            Throwables.throwIfUnchecked(thrown);
        }
    }

    private void run() {
        try {
            BlockParser parser = new BlockParser(layout, Decoder.utf8(reading));
            Blocks.Block block = new Blocks.Block();
            boolean more = true;
            while (more && failure == null) {
                more = step(parser, block);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(new CancellationException("The analysis was interrupted."));
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
    }

    private boolean step(BlockParser parser, Blocks.Block block) throws IOException, InterruptedException {
        try {
            synchronized (blocks) {
                if (!blocks.next(block)) {
                    return false;
                }
            }
        } catch (IOException | InputException e) {
            // An earlier block may hold an error too, which one thread alone would have met first.
            awaitTurn(block.number);
            throw e;
        }
        Chunk chunk = table.newChunk();
        parser.parse(block, chunk);
        handOver(block.number, chunk);
        awaitTurn(block.number - MOST_AHEAD);
        return true;
    }

    /** The turn moves on only after the table has taken a chunk, so no two threads are ever in the table. */
    private void handOver(long number, Chunk chunk) {
        Chunk due;
        synchronized (turnstile) {
            parsed.put(number, chunk);
            due = parsed.remove(turn);
        }
        while (due != null && failure == null) {
            table.accept(due);
            synchronized (turnstile) {
                due = parsed.remove(++turn);
                turnstile.notifyAll();
            }
        }
    }

    private void awaitTurn(long number) throws InterruptedException {
        Control.checkpoint(0);
        synchronized (turnstile) {
            while (turn < number && failure == null) {
                turnstile.wait();
            }
        }
    }

    private void fail(Throwable cause) {
        synchronized (turnstile) {
            if (failure == null) {
                failure = cause;
            }
            turnstile.notifyAll();
        }
    }
}
