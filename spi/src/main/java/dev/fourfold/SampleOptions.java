package dev.fourfold;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Sample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The options that no provider declares, since they act on the sample and so serve every method. */
final class SampleOptions {
    private static final Map<String, List<String>> AT_RISK =
            Map.of(Sample.PERSON_TIME_OPTION, List.of("midpoint", "start"));
    private static final Map<String, List<String>> FOLLOW_UP = Map.of(Sample.DAY_ZERO_OPTION, List.of("drop", "keep"));

    static final List<Map<String, List<String>>> ALL = List.of(AT_RISK, FOLLOW_UP, Bootstrap.OPTIONS);

    private SampleOptions() {}

    static Map<String, List<String>> validFor(Sample sample) {
        Map<String, List<String>> valid = new HashMap<>();
        sample.atRisk().ifPresent(column -> valid.putAll(AT_RISK));
        sample.exit().ifPresent(column -> valid.putAll(FOLLOW_UP));
        try {
            sample.resampled(0).close();
            valid.putAll(Bootstrap.OPTIONS);
        } catch (DeclinedException e) {
            Log.debug(() -> "The bootstrap is not offered. " + e.reason());
        }
        return valid;
    }
}
