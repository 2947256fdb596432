package dev.fourfold.regression.solver;

import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.matrix.SolverAccess;
import dev.fourfold.result.Contrast;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where {@link Newton} ended. Check the {@link #status()} before using anything else. The methods that fit again
 * evaluate the likelihood, so they need its rows to be open.
 */
public final class Solution {
    /** How a fit ended. */
    public enum Status {
        /** At a maximum with finite coefficients. */
        CONVERGED,
        /** At a maximum that lies at infinity for some coefficients. The others, and their variances, are valid. */
        SEPARATED,
        /** Against the edge of the feasible region. The estimates are not the maximum, and have no variance. */
        BOUNDARY,
        /** Short of a maximum. */
        FAILED;

        /** Returns whether the likelihood has reached its greatest value, at finite coefficients or not. */
        public boolean isMaximum() {
            return this == CONVERGED || this == SEPARATED;
        }
    }

    static {
        SolverAccess.grantInverse(Solution::inverseInformation);
    }

    private final Ascent ascent;
    private final boolean[] aliased;
    private final NullSpace confounded;
    private final NullSpace unbounded;
    private final double[] limits;
    private final double[] point;
    private final Cholesky finite;
    /** Worked out when it is first needed, since a search may want only the height of hundreds of fits. */
    private volatile @Nullable Inverse covariance;

    Solution(Ascent ascent, boolean[] aliased, NullSpace confounded) {
        this.ascent = ascent;
        this.aliased = aliased;
        this.confounded = confounded;
        Problem problem = ascent.problem();
        Point last = ascent.last();
        finite = ascent.finitePart();
        unbounded = new NullSpace(finite, problem.held(), problem.reference());
        limits = unbounded.limits(ascent);
        point = Matrices.plus(last.coefficients(), status() == Status.CONVERGED ? 1 : 0, last.step());
    }

    /** Returns how the fit ended. */
    public Status status() {
        return ascent.status();
    }

    /** Returns the number of steps taken. */
    public int iterations() {
        return ascent.iterations();
    }

    /** Returns the greatest log-likelihood that was reached. */
    public double logLikelihood() {
        return ascent.height();
    }

    /** Returns the number of coefficients. */
    public int size() {
        return point.length;
    }

    /** Returns the last coefficients, all finite. Infinite ones are so far out that fitted values are at their limits. */
    public double[] point() {
        return point.clone();
    }

    /**
     * Returns the inverse of the information, with zeros for coefficients that were fixed or aliased. Under separation
     * it is a generalized inverse, which gives the right variance for each contrast that is finite.
     */
    public double[][] covariance() {
        return inverseInformation().toArray();
    }

    Inverse inverseInformation() {
        Inverse inverse = covariance;
        if (inverse == null) {
            inverse = finite.inverted();
            covariance = inverse;
        }
        return inverse;
    }

    /** Returns whether a coefficient was left out, its term being a combination of those before it. */
    public boolean isAliased(int coefficient) {
        return aliased[coefficient];
    }

    /** Returns whether a contrast would be the same whichever of the aliased terms had been left out. */
    public boolean isEstimable(double[] weights) {
        return !confounded.moves(weights);
    }

    /** Returns whether a contrast has a finite limit. */
    public boolean isFinite(double[] weights) {
        return status() != Status.SEPARATED || !unbounded.moves(weights);
    }

    /** Returns whether the maximum lies at infinity in one direction only, which fixes the sign of all that is infinite. */
    public boolean hasOneWayOut() {
        return status() == Status.SEPARATED && unbounded.dimension() == 1;
    }

    /** Returns one coefficient, as {@link #contrast} would. */
    public Contrast coefficient(int position) {
        if (!status().isMaximum()) {
            return new Contrast(Double.NaN, Double.NaN);
        }
        return status() == Status.SEPARATED && unbounded.moves(position)
                ? new Contrast(limits[position], Double.NaN)
                : new Contrast(point[position], Math.sqrt(inverseInformation().get(position, position)));
    }

    /**
     * Returns a weighted sum of the coefficients, in the model without its aliased terms. Under separation the value
     * may be infinite, with no standard error. Its sign is then only the way that the climb happened to go, unless the fit
     * {@linkplain #hasOneWayOut has one way out}; {@link Profile#estimate} settles it. Short of a maximum, both numbers
     * are NaN.
     */
    public Contrast contrast(double[] weights) {
        if (!status().isMaximum()) {
            return new Contrast(Double.NaN, Double.NaN);
        }
        if (!isFinite(weights)) {
            return new Contrast(unbounded.limit(weights, ascent), Double.NaN);
        }
        double variance = Matrices.dot(weights, inverseInformation().times(weights));
        return new Contrast(Matrices.dot(weights, point), Math.sqrt(variance));
    }

    /** Fits again with some coefficients fixed, starting from this fit. It is empty if no feasible start is found. */
    public Optional<Solution> fixing(int[] coefficients, double[] values) {
        return Refit.of(ascent).fixing(coefficients, values, false).map(this::restricted);
    }

    /** Returns the solution of a climb in which some of these coefficients were fixed. */
    Solution restricted(Ascent climb) {
        return new Solution(climb, aliased, confounded);
    }

    /** Returns the likelihood-ratio statistic for these coefficients being 0, or NaN if that fit fails. */
    public double likelihoodRatio(int... coefficients) {
        Refit refit = Refit.of(ascent);
        return refit.fixing(coefficients, new double[coefficients.length], true)
                .map(refit::deviance)
                .orElse(Double.NaN);
    }

    /**
     * Returns the hypothesis that some contrasts are all 0.
     *
     * @param contrasts the weights of each, which must be linearly independent among the coefficients that were estimated
     * @since 0.2.0
     */
    public LinearHypothesis hypothesis(double[]... contrasts) {
        return new LinearHypothesis(Refit.of(ascent), this::restricted, contrasts);
    }

    /** Returns Rao's score statistic U'I⁻¹U for freeing the coefficients that this fit held fixed. */
    public double scoreStatistic() {
        Evaluation value = ascent.last().value();
        Problem problem = ascent.problem();
        Cholesky all =
                new Problem(problem.likelihood(), aliased, problem.reference(), 0).factor(value.compactInformation());
        return status().isMaximum() && all.isPositive()
                ? Matrices.dot(value.score(), all.solve(value.score()))
                : Double.NaN;
    }

    /** Returns the profile likelihood of a weighted sum of the coefficients. */
    public Profile profile(double[] weights) {
        return new Profile(this, ascent, weights.clone());
    }
}
