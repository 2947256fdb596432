package dev.fourfold.examples;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Control;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.DeadlineExceededException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Screens 10,000 drug-event pairs in simulated spontaneous reports, on the program's own threads and with a deadline.
 * Reports of the event are the cases and all others the controls, so the odds ratio is the reporting odds ratio. A
 * signal is a reason to look further, and no estimate of risk.
 */
public final class DrugSafetyScreen {
    private static final int SIDE = 100;
    private static final int REPORTS = 200_000;
    private static final int THREADS = 4;

    /** Bonferroni's level. Large-sample limits are rough so far into the tail, so chance may still give a signal. */
    private static final double LEVEL = 1 - 0.05 / (SIDE * SIDE);

    private record Pair(String name, TwoByTwo reports) {}

    private record Signal(String pair, Estimate oddsRatio) {}

    private DrugSafetyScreen() {}

    /** Prints the progress and the signals. The one argument is the seconds allowed, by default 60. */
    public static void main(String[] args) {
        Fourfold fourfold = Fourfold.load();
        List<Pair> pairs = simulate();
        AtomicInteger screened = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS - 1);
        Control control = Control.DEFAULT
                .withExecutor(pool)
                .withDeadline(Instant.now().plusSeconds(args.length > 0 ? Long.parseLong(args[0]) : 60));
        try {
            List<Optional<Signal>> signals = control.call(() -> Control.parallel(pairs.size(), THREADS, i -> {
                Optional<Signal> signal = screen(fourfold, pairs.get(i));
                int done = screened.incrementAndGet();
                if (done % 2500 == 0) {
                    System.out.println("Screened " + done + " of " + pairs.size());
                }
                return signal;
            }));
            signals.stream()
                    .flatMap(Optional::stream)
                    .sorted(Comparator.comparingDouble(
                            signal -> -signal.oddsRatio().lower()))
                    .forEach(signal -> System.out.println("Signal: " + signal.pair() + ", " + signal.oddsRatio()));
        } catch (DeadlineExceededException late) {
            System.out.println("Out of time after " + screened + " pairs");
        } finally {
            pool.shutdown();
        }
    }

    private static Optional<Signal> screen(Fourfold fourfold, Pair pair) {
        Study study = Study.of(Design.caseControl(), pair.reports())
                .measure(Measure.ODDS_RATIO)
                .level(LEVEL);
        try {
            Estimate oddsRatio = fourfold.analyze(study).estimate(Measure.ODDS_RATIO);
            return oddsRatio.lower() > 1 ? Optional.of(new Signal(pair.name(), oddsRatio)) : Optional.empty();
        } catch (NotEstimableException noReports) {
            System.out.println("Not screened: " + pair.name() + ". " + noReports.problem());
            return Optional.empty();
        }
    }

    /** Each report names one drug and one event, at random, except that the first three drugs each favour one event. */
    private static List<Pair> simulate() {
        SplittableRandom random = new SplittableRandom(1);
        int[][] count = new int[SIDE][SIDE];
        int[] ofEvent = new int[SIDE];
        for (int report = 0; report < REPORTS; report++) {
            int drug = random.nextInt(SIDE);
            int event = drug < 3 && random.nextDouble() < 0.04 ? drug : random.nextInt(SIDE);
            count[drug][event]++;
            ofEvent[event]++;
        }
        List<Pair> pairs = new ArrayList<>();
        for (int drug = 0; drug < SIDE; drug++) {
            int ofDrug = IntStream.of(count[drug]).sum();
            for (int event = 0; event < SIDE; event++) {
                int both = count[drug][event];
                pairs.add(new Pair(
                        "drug " + drug + " and event " + event,
                        TwoByTwo.exposed(both, ofDrug - both)
                                .unexposed(ofEvent[event] - both, REPORTS - ofDrug - ofEvent[event] + both)));
            }
        }
        return pairs;
    }
}
