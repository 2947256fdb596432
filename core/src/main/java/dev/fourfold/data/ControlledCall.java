package dev.fourfold.data;

import dev.fourfold.error.DeadlineExceededException;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call under a {@link Control}, bound to each thread that works for it. It is not held by the rows, because rows
 * that were loaded once serve many calls, each with a deadline of its own.
 */
final class ControlledCall {
    private static final ThreadLocal<ControlledCall> CURRENT = new ThreadLocal<>();

    private final Control control;
    private final @Nullable ControlledCall outer;
    private final Thread caller = Thread.currentThread();
    private final Helpers helpers;
    private final ProgressMeter meter;

    /** Set while the caller waits for its helpers, since waiting clears the thread's own flag. */
    private volatile boolean isInterrupted;

    private ControlledCall(Control control, @Nullable ControlledCall outer, Helpers helpers, ProgressMeter meter) {
        this.control = control;
        this.outer = outer;
        this.helpers = helpers;
        this.meter = meter;
    }

    static @Nullable ControlledCall current() {
        return CURRENT.get();
    }

    static <T> T run(Control control, Supplier<T> work) {
        ControlledCall outer = current();
        Helpers helpers =
                outer != null && outer.helpers.serve(control.executor) ? outer.helpers : new Helpers(control.executor);
        ProgressMeter meter = outer != null && outer.meter.serves(control.progress())
                ? outer.meter
                : new ProgressMeter(control.progress(), "Analysing");
        try {
            return new ControlledCall(control, outer, helpers, meter).start(work);
        } finally {
            if (outer == null || helpers != outer.helpers) {
                helpers.close();
            }
        }
    }

    static <T> T step(Supplier<String> name, Supplier<T> work) {
        ControlledCall outer = current();
        if (outer == null || outer.meter.isSilent()) {
            checkpoint(0);
            return work.get();
        }
        return new ControlledCall(Control.DEFAULT, outer, outer.helpers, outer.meter.forStep(name.get())).start(work);
    }

    private <T> T start(Supplier<T> work) {
        check();
        T result = bind(work);
        if (outer == null || meter != outer.meter) {
            meter.finish();
        }
        return result;
    }

    /** Does some of this call's work on the current thread. */
    <T> T bind(Supplier<T> work) {
        ControlledCall previous = current();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            // A pooled thread of the host's must keep nothing of ours.
            if (previous == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(previous);
            }
        }
    }

    static void checkpoint(long work) {
        if (Thread.currentThread().isInterrupted()) {
            throw interruption();
        }
        ControlledCall call = current();
        if (call != null) {
            call.check();
            call.meter.advance(work);
        }
    }

    /** Throws if the work must stop. Any thread may ask. */
    void check() {
        if (isInterrupted || caller.isInterrupted()) {
            throw interruption();
        }
        if (control.deadline != null && !Instant.now().isBefore(control.deadline)) {
            throw new DeadlineExceededException(control.deadline);
        }
        if (control.cancelled != null && control.cancelled.getAsBoolean()) {
            throw new CancellationException("The analysis was cancelled.");
        }
        if (outer != null) {
            outer.check();
        }
    }

    private static CancellationException interruption() {
        return new CancellationException("The analysis was interrupted.");
    }

    /** Returns whether anything but interruption can stop the work. */
    boolean hasConditions() {
        return control.deadline != null || control.cancelled != null || (outer != null && outer.hasConditions());
    }

    /** Records that the current thread was interrupted, in every call that it is making. */
    void interrupt() {
        isInterrupted = true;
        if (outer != null && outer.caller.equals(Thread.currentThread())) {
            outer.interrupt();
        }
    }

    Helpers helpers() {
        return helpers;
    }
}
