package dev.fourfold.data;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbered tasks, which the calling thread and any {@link Helpers} take in turn. The caller waits only for tasks that
 * are running, so no state of the executor can make it wait for ever.
 */
final class Parallel<T> {
    private final ControlledCall call;
    private final IntFunction<T> task;
    private final AtomicReferenceArray<T> results;
    private int next;
    private int running;
    private int firstFailed = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private Parallel(ControlledCall call, int tasks, IntFunction<T> task) {
        this.call = call;
        this.task = task;
        this.results = new AtomicReferenceArray<>(tasks);
    }

    /** Returns the tasks' results in order. If some fail, throws the failure of the lowest-numbered one. */
    static <T> List<T> compute(int tasks, int threads, IntFunction<T> task) {
        if (tasks <= 1 || threads <= 1) {
            List<T> results = new ArrayList<>(tasks);
            for (int i = 0; i < tasks; i++) {
                Control.checkpoint(0);
                results.add(task.apply(i));
            }
            return results;
        }
        ControlledCall call = ControlledCall.current();
        return call == null
                ? Control.DEFAULT.call(() -> compute(tasks, threads, task))
                : new Parallel<>(call, tasks, task).run(Math.min(threads, tasks) - 1);
    }

    private List<T> run(int helpers) {
        Runnable help = () -> call.bind(this::work);
        try {
            call.helpers().offer(help, helpers);
            work();
        } finally {
            call.helpers().withdraw(help);
            awaitRunning();
        }
        if (failure != null) {
            Throwables.throwIfUnchecked(failure);
            throw new IllegalStateException(failure);
        }
        List<T> ordered = new ArrayList<>(results.length());
        for (int i = 0; i < results.length(); i++) {
            ordered.add(results.get(i));
        }
        return ordered;
    }

    private Parallel<T> work() {
        for (int i = take(); i >= 0; i = take()) {
            Throwable thrown = null;
            try {
                Control.checkpoint(0);
                results.set(i, task.apply(i));
            } catch (Throwable e) {
                // Code in another JVM language can throw checked exceptions, and the caller must hear of those too.
                thrown = e;
            }
            finish(i, thrown);
        }
        return this;
    }

    private synchronized int take() {
        if (next == results.length() || failure != null) {
            return -1;
        }
        running++;
        return next++;
    }

    private synchronized void finish(int number, @Nullable Throwable thrown) {
        if (thrown != null && number < firstFailed) {
            firstFailed = number;
            failure = thrown;
        }
        if (--running == 0) {
            notifyAll();
        }
    }

    private synchronized void awaitRunning() {
        next = results.length();
        boolean interrupted = false;
        while (running > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
                call.interrupt();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
