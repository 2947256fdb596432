package dev.fourfold.result;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fitted model: its coefficients, their covariance, and how the fitting went. Immutable. */
public final class Fit {
    /**
     * How the fitting went.
     *
     * @param logLikelihood the maximum, or NaN where the model has no likelihood
     * @param converged whether the estimates stopped changing
     * @param iterations the number of steps taken
     */
    public record Convergence(double logLikelihood, boolean converged, int iterations) {}

    private final String estimator;
    private final Link link;
    private final List<Coefficient> coefficients;
    private final double[][] covariance;
    private final Convergence convergence;
    private final @Nullable Boolean saturated;

    private Fit(
            String estimator,
            Link link,
            List<Coefficient> coefficients,
            double[][] covariance,
            Convergence convergence,
            @Nullable Boolean saturated) {
        this.estimator = estimator;
        this.link = link;
        this.coefficients = coefficients;
        this.covariance = covariance;
        this.convergence = convergence;
        this.saturated = saturated;
    }

    /** Returns a fit. The covariance matrix is in the order of the coefficients, and is copied. */
    public static Fit of(
            String estimator, Link link, List<Coefficient> coefficients, double[][] covariance, Convergence how) {
        checkArgument(covariance.length == coefficients.size(), "The covariance must have a row for each coefficient");
        return new Fit(estimator, link, List.copyOf(coefficients), copy(covariance), how, null);
    }

    /** Returns this fit, with whether its adjustment terms saturate the covariate patterns. */
    public Fit withSaturated(boolean isSaturated) {
        return new Fit(estimator, link, coefficients, covariance, convergence, isSaturated);
    }

    /** Returns the name of the estimator that fitted the model. */
    public String estimator() {
        return estimator;
    }

    /** Returns the scale of the coefficients. */
    public Link link() {
        return link;
    }

    /** Returns the coefficients. Aliased terms have none. */
    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /** Returns the coefficient of a term. */
    public Coefficient coefficient(String term) {
        return coefficients.get(position(term));
    }

    /** Returns a copy of the covariance matrix, in the order of the coefficients. */
    public double[][] covariance() {
        return copy(covariance);
    }

    /** Returns how the fitting went. */
    public Convergence convergence() {
        return convergence;
    }

    /** Returns whether the adjustment terms saturate the covariate patterns, where the estimator has checked. */
    public Optional<Boolean> saturated() {
        return Optional.ofNullable(saturated);
    }

    /**
     * Returns the sum of coefficients times these weights, with variance w'Vw.
     *
     * @throws NotEstimableException if it involves a coefficient that is infinite, or that the sampling has shifted
     */
    public Contrast contrast(Map<String, Double> weightOfTerm) {
        double[] weights = new double[coefficients.size()];
        weightOfTerm.forEach((term, weight) -> weights[position(term)] += weight);
        int[] involved =
                IntStream.range(0, weights.length).filter(j -> weights[j] != 0).toArray();
        double value = 0;
        double variance = 0;
        for (int j : involved) {
            value += weights[j] * usable(coefficients.get(j)).estimate();
            for (int k : involved) {
                variance += weights[j] * covariance[j][k] * weights[k];
            }
        }
        return new Contrast(value, Math.sqrt(variance));
    }

    /**
     * Returns the mean, such as a risk, that the model predicts at these values of its terms. Terms left out are 0.
     *
     * @throws NotEstimableException if the model has no intercept, or the sampling has shifted it
     */
    public Interval predict(Map<String, Double> valueOfTerm, double level) {
        if (coefficients.stream().noneMatch(c -> c.term().equals(Coefficient.INTERCEPT))) {
            throw new NotEstimableException(
                    Reason.MEASURE_NOT_IDENTIFIED,
                    "prediction",
                    "The " + estimator + " model has no intercept, so it predicts nothing.",
                    "Ask for a contrast instead.");
        }
        Map<String, Double> weights = new LinkedHashMap<>(valueOfTerm);
        weights.put(Coefficient.INTERCEPT, 1.0);
        return contrast(weights).interval(level).map(link::inverse);
    }

    private static Coefficient usable(Coefficient coefficient) {
        if (!coefficient.identified()) {
            throw new NotEstimableException(
                    Reason.MEASURE_NOT_IDENTIFIED,
                    coefficient.term(),
                    "The sampling has shifted the coefficient of " + coefficient.term() + ".",
                    "Leave it out, or give the design a prevalence or sampling fractions.");
        }
        if (!Double.isFinite(coefficient.estimate())) {
            throw new NotEstimableException(
                    Reason.NO_VALID_ESTIMATOR,
                    coefficient.term(),
                    "The coefficient of " + coefficient.term() + " is not finite.",
                    "Leave it out, or use a penalized estimator.");
        }
        return coefficient;
    }

    private int position(String term) {
        List<String> terms = coefficients.stream().map(Coefficient::term).toList();
        int position = terms.contains(term)
                ? terms.indexOf(term)
                : terms.stream().map(Names::key).toList().indexOf(Names.key(term));
        if (position < 0) {
            throw new InputException(
                    Reason.UNKNOWN_NAME,
                    "The model has no term " + Words.quote(term) + ".",
                    Names.suggestion(term, terms) + "Its terms are " + Words.quote(terms) + ".");
        }
        return position;
    }

    private static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fit that
                && estimator.equals(that.estimator)
                && link == that.link
                && coefficients.equals(that.coefficients)
                && Arrays.deepEquals(covariance, that.covariance)
                && convergence.equals(that.convergence)
                && Objects.equals(saturated, that.saturated);
    }

    @Override
    public int hashCode() {
        return Objects.hash(estimator, coefficients.size());
    }
}
