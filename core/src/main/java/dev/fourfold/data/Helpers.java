package dev.fourfold.data;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * The threads that help one call: the host's, or else threads of its own that serve every pass and end with the call.
 * Help is offered and never relied on. An offer that is taken up late goes to whatever work is then open, so a busy
 * executor's queue holds no more of our tasks than there are threads, however many passes are made.
 */
final class Helpers {
    private final @Nullable Executor executor;
    private final Deque<Runnable> offers = new ArrayDeque<>(0);
    private final List<Thread> threads = new ArrayList<>();

    /** The tasks that the executor has been given and has not started. */
    private int queued;

    private boolean isClosed;

    Helpers(@Nullable Executor executor) {
        this.executor = executor;
    }

    boolean serve(@Nullable Executor wanted) {
        return wanted == null || wanted.equals(executor);
    }

    /** Lets up to this many threads run the work, until the offer is withdrawn. */
    void offer(Runnable work, int wanted) {
        int toSubmit;
        synchronized (this) {
            for (int i = 0; i < wanted; i++) {
                offers.add(work);
            }
            if (executor == null) {
                startThreads(wanted);
                notifyAll();
                return;
            }
            toSubmit = Math.max(0, wanted - queued);
            queued += toSubmit;
        }
        for (int i = 0; i < toSubmit; i++) {
            try {
                executor.execute(this::helpOnce);
            } catch (RejectedExecutionException full) {
                started();
            }
        }
    }

    synchronized void withdraw(Runnable work) {
        offers.removeIf(work::equals);
    }

    private synchronized void started() {
        queued--;
    }

    private synchronized @Nullable Runnable poll() {
        return offers.poll();
    }

    private void helpOnce() {
        started();
        for (Runnable work = poll(); work != null; work = poll()) {
            work.run();
        }
    }

    private void startThreads(int wanted) {
        while (threads.size() < wanted) {
            Thread thread = new Thread(this::helpUntilClosed, "fourfold-" + (threads.size() + 1));
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
    }

    private void helpUntilClosed() {
        try {
            for (Runnable work = take(); work != null; work = take()) {
                work.run();
            }
        } catch (InterruptedException e) {
            // The caller does whatever this thread would have.
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable Runnable take() throws InterruptedException {
        while (offers.isEmpty() && !isClosed) {
            wait();
        }
        return offers.poll();
    }

    void close() {
        synchronized (this) {
            isClosed = true;
            if (threads.isEmpty()) {
                return;
            }
            notifyAll();
        }
        threads.forEach(Uninterruptibles::joinUninterruptibly);
    }
}
