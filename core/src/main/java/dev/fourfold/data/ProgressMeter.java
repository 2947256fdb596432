package dev.fourfold.data;

/** Counts the work of one step, and reports it often enough to be seen to move. A short step reports nothing. */
final class ProgressMeter {
    private static final long WORK_BETWEEN_REPORTS = 1 << 16;
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private final Progress listener;
    private final String task;
    private long done;
    private long reported;
    private long reportedAt = System.nanoTime();

    ProgressMeter(Progress listener, String task) {
        this.listener = listener;
        this.task = task;
    }

    ProgressMeter forStep(String name) {
        return new ProgressMeter(listener, name);
    }

    boolean isSilent() {
        return listener.equals(Progress.NONE);
    }

    boolean serves(Progress wanted) {
        return wanted.equals(Progress.NONE) || wanted.equals(listener);
    }

    void advance(long work) {
        if (work > 0 && !isSilent()) {
            count(work);
        }
    }

    /** The listener is called under the lock, so that the amounts that it hears never fall. */
    private synchronized void count(long work) {
        done += work;
        long now = System.nanoTime();
        if (done - reported >= WORK_BETWEEN_REPORTS || now - reportedAt >= NANOS_BETWEEN_REPORTS) {
            reported = done;
            reportedAt = now;
            listener.report(task, done, -1);
        }
    }

    synchronized void finish() {
        if (reported > 0) {
            listener.report(task, done, done);
        }
    }
}
