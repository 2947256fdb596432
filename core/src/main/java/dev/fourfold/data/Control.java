package dev.fourfold.data;

import dev.fourfold.error.DeadlineExceededException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A host program's hold on the work: whose threads do it, when it must stop, and who hears of its progress. Immutable.
 * A study's own methods set all of these; {@link #call} applies them to any other work, such as a batch of analyses.
 *
 * <p>Every pass over {@link Rows} obeys the control that is in force, so most providers need no code for it. One that
 * works for long between passes calls {@link #checkpoint}, and one that has tasks of its own uses {@link #parallel}.
 *
 * @since 0.2.0
 */
public final class Control {
    /** Threads that end with the call, no deadline and no reports. Interruption still stops the work. */
    public static final Control DEFAULT = new Control(null, null, null, Progress.NONE);

    final @Nullable Executor executor;
    final @Nullable Instant deadline;
    final @Nullable BooleanSupplier cancelled;
    private final Progress progress;

    private Control(
            @Nullable Executor executor,
            @Nullable Instant deadline,
            @Nullable BooleanSupplier cancelled,
            Progress progress) {
        this.executor = executor;
        this.deadline = deadline;
        this.cancelled = cancelled;
        this.progress = progress;
    }

    /**
     * Returns this control, with helpers taken from an executor. The calling thread always works too, and never waits
     * for a helper that has not started, so the executor may be full, may refuse, or may be running the call itself.
     */
    public Control withExecutor(Executor helpers) {
        return new Control(Objects.requireNonNull(helpers), deadline, cancelled, progress);
    }

    /** Returns this control, with a time after which the work throws a {@link DeadlineExceededException}. */
    public Control withDeadline(Instant time) {
        return new Control(executor, Objects.requireNonNull(time), cancelled, progress);
    }

    /**
     * Returns this control, with a condition on which the work throws a {@link CancellationException}. It is asked
     * often and from any thread, so it must be as quick and as safe as {@code future::isCancelled}.
     */
    public Control withCancellation(BooleanSupplier isCancelled) {
        return new Control(executor, deadline, Objects.requireNonNull(isCancelled), progress);
    }

    /** Returns this control, with a listener for the progress of long steps. */
    public Control withProgress(Progress listener) {
        return new Control(executor, deadline, cancelled, Objects.requireNonNull(listener));
    }

    /** Returns the listener. */
    public Progress progress() {
        return progress;
    }

    /**
     * Does some work on this thread, under this control. Within the work of another control, either may stop it, and
     * the outer one's executor and listener serve if this one has none.
     *
     * @throws CancellationException if the thread is interrupted, which it then remains, or the work is stopped
     */
    public <T> T call(Supplier<T> work) {
        return ControlledCall.run(this, work);
    }

    /**
     * Stops here if the work has been cancelled, and otherwise lets the host hear that it goes on. It takes some tens of
     * nanoseconds, so call it about once in a millisecond of work, and not for each row.
     *
     * @throws CancellationException if the thread is interrupted, or the control in force says to stop
     */
    public static void checkpoint() {
        ControlledCall.checkpoint(1);
    }

    /** Does what {@link #checkpoint()} does, and counts this many rows as passed over. */
    public static void checkpoint(long rows) {
        ControlledCall.checkpoint(rows);
    }

    /** Does some work whose progress is reported under a name, such as "Imputing". */
    public static <T> T step(String name, Supplier<T> work) {
        return ControlledCall.step(() -> name, work);
    }

    /** Does what {@link #step(String, Supplier)} does, and works the name out only if something listens. */
    public static <T> T step(Supplier<String> name, Supplier<T> work) {
        return ControlledCall.step(name, work);
    }

    /**
     * Runs tasks numbered from 0 on at most this many threads, the caller's among them, under the control in force.
     *
     * @return the results, in order. If some tasks fail, the failure of the lowest-numbered one is thrown.
     */
    public static <T> List<T> parallel(int tasks, int threads, IntFunction<T> task) {
        return Parallel.compute(tasks, threads, task);
    }

    /**
     * Waits for work that is done elsewhere, as by a database. Where there is a deadline or a condition for cancelling,
     * a thread watches it meanwhile.
     *
     * @param abort makes the work return or throw soon; it is called from the watching thread
     * @throws Exception whatever the work throws, unless that is because it was aborted
     */
    public static <T> T await(Callable<T> work, Runnable abort) throws Exception {
        return Watchdog.await(work, abort);
    }
}
