package dev.fourfold.diagnostics.roc;

import dev.fourfold.diagnostics.RocCurve;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.Direction;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * An ROC curve as running totals over the distinct scores, which increase towards disease.
 *
 * <p>A case's placement is the share of non-cases below it, and a non-case's the share of cases above it, with ties
 * counting half. The area is the mean placement of either group, and its variance is the sum over the two groups of the
 * placements' variance over the group's size (DeLong, DeLong and Clarke-Pearson 1988, Biometrics 44:837-845).
 */
public final class EmpiricalCurve implements RocCurve, Serializable {
    private static final long serialVersionUID = 1;

    private final String term;
    private final Direction direction;
    private final double[] scores;
    private final double[] casesUpTo;
    private final double[] nonCasesUpTo;
    private final double cases;
    private final double nonCases;
    private final double area;
    private final int youdenRank;

    private EmpiricalCurve(String term, Direction direction, SortedScores totals) {
        this.term = term;
        this.direction = direction;
        scores = totals.scores();
        casesUpTo = totals.cases();
        nonCasesUpTo = totals.nonCases();
        cases = casesUpTo[scores.length - 1];
        nonCases = nonCasesUpTo[scores.length - 1];
        area = meanPlacement();
        youdenRank = findYouden();
    }

    /** Takes over the arrays, and turns their counts into running totals. */
    static Optional<EmpiricalCurve> of(String term, Direction direction, SortedScores counts) {
        return accumulate(counts.cases()) > 0 && accumulate(counts.nonCases()) > 0
                ? Optional.of(new EmpiricalCurve(term, direction, counts))
                : Optional.empty();
    }

    private static double accumulate(double[] counts) {
        double total = 0;
        for (int i = 0; i < counts.length; i++) {
            total += counts[i];
            counts[i] = total;
        }
        return total;
    }

    /** This loop and the variance's run once, mostly before they are optimized, when a call would cost more than a sum. */
    private double meanPlacement() {
        double sum = 0;
        double casesBelow = 0;
        double nonCasesBelow = 0;
        for (int i = 0; i < scores.length; i++) {
            sum += (casesUpTo[i] - casesBelow) * ((nonCasesBelow + nonCasesUpTo[i]) / (2 * nonCases));
            casesBelow = casesUpTo[i];
            nonCasesBelow = nonCasesUpTo[i];
        }
        return sum / cases;
    }

    @Override
    public String term() {
        return term;
    }

    @Override
    public Direction direction() {
        return direction;
    }

    @Override
    public double area() {
        return area;
    }

    /** Returns DeLong's variance of the area. It is NaN with only one case or one non-case. */
    public double variance() {
        double amongCases = 0;
        double amongNonCases = 0;
        double casesBelow = 0;
        double nonCasesBelow = 0;
        for (int i = 0; i < scores.length; i++) {
            double x = (nonCasesBelow + nonCasesUpTo[i]) / (2 * nonCases) - area;
            double y = ((cases - casesBelow) + (cases - casesUpTo[i])) / (2 * cases) - area;
            amongCases += (casesUpTo[i] - casesBelow) * x * x;
            amongNonCases += (nonCasesUpTo[i] - nonCasesBelow) * y * y;
            casesBelow = casesUpTo[i];
            nonCasesBelow = nonCasesUpTo[i];
        }
        return variance(amongCases, amongNonCases);
    }

    /** Returns DeLong's variance from each group's sum of squared deviations, of placements or of their differences. */
    public double variance(double amongCases, double amongNonCases) {
        return cases < 2 || nonCases < 2
                ? Double.NaN
                : amongCases / (cases - 1) / cases + amongNonCases / (nonCases - 1) / nonCases;
    }

    /** Returns the number of cases. */
    public double cases() {
        return cases;
    }

    /** Returns the number of non-cases. */
    public double nonCases() {
        return nonCases;
    }

    /** Returns the number of distinct scores. */
    public int size() {
        return scores.length;
    }

    double[] scores() {
        return scores;
    }

    double[] casesUpTo() {
        return casesUpTo;
    }

    double[] nonCasesUpTo() {
        return nonCasesUpTo;
    }

    /** Returns the score with a rank, counted from 0 at the least. */
    public double score(int rank) {
        return scores[rank];
    }

    /** Returns the cases under the score with a rank, which may be one past the last. */
    public double casesBelow(int rank) {
        return rank == 0 ? 0 : casesUpTo[rank - 1];
    }

    /** Returns the non-cases under the score with a rank, which may be one past the last. */
    public double nonCasesBelow(int rank) {
        return rank == 0 ? 0 : nonCasesUpTo[rank - 1];
    }

    /** Turns a score into the marker's value, or a value into its score. */
    double oriented(double x) {
        return direction == Direction.LOWER ? 0 - x : x;
    }

    Point point(int rank) {
        return new Point(oriented(scores[rank]), (cases - casesBelow(rank)) / cases, nonCasesBelow(rank) / nonCases);
    }

    @Override
    public List<Point> points() {
        return new AbstractList<>() {
            @Override
            public Point get(int index) {
                return point(scores.length - 1 - Objects.checkIndex(index, scores.length));
            }

            @Override
            public int size() {
                return scores.length;
            }
        };
    }

    @Override
    public Point youden() {
        return point(youdenRank);
    }

    int youdenRank() {
        return youdenRank;
    }

    private int findYouden() {
        int best = 0;
        double most = 0;
        for (int rank = 1; rank < scores.length; rank++) {
            // Whole numbers, so that rounding does not decide between equal indices.
            double index = nonCasesUpTo[rank - 1] * cases - casesUpTo[rank - 1] * nonCases;
            if (index > most) {
                most = index;
                best = rank;
            }
        }
        return best;
    }

    @Override
    public Point forSensitivity(double wanted) {
        requireProportion("sensitivity", wanted);
        int strictest = firstRank(rank -> point(rank).sensitivity() < wanted) - 1;
        return point(firstRank(rank -> nonCasesBelow(rank) >= nonCasesBelow(strictest)));
    }

    @Override
    public Optional<Point> forSpecificity(double wanted) {
        requireProportion("specificity", wanted);
        int laxest = firstRank(rank -> point(rank).specificity() >= wanted);
        return laxest == scores.length
                ? Optional.empty()
                : Optional.of(point(firstRank(rank -> casesBelow(rank) > casesBelow(laxest)) - 1));
    }

    /** Returns the first rank that meets a condition which then holds for all later ones, or the size if none does. */
    public int firstRank(IntPredicate condition) {
        int low = 0;
        int high = scores.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (condition.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static void requireProportion(String name, double wanted) {
        if (!(wanted >= 0 && wanted <= 1)) {
            throw new InputException(
                    Reason.BAD_VALUE,
                    "No threshold has a " + name + " of " + Words.exactly(wanted) + ".",
                    "Ask for a proportion from 0 to 1.");
        }
    }

    @Override
    public String toString() {
        return "ROC curve of " + term + ": area " + Words.about(area) + ", " + Words.count(scores.length, "point");
    }
}
