package dev.fourfold.data;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Aborts work that passes no checkpoints, because another process does it. */
final class Watchdog {
    private static final int MILLIS_BETWEEN_CHECKS = 20;

    private Watchdog() {}

    static <T> T await(Callable<T> work, Runnable abort) throws Exception {
        Control.checkpoint(0);
        ControlledCall call = ControlledCall.current();
        if (call == null || !call.hasConditions()) {
            return work.call();
        }
        CountDownLatch ended = new CountDownLatch(1);
        // Not the host's executor, whose only thread may be the one that is waiting.
        Thread watcher = new Thread(() -> watch(call, ended, abort), "fourfold-watchdog");
        watcher.setDaemon(true);
        watcher.start();
        try {
            return work.call();
        } catch (Exception e) {
            call.check();
            throw e;
        } finally {
            ended.countDown();
            Uninterruptibles.joinUninterruptibly(watcher);
        }
    }

    /** An abort may come before the work has begun and be lost, so it is repeated until the work ends. */
    private static void watch(ControlledCall call, CountDownLatch ended, Runnable abort) {
        while (!Uninterruptibles.awaitUninterruptibly(ended, MILLIS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS)) {
            try {
                call.check();
            } catch (CancellationException e) {
                abort.run();
            }
        }
    }
}
