package dev.fourfold.data;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.fourfold.error.DeadlineExceededException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ControlTest {
    private static List<Integer> nestedSums() {
        return Control.parallel(
                4,
                4,
                i -> Control.parallel(5, 4, j -> i * j).stream()
                        .mapToInt(n -> n)
                        .sum());
    }

    /** Runs two tasks that can end only if they run at once, and returns their threads. */
    private static List<Thread> twoAtOnce() {
        CountDownLatch both = new CountDownLatch(2);
        return Control.parallel(2, 2, i -> {
            both.countDown();
            assertThat(Uninterruptibles.awaitUninterruptibly(both, 60, SECONDS)).isTrue();
            return Thread.currentThread();
        });
    }

    @Test
    void aPoolOfOneCanRunTheCallItself() throws Exception {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        try {
            Control control = Control.DEFAULT.withExecutor(pool);
            assertThat(pool.submit(() -> control.call(ControlTest::nestedSums)).get(60, SECONDS))
                    .containsExactly(0, 10, 20, 30);
            assertThat(control.call(ControlTest::twoAtOnce))
                    .noneMatch(t -> t.getName().startsWith("fourfold"));
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void anExecutorMayRefuseRunAtOnceOrNeverRun() {
        List<Runnable> queue = new ArrayList<>();
        Executor refusing = task -> {
            throw new RejectedExecutionException();
        };
        for (Executor executor : List.<Executor>of(refusing, Runnable::run, queue::add)) {
            assertThat(Control.DEFAULT.withExecutor(executor).call(ControlTest::nestedSums))
                    .containsExactly(0, 10, 20, 30);
        }
        assertThat(queue).as("five parallel steps on four threads").hasSize(3);
        queue.forEach(Runnable::run);
    }

    @Test
    void ownThreadsServeEveryPassAndEndWithTheCall() {
        Set<Thread> threads = new HashSet<>();
        Control.DEFAULT.call(() -> List.of(twoAtOnce(), twoAtOnce())).forEach(threads::addAll);
        threads.remove(Thread.currentThread());
        assertThat(threads).hasSize(1).noneMatch(Thread::isAlive);
    }

    @Test
    void aDeadlineStopsWorkWithinOtherWork() {
        Control late = Control.DEFAULT.withDeadline(Instant.now().plusMillis(20));
        assertThatThrownBy(() -> late.call(() -> Control.DEFAULT.call(() -> Control.parallel(2, 2, i -> forEver()))))
                .isInstanceOf(DeadlineExceededException.class);
        assertThat(nestedSums()).as("the next call is free of it").hasSize(4);
    }

    private static int forEver() {
        while (true) {
            Control.checkpoint();
        }
    }

    @Test
    void noTaskStartsAfterCancelling() {
        AtomicInteger started = new AtomicInteger();
        Control control = Control.DEFAULT.withCancellation(() -> started.get() >= 3);
        assertThatThrownBy(() -> control.call(() -> Control.parallel(100, 1, i -> started.incrementAndGet())))
                .isExactlyInstanceOf(CancellationException.class);
        assertThat(started).hasValue(3);
    }

    @Test
    void interruptingTheCallerStopsItsHelpers() {
        Thread caller = Thread.currentThread();
        CountDownLatch helping = new CountDownLatch(1);
        assertThatThrownBy(() -> Control.parallel(2, 2, i -> {
                    if (Thread.currentThread().equals(caller)) {
                        Uninterruptibles.awaitUninterruptibly(helping);
                        return 0;
                    }
                    helping.countDown();
                    caller.interrupt();
                    return forEver();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void workElsewhereIsAborted() {
        AtomicBoolean cancelled = new AtomicBoolean();
        CountDownLatch aborted = new CountDownLatch(1);
        Control.DEFAULT
                .withCancellation(cancelled::get)
                .call(() -> assertThatThrownBy(() -> Control.await(
                                () -> {
                                    cancelled.set(true);
                                    aborted.await();
                                    throw new IOException("aborted");
                                },
                                aborted::countDown))
                        .isInstanceOf(CancellationException.class));
    }

    @Test
    void progressRisesWithinAStepAndEndsAtItsTotal() {
        List<Long> done = new ArrayList<>();
        List<Long> totals = new ArrayList<>();
        Progress listener = (task, amount, total) -> {
            assertThat(task).isEqualTo("Counting");
            done.add(amount);
            totals.add(total);
        };
        Control.DEFAULT
                .withProgress(listener)
                .call(() -> Control.step(
                        "Counting",
                        () -> Control.parallel(10, 3, i -> {
                            Control.checkpoint(100_000);
                            return i;
                        })));
        assertThat(done).hasSize(11).isSorted().endsWith(1_000_000L);
        assertThat(totals).startsWith(-1L).endsWith(1_000_000L);
    }
}
