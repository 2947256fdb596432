package dev.fourfold.validation;

import dev.fourfold.Fourfold;
import dev.fourfold.Installed;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.estimator.Repeater;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Simulates each setting with the estimator that selection picks, and tabulates bias and coverage. */
public final class Validation {
    private static final int THREADS = Math.min(2, Runtime.getRuntime().availableProcessors());
    private static final int STUDIES = 10_000;
    private static final Path PAGE = Path.of("docs", "validation.md");

    private Validation() {}

    /**
     * Takes any topics, or else runs them all. With a number it simulates that many studies a row and only prints the
     * tables; without, it also rewrites them in the manual.
     */
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        boolean trial = args.length > 0 && args[0].matches("[1-9][0-9]{0,6}");
        List<String> names = List.of(args).subList(trial ? 1 : 0, args.length);
        List<String> known = Arrays.stream(Topic.values()).map(Setting::words).toList();
        if (!known.containsAll(names)) {
            System.err.println("Give a number of studies from 1 to 9999999, or topics, or both. The topics are "
                    + String.join(", ", known) + ".");
            System.exit(2);
        }
        List<Tally> wanting = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            if (names.isEmpty() || names.contains(Setting.words(topic))) {
                List<Tally> tallies = simulate(topic.settings(), trial ? Integer.parseInt(args[0]) : STUDIES);
                System.out.println(topic.title() + "\n\n" + Table.of(tallies));
                if (!trial) {
                    Files.writeString(PAGE, Table.replaceIn(Files.readString(PAGE), topic, tallies));
                }
                tallies.stream().filter(Tally::isLow).forEach(wanting::add);
            }
        }
        wanting.forEach(tally -> System.err.println("Covers under " + Math.round(100 * Tally.FLOOR)
                + "%: " + tally.setting().name() + "; "
                + Setting.words(tally.setting().size())));
        System.exit(wanting.isEmpty() ? 0 : 1);
    }

    static List<Tally> simulate(List<Setting> settings, int studies) throws InterruptedException, ExecutionException {
        // Tests and supplements have no say in which estimator is picked, and would take most of the time.
        Fourfold all = Fourfold.load();
        Fourfold fourfold = Fourfold.of(Stream.concat(all.installed().stream(), all.repeaters().stream())
                .map(Installed::plugin)
                .filter(plugin -> plugin instanceof Estimator || plugin instanceof Repeater)
                .toArray(Plugin[]::new));
        List<Callable<Tally>> tasks = settings.stream()
                .<Callable<Tally>>map(setting -> () -> Tally.simulate(fourfold, setting, studies))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<Tally> tallies = new ArrayList<>();
            for (Future<Tally> tally : pool.invokeAll(tasks)) {
                tallies.add(tally.get());
            }
            return tallies;
        } finally {
            pool.shutdownNow();
        }
    }
}
