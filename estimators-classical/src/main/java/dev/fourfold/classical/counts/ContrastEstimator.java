package dev.fourfold.classical.counts;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An estimator that compares each level of the exposure with the reference level. It declines if it is undefined for
 * every level; if for only some, it reports the rest and says which it left out.
 */
public abstract class ContrastEstimator implements Estimator {
    /** The code of the warning that a level has no estimate. */
    public static final String LEFT_OUT = "not-estimable";

    /** The rank of a method that is the default only where the usual one cannot be used. */
    protected static final int FALLBACK = 50;

    /** Enough to put a doubtful large-sample method behind an exact one. */
    private static final int DOUBT = 20;

    private static final int BEHIND_MODELS = 5;

    /** Returns why the method is undefined for a level, if it is. */
    protected abstract Optional<String> obstacle(Request request, Tables tables);

    /** Returns the estimate for a level that has no obstacle. */
    protected abstract Estimate compare(Request request, Tables tables);

    /** Returns the comparisons to make. */
    protected List<Tables> comparisons(Request request) {
        return Layers.of(request).comparisons();
    }

    /** Returns the method's rank where it is suitable. */
    protected int rank(Request request) {
        return Assessment.PREFERRED;
    }

    /** Returns the count under which the method is doubtful, or 0 for an exact method. */
    protected int fewest(Request request) {
        return Tables.FEW;
    }

    /** Returns why the method suits data whose scarcest count is described by a clause. */
    protected String merit(Request request, Tables scarcest) {
        return scarcest.scarcest() + ", the scarcest count, which is enough for a large-sample method.";
    }

    /** Adds warnings and notes that go with an estimate. */
    protected void remark(Request request, Tables tables, Estimate estimate, Findings.Builder findings) {}

    @Override
    public Assessment assess(Request request) {
        List<Tables> comparisons = comparisons(request);
        if (comparisons.isEmpty()) {
            return Assessment.declined("It compares levels of an exposure, and there are not two to compare.");
        }
        Tables scarcest = comparisons.get(0);
        List<String> obstacles = new ArrayList<>();
        for (Tables tables : comparisons) {
            obstacle(request, tables).ifPresent(obstacles::add);
            scarcest = tables.leastRoom() < scarcest.leastRoom() ? tables : scarcest;
        }
        if (obstacles.size() == comparisons.size()) {
            return Assessment.declined(obstacles.get(0));
        }
        // Comparing two levels at a time leaves out the sets that link them through a third. Conditional logistic
        // regression uses them all, so these methods keep their order, but behind it.
        boolean pairwise = comparisons.size() > 1
                && request.sample().shape().isMatched()
                && request.measure().equals(Measure.ODDS_RATIO);
        int divisor = pairwise ? BEHIND_MODELS : 1;
        if (scarcest.leastRoom() < fewest(request)) {
            return Assessment.usable((rank(request) - DOUBT) / divisor, Tables.smallCounts(scarcest.scarcest()));
        }
        return obstacles.isEmpty()
                ? Assessment.suitable(rank(request) / divisor, merit(request, scarcest))
                : Assessment.usable(
                        rank(request) / divisor, leftOut(request, comparisons).orElseThrow());
    }

    @Override
    public Findings estimate(Request request) {
        Findings.Builder findings = Findings.builder();
        List<Tables> comparisons = comparisons(request);
        for (Tables tables : comparisons) {
            if (obstacle(request, tables).isEmpty()) {
                Estimate estimate = compare(request, tables);
                findings.add(estimate);
                warnOfSeparation(tables, estimate, findings);
                remark(request, tables, estimate, findings);
            }
        }
        leftOut(request, comparisons).ifPresent(findings::add);
        return findings.build();
    }

    private Optional<Warning> leftOut(Request request, List<Tables> comparisons) {
        List<String> terms = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (Tables tables : comparisons) {
            obstacle(request, tables).ifPresent(reason -> {
                terms.add(tables.term());
                reasons.add(reason);
            });
        }
        return terms.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        LEFT_OUT,
                        describe().name() + " gives no " + request.measure().label() + " for " + Words.list(terms)
                                + ". " + reasons.get(0)));
    }

    private static void warnOfSeparation(Tables tables, Estimate estimate, Findings.Builder findings) {
        boolean zero = estimate.value() == 0;
        if (estimate.measure().scale() == Measure.Scale.RATIO && (zero || Double.isInfinite(estimate.value()))) {
            findings.warn(
                    Warning.SEPARATION,
                    tables.scarcest() + ", so the " + estimate.measure().label() + " for " + tables.term() + " is "
                            + (zero ? "0. Its upper" : "infinite. Its lower")
                            + " limit is what the data can say. Nothing was added to any cell.");
        }
    }

    /** Returns an estimate with limits, and the p-value for the request's null value. */
    protected static Estimate estimateOf(Request request, Tables tables, Interval interval, double pValue) {
        return request.estimate(tables.term(), interval.value())
                .withLimits(interval.lower(), interval.upper())
                .withPValue(pValue, request.nullValue());
    }

    /** Warns if an odds ratio that is adjusted for strata is far from the crude one. */
    protected static void compareWithCrude(
            Request request, Tables tables, Estimate oddsRatio, Findings.Builder findings) {
        if (request.sample().shape().equals(Shape.STRATA)) {
            // The Mantel-Haenszel estimate equals the crude one where strata make no difference. Another may differ
            // from it by its method alone, which is no sign of confounding.
            double crude = OddsRatios.of(tables.crude());
            Estimate pooled = request.estimate(tables.term(), OddsRatios.mantelHaenszel(tables));
            if (request.confounding(pooled, crude).isPresent()) {
                request.confounding(request.settings().allEstimators() ? pooled : oddsRatio, crude)
                        .ifPresent(findings::add);
            }
        }
    }
}
