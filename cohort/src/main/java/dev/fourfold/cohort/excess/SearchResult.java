package dev.fourfold.cohort.excess;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a local search ended. */
final class SearchResult {
    final double[] point;
    final double logLikelihood;

    /** Whether it is a maximum, inside the region or on its boundary, and not just the end of the steps. */
    final boolean reached;

    final int iterations;

    SearchResult(double[] point, double logLikelihood, boolean reached, int iterations) {
        this.iterations = iterations;
        this.point = point;
        this.logLikelihood = logLikelihood;
        this.reached = reached;
    }

    static Optional<SearchResult> highest(Stream<Optional<SearchResult>> results) {
        return results.flatMap(Optional::stream).max(Comparator.comparingDouble(result -> result.logLikelihood));
    }
}
