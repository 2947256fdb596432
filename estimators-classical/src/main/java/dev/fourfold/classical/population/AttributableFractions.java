package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** What the estimators of the population attributable fraction share. All work on the scale of ln(1 - fraction). */
final class AttributableFractions {
    static final String NOTHING_TO_COMPARE = "It compares levels of an exposure, and there are not two to compare.";

    private AttributableFractions() {}

    /** The cases or the non-cases, either at the reference level or at all the others together. */
    record Cell(long count, boolean ofCases, String words) {
        boolean isSmall() {
            return count < Tables.FEW;
        }

        /** Judges a large-sample method for which this is the scarcest cell. */
        Assessment assess(int rank) {
            return isSmall()
                    ? Assessment.usable(rank, Tables.smallCounts(words))
                    : Assessment.suitable(
                            rank, words + ", the scarcest count, which is enough for a large-sample method.");
        }
    }

    /** Judges a method that needs the standard error of ln(1 - fraction). */
    static Assessment assess(Request request, Layers layers, int rank) {
        if (layers.comparisons().isEmpty()) {
            return Assessment.declined(NOTHING_TO_COMPARE);
        }
        boolean needsNonCases = !request.design().identifies(Distribution.RISK)
                || request.design().isLifted();
        List<Cell> cells = cells(request, layers);
        return cells.stream()
                .filter(cell -> cell.count() == 0 && (cell.ofCases() || needsNonCases))
                .findFirst()
                .map(cell -> Assessment.declined(cell.words() + ", so ln(1 - fraction) has no usable standard error."))
                .orElseGet(() -> scarcest(cells).assess(rank));
    }

    static List<Cell> cells(Request request, Layers layers) {
        Variable exposure = request.sample().exposure().orElseThrow();
        Layer crude = layers.crude();
        int reference = exposure.reference();
        String others = crude.rows() == 2 ? exposure.group(1 - reference) : "other levels of " + exposure.name();
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < 4; cell++) {
            boolean exposed = cell < 2;
            int outcome = 1 - cell % 2;
            long unexposed = crude.count(reference, outcome);
            long count = exposed ? crude.columnTotal(outcome) - unexposed : unexposed;
            String words = Tables.cell("The table", count, outcome == 1, exposed ? others : exposure.group(reference));
            cells.add(new Cell(count, outcome == 1, words));
        }
        return cells;
    }

    static Cell scarcest(List<Cell> cells) {
        return Collections.min(cells, Comparator.comparingLong(Cell::count));
    }

    /** Returns the fraction, given the share of cases that would remain if everyone had the reference level. */
    static Estimate estimate(Request request, Quantity remaining) {
        return estimate(request, remaining.value(), remaining.stdError());
    }

    static Estimate estimate(Request request, double remaining, double stdError) {
        double logStdError = stdError / remaining;
        if (!(remaining > 0 && Double.isFinite(remaining) && logStdError > 1e-12)) {
            throw new DeclinedException("Empty cells leave ln(1 - fraction) or its standard error undefined.");
        }
        double factor = Math.exp(Tails.critical(request.level()) * logStdError);
        double distance = Math.log(remaining / (1 - request.nullValue()));
        return request.estimate(request.sample().exposure().orElseThrow().name(), 1 - remaining)
                .withLimits(1 - remaining * factor, 1 - remaining / factor)
                .withStdError(stdError)
                .withPValue(Tails.twoSided(distance / logStdError), request.nullValue());
    }
}
