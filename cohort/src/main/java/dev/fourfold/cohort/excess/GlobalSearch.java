package dev.fourfold.cohort.excess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The likelihood over the whole region: its profile along each inner coefficient, and its global maximum. */
final class GlobalSearch {
    /** A linear predictor this large stands for infinity, at which the likelihood has a finite limit. */
    static final double FAR = 1e10;

    /** The logarithms of the relative risks that the scan gives the most exposed subject, and of their reciprocals. */
    private static final double[] LOG_RISKS = {0.3, 0.7, 1.2, 2, 3, 4.5, 7, 11, 16, 20};

    private static final double SAME_LIKELIHOOD = 1e-8;

    private final LocalSearch localSearch;
    private final FeasibleRegion region;
    private final int[] free;
    private final SearchResult origin;
    private final Map<Integer, NavigableMap<Double, SearchResult>> scans = new HashMap<>();
    private final SearchResult maximum;

    GlobalSearch(LocalSearch localSearch, FeasibleRegion region, int[] free, int size) {
        this.localSearch = localSearch;
        this.region = region;
        this.free = free;
        origin = localSearch.from(new double[size], new int[0]).orElseThrow();
        List<Optional<SearchResult>> results = new ArrayList<>(List.of(localSearch.from(origin.point, free)));
        for (int j : free) {
            scans.put(j, scan(j));
            for (SearchResult start : localMaxima(List.copyOf(scanned(j).values()))) {
                results.add(Optional.of(start));
                results.add(localSearch.from(start.point, free));
            }
        }
        maximum = comparedWithInfinity(best(results));
    }

    /** A search that has converged is preferred to a point of the scan that is no higher but for rounding. */
    private static SearchResult best(List<Optional<SearchResult>> results) {
        SearchResult highest = SearchResult.highest(results.stream()).orElseThrow();
        return SearchResult.highest(results.stream().map(p -> p.filter(result -> result.reached)))
                .filter(result -> result.logLikelihood >= highest.logLikelihood - SAME_LIKELIHOOD)
                .orElse(highest);
    }

    SearchResult maximum() {
        return maximum;
    }

    /** Returns the log-likelihood with every inner coefficient at 0. */
    double nullLogLikelihood() {
        return origin.logLikelihood;
    }

    /** Returns the scan of one coefficient, with the other inner ones at 0. The profile is nowhere below it. */
    NavigableMap<Double, SearchResult> scanned(int column) {
        return requireNonNull(scans.get(column));
    }

    boolean isInfinite(int column, double value) {
        return Math.abs(value) * region.reach(column) > FAR / 1e4;
    }

    /** Returns values of a coefficient from one infinity to the other, closest near 0 and near the boundary. */
    NavigableSet<Double> grid(int column) {
        double edge = region.edge();
        List<Double> predictors = new ArrayList<>(List.of(edge, FAR, -FAR));
        for (double logRisk : LOG_RISKS) {
            Collections.addAll(predictors, Math.expm1(logRisk), -Math.expm1(logRisk), -edge * Math.expm1(-logRisk));
        }
        NavigableSet<Double> grid = new TreeSet<>(List.of(0.0));
        for (int side : new int[] {-1, 1}) {
            double extreme = region.extreme(column, side);
            if (side * extreme > 0) {
                predictors.forEach(x -> grid.add(x / extreme));
            }
        }
        return grid;
    }

    private NavigableMap<Double, SearchResult> scan(int column) {
        NavigableMap<Double, SearchResult> scan =
                new TreeMap<>(Map.of(0.0, new SearchResult(origin.point, origin.logLikelihood, false, 0)));
        NavigableSet<Double> grid = grid(column);
        for (Set<Double> side :
                List.of(grid.tailSet(0.0, false), grid.headSet(0.0, false).descendingSet())) {
            SearchResult last = origin;
            for (double value : side) {
                Optional<SearchResult> result = localSearch.from(with(last.point, column, value), new int[0]);
                if (result.isEmpty()) {
                    break;
                }
                last = new SearchResult(result.get().point, result.get().logLikelihood, false, result.get().iterations);
                scan.put(value, last);
            }
        }
        return scan;
    }

    private static List<SearchResult> localMaxima(List<SearchResult> scan) {
        return IntStream.range(0, scan.size())
                .filter(k -> k == 0 || scan.get(k).logLikelihood > scan.get(k - 1).logLikelihood)
                .filter(k -> k == scan.size() - 1 || scan.get(k).logLikelihood >= scan.get(k + 1).logLikelihood)
                .mapToObj(scan::get)
                .toList();
    }

    /** The likelihood nears its limit at infinity so slowly that steps stop far short of it, so it is tried there. */
    private SearchResult comparedWithInfinity(SearchResult result) {
        SearchResult best = result;
        List<int[]> rays = new ArrayList<>(List.of(free));
        Arrays.stream(free).filter(j -> free.length > 1).forEach(j -> rays.add(new int[] {j}));
        for (int[] ray : rays) {
            double[] point = best.point.clone();
            double size = Arrays.stream(ray)
                    .mapToDouble(j -> Math.abs(point[j]) * region.reach(j))
                    .max()
                    .orElseThrow();
            if (size > 100 && size < FAR) {
                Arrays.stream(ray).forEach(j -> point[j] *= FAR / size);
                double least = best.logLikelihood - SAME_LIKELIHOOD;
                best = localSearch
                        .from(point, new int[0])
                        .filter(far -> far.logLikelihood >= least)
                        .orElse(best);
            }
        }
        return best;
    }

    /** Returns the greatest log-likelihood with one coefficient held, or minus infinity outside the region. */
    double profile(int column, double value) {
        int[] others = Arrays.stream(free).filter(j -> j != column).toArray();
        SearchResult known = scanned(column).get(value);
        if (others.length == 0 && known != null) {
            return known.logLikelihood;
        }
        Stream<SearchResult> starts = others.length == 0 ? Stream.of(maximum) : Stream.of(maximum, origin);
        return SearchResult.highest(starts.map(start -> localSearch.from(with(start.point, column, value), others)))
                .map(result -> result.logLikelihood)
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private static double[] with(double[] point, int column, double value) {
        double[] changed = point.clone();
        changed[column] = value;
        return changed;
    }
}
