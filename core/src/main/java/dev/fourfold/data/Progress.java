package dev.fourfold.data;

/**
 * Hears how long work is going: the bytes of a read, the steps of a fit, or the rows that a method has passed over. It
 * may be called from any thread, and holds up the work until it returns. A short step reports nothing.
 */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (task, done, total) -> {};

    /** Reports that a task has done this much of a total, which is negative where it is unknown. */
    void report(String task, long done, long total);
}
