package dev.fourfold.diagnostics;

import dev.fourfold.error.InputException;
import dev.fourfold.study.Direction;
import java.util.List;
import java.util.Optional;

/**
 * An empirical ROC curve, with a point for each distinct value of a marker. Immutable.
 *
 * <pre>{@code
 * RocCurve curve = analysis.findings().details(RocCurve.class).get(0);
 * double cut = curve.forSensitivity(0.9).threshold();
 * }</pre>
 *
 * <p>A threshold that is chosen on these data will do somewhat worse on others. Fourfold alone implements this
 * interface, and may add methods to it.
 */
public interface RocCurve {
    /**
     * The test that calls a subject positive whose value is at or beyond a threshold.
     *
     * @param threshold an observed value
     * @param sensitivity the share of cases who are positive
     * @param specificity the share of non-cases who are negative
     */
    record Point(double threshold, double sensitivity, double specificity) {}

    /** Returns the term that the curve's area is reported under, such as the marker's name. */
    String term();

    /** Returns which side of a threshold is positive. */
    Direction direction();

    /** Returns the area under the curve: the share of pairs of a case and a non-case in order, ties counting half. */
    double area();

    /**
     * Returns every point, from the strictest threshold to the one that calls everybody positive. The corner at which
     * nobody is positive has no observed threshold, and is left out.
     */
    List<Point> points();

    /** Returns the point with the greatest sensitivity + specificity (Youden 1950); of several, the most sensitive. */
    Point youden();

    /**
     * Returns the most specific point with at least this sensitivity; of several, the most sensitive.
     *
     * @throws InputException unless the sensitivity is from 0 to 1
     */
    Point forSensitivity(double wanted);

    /**
     * Returns the most sensitive point with at least this specificity; of several, the most specific. There is none
     * if too many non-cases have the most extreme value.
     *
     * @throws InputException unless the specificity is from 0 to 1
     */
    Optional<Point> forSpecificity(double wanted);
}
