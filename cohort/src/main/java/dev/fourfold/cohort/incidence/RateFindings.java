package dev.fourfold.cohort.incidence;

import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers an estimator's rows, and accounts for those that it cannot give and those that rest on few cases. */
final class RateFindings {
    private final Request request;
    private final Findings.Builder findings = Findings.builder();
    private final Map<String, List<String>> skipped = new LinkedHashMap<>();
    private final Set<String> sparse = new LinkedHashSet<>();
    private final Set<String> unbounded = new LinkedHashSet<>();
    private boolean any;

    RateFindings(Request request) {
        this.request = request;
    }

    Findings.Builder findings() {
        return findings;
    }

    void add(Estimate estimate) {
        findings.add(estimate);
        any = true;
    }

    /** Adds a large-sample estimate, which rests on this many cases. */
    void addApproximate(Estimate estimate, String name, double cases) {
        add(estimate);
        if (cases < Events.FEW) {
            sparse.add(name);
        }
    }

    /** Adds a ratio, which may be 0 or infinite. */
    void addRatio(Estimate estimate, String name) {
        add(estimate);
        if (estimate.value() == 0 || Double.isInfinite(estimate.value())) {
            unbounded.add(name);
        }
    }

    /** Leaves a row out, for a cause given as a clause. */
    void skip(String name, String cause) {
        skipped.computeIfAbsent(cause, key -> new ArrayList<>()).add(name);
    }

    /** Returns the findings, or declines if they hold no estimate. */
    Findings build() {
        String label = request.measure().label();
        List<String> gaps = new ArrayList<>();
        skipped.forEach(
                (cause, names) -> gaps.add("There is no " + label + " for " + Words.list(names) + ": " + cause + "."));
        if (!any) {
            throw new DeclinedException(gaps.isEmpty() ? "There is no person-time." : String.join(" ", gaps));
        }
        gaps.forEach(gap -> findings.warn("undefined", gap));
        if (!sparse.isEmpty()) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "The large-sample limits of the " + label + " rest on fewer than " + Events.FEW + " cases for "
                            + Words.list(sparse) + ".");
        }
        if (!unbounded.isEmpty()) {
            findings.warn(
                    Warning.SEPARATION,
                    "The " + label + " is 0 or infinite for " + Words.list(unbounded)
                            + ", where all the cases are in one group. The other limit holds.");
        }
        return findings.build();
    }

    /** Returns a Wald estimate of something that cannot be negative. */
    static Estimate waldAboveZero(Request request, String term, double value, double variance) {
        Estimate wald = request.wald(term, value, Math.sqrt(variance));
        return wald.withLimits(Math.max(0, wald.lower()), wald.upper());
    }
}
