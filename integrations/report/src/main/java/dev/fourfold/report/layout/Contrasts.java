package dev.fourfold.report.layout;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which estimates people are shown, and what those of a continuous exposure compare. */
public final class Contrasts {
    private Contrasts() {}

    /** Returns the estimates, without those that hold outside the data if their method has given any that do not. */
    public static List<Estimate> shown(Findings findings) {
        Set<List<Object>> observed = new HashSet<>();
        for (Estimate estimate : findings.estimates()) {
            if (!estimate.isOutsideData()) {
                observed.add(List.of(estimate.measure(), estimate.estimator()));
            }
        }
        return findings.estimates().stream()
                .filter(e -> !e.isOutsideData() || !observed.contains(List.of(e.measure(), e.estimator())))
                .toList();
    }

    /** Returns the value of the exposure that the contrasts are against, as a term such as "chol=223", if they are. */
    public static Optional<String> reference(Analysis analysis) {
        return shown(analysis.findings()).stream()
                .map(Estimate::reference)
                .filter(value -> !value.isNaN())
                .findFirst()
                .map(value -> exposure(analysis) + "=" + Words.about(value, 6));
    }

    /** Returns the amount of the exposure that the contrasts are for: "unit", "10 units", "10 mg/dL" or the like. */
    public static String amount(Analysis analysis) {
        Optional<String> unit = Labels.of(analysis.findings()).unit(exposure(analysis));
        return analysis.estimates().stream()
                .map(Estimate::per)
                .filter(per -> !per.isNaN())
                .findFirst()
                .map(per -> {
                    // A number that the analyst typed is shown as typed, and a standard deviation is rounded.
                    boolean typed = BigDecimal.valueOf(per).stripTrailingZeros().precision() <= 6;
                    return (typed ? Rounding.exact(per) : Rounding.number(per)) + " " + unit.orElse("units");
                })
                .orElse(unit.map(one -> "1 " + one).orElse("unit"));
    }

    private static String exposure(Analysis analysis) {
        return String.join(", ", analysis.question().exposures());
    }
}
