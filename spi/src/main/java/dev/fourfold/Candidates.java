package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Assessment.Verdict;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Finds the estimators that offer a measure, and has each judge the data. */
record Candidates(Catalog catalog, Context context, Calls calls, NullValues nullValues) {
    /** An estimator on one route to a measure, with its verdict on the data. */
    record Candidate(Installed provider, Route route, Request request, Assessment assessment) {
        Estimator estimator() {
            return (Estimator) provider.plugin();
        }
    }

    private record Offer(Installed provider, Route route, Request request) {}

    private static final Comparator<Candidate> BEST_FIRST = Comparator.<Candidate, Verdict>comparing(
                    candidate -> candidate.assessment().verdict())
            .thenComparing(candidate -> candidate.assessment().rank(), Comparator.reverseOrder());

    /**
     * Returns one candidate for each name, best first. Where a name has several providers, the one that fits.
     *
     * @param isWorthAsking which of those to assess and return
     */
    List<Candidate> of(Measure measure, Predicate<Installed> isWorthAsking) {
        Map<String, Offer> byName = new TreeMap<>();
        for (Route route : Route.to(measure, context.sample())) {
            Request request = new Request(context, route.estimated(), nullValues.of(route));
            for (Installed provider : catalog.estimatorsOf(route.estimated())) {
                Offer other = byName.get(provider.name());
                if (other == null || closeness(provider) > closeness(other.provider())) {
                    byName.put(provider.name(), new Offer(provider, route, request));
                }
            }
        }
        List<Candidate> candidates = new ArrayList<>();
        for (Offer offer : byName.values()) {
            if (isWorthAsking.test(offer.provider())) {
                candidates.add(new Candidate(offer.provider(), offer.route(), offer.request(), assess(offer)));
            }
        }
        candidates.sort(BEST_FIRST);
        return candidates;
    }

    private int closeness(Installed provider) {
        return Eligibility.closeness(provider, context.sample());
    }

    private Assessment assess(Offer offer) {
        Installed provider = offer.provider();
        return Eligibility.obstacle(provider, context.sample(), offer.route().needs())
                .map(Assessment::declined)
                .orElseGet(() -> calls.assess(provider, () -> ((Estimator) provider.plugin()).assess(offer.request())));
    }
}
