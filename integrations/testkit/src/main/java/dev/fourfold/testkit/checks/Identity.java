package dev.fourfold.testkit.checks;

import dev.fourfold.Fourfold;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Assumptions;

/** Checks that an estimator can be found, and that its description is true to it. */
public final class Identity {
    private Identity() {}

    public static void isFound(Estimator estimator) {
        Class<?> type = estimator.getClass();
        Fourfold fourfold = Fourfold.load();
        if (fourfold.installed().stream()
                .noneMatch(found -> found.plugin().getClass().equals(type))) {
            throw new AssertionError("ServiceLoader does not find " + type.getName() + ". Make it a public class with a"
                    + " public constructor that takes no arguments, and name it in META-INF/services/"
                    + Estimator.class.getName() + " and in any module-info.java." + failures(fourfold));
        }
    }

    public static void describesItself(Estimator estimator) {
        Fourfold alone = Fourfold.of(estimator);
        if (!alone.failures().isEmpty()) {
            throw new AssertionError("Mend describe()." + failures(alone));
        }
        String summary = estimator.describe().summary();
        if (summary.isBlank() || summary.endsWith(".")) {
            throw new AssertionError("The summary " + Words.quote(summary) + " does not fit a methods paragraph. Write"
                    + " a noun phrase that can follow \"estimated by\", with no full stop.");
        }
    }

    /** Keeps an estimator that declines everything from passing with every other check skipped. */
    public static void answers(Measure measure, List<Trial> all) {
        List<Trial> trials =
                all.stream().filter(trial -> trial.described().equals(measure)).toList();
        Assumptions.assumeFalse(trials.isEmpty(), "No simulated design gives this measure from its shapes of data.");
        if (trials.stream().allMatch(trial -> trial.replicate(0).isDeclined())) {
            throw new AssertionError("It declines every simulated study, so nothing is checked. If it needs an option"
                    + " or a setting, override configure(). "
                    + trials.get(0).replicate(0).refusal());
        }
    }

    static String failures(Fourfold fourfold) {
        return fourfold.failures().stream()
                .map(failure -> " " + failure.message())
                .collect(Collectors.joining());
    }
}
