package dev.fourfold.result;

import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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

    /**
     * Computes the covariances of a model that has too many to store. It must not change, and should keep no rows.
     *
     * @since 0.2.0
     */
    public interface Covariances {
        /** Returns whether the covariances of the coefficient at a position are known, and not just its variance. */
        boolean covers(int coefficient);

        /** Returns the covariance of two coefficients that it covers. */
        double between(int first, int second);
    }

    private static final int MOST_PRINTED = 20;

    private final String estimator;
    private final Link link;
    private final List<Coefficient> coefficients;
    private final Covariance covariance;
    private final Convergence convergence;
    private final @Nullable Boolean saturated;
    private final Set<String> basis;

    private Fit(
            String estimator,
            Link link,
            List<Coefficient> coefficients,
            Covariance covariance,
            Convergence convergence,
            @Nullable Boolean saturated,
            Set<String> basis) {
        this.basis = basis;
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
        List<Coefficient> all = List.copyOf(coefficients);
        return new Fit(estimator, link, all, Covariance.ofAll(all, covariance), how, null, Set.of());
    }

    /**
     * Returns a fit that holds the covariance of some of its terms only, as one with thousands of them may.
     *
     * @param terms the terms of the matrix, in its order
     * @since 0.2.0
     */
    public static Fit ofPartialCovariance(
            String estimator,
            Link link,
            List<Coefficient> coefficients,
            List<String> terms,
            double[][] covariance,
            Convergence how) {
        List<Coefficient> all = List.copyOf(coefficients);
        return new Fit(estimator, link, all, Covariance.ofSome(all, terms, covariance), how, null, Set.of());
    }

    /**
     * Returns a fit whose covariances are computed when they are asked for.
     *
     * @since 0.2.0
     */
    public static Fit ofComputedCovariance(
            String estimator, Link link, List<Coefficient> coefficients, Covariances covariances, Convergence how) {
        List<Coefficient> all = List.copyOf(coefficients);
        return new Fit(estimator, link, all, new Covariance(all, covariances), how, null, Set.of());
    }

    /** Returns this fit, with whether its adjustment terms saturate the covariate patterns. */
    public Fit withSaturated(boolean isSaturated) {
        return new Fit(estimator, link, coefficients, covariance, convergence, isSaturated, basis);
    }

    /**
     * Returns this fit, with the terms whose coefficients are those of a spline's columns.
     *
     * @since 0.2.0
     */
    public Fit withBasis(Collection<String> terms) {
        return new Fit(estimator, link, coefficients, covariance, convergence, saturated, Set.copyOf(terms));
    }

    /**
     * Returns whether a coefficient is that of a spline's column, which means nothing alone and is not shown to people.
     *
     * @since 0.2.0
     */
    public boolean isBasis(String term) {
        return basis.contains(term);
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

    /** Returns a copy of the covariance matrix, in the order of the coefficients. It is NaN where it is not held. */
    public double[][] covariance() {
        return covariance.among(IntStream.range(0, coefficients.size()).toArray());
    }

    /**
     * Returns the covariance matrix of some terms, in their order. It is NaN where it is not held.
     *
     * @throws InputException if the model has no such term
     * @since 0.2.0
     */
    public double[][] covariance(List<String> terms) {
        Map<String, Integer> exact = new HashMap<>();
        IntStream.range(0, coefficients.size())
                .forEach(j -> exact.putIfAbsent(coefficients.get(j).term(), j));
        return covariance.among(terms.stream()
                .mapToInt(term -> exact.containsKey(term) ? exact.get(term) : position(term))
                .toArray());
    }

    /**
     * Returns the terms whose covariances are held: all, unless the model is very wide or was stored by 0.1.0.
     *
     * @since 0.2.0
     */
    public List<String> covarianceTerms() {
        return IntStream.range(0, coefficients.size())
                .filter(covariance::covers)
                .mapToObj(j -> coefficients.get(j).term())
                .toList();
    }

    /**
     * Returns the terms whose coefficients are infinite, as under separation. If there are any, to have converged means
     * that the others have stopped changing.
     *
     * @since 0.2.0
     */
    public List<String> infiniteTerms() {
        return coefficients.stream()
                .filter(coefficient -> Double.isInfinite(coefficient.estimate()))
                .map(Coefficient::term)
                .toList();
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
     * @throws NotEstimableException if it involves a coefficient that is infinite, or that the sampling has shifted,
     *     or a covariance that is {@linkplain #covarianceTerms not held}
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
            if (involved.length > 1 && !covariance.covers(j)) {
                throw notHeld(coefficients.get(j).term());
            }
            for (int k : involved) {
                variance += weights[j] * covariance.between(j, k) * weights[k];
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

    private static NotEstimableException notHeld(String term) {
        return new NotEstimableException(
                Reason.NO_VALID_ESTIMATOR,
                term,
                "This result does not hold the covariances of " + term + ".",
                "Combine only the covarianceTerms(), or analyse the data again.");
    }

    /** Returns how the fitting went, and a line for each of the first coefficients. */
    @Override
    public String toString() {
        List<String> infinite = infiniteTerms();
        StringBuilder text = new StringBuilder(estimator + " model, ")
                .append(convergence.converged() ? "converged" : "NOT converged")
                .append(infinite.isEmpty() ? "" : ", with no finite coefficient for " + Words.list(infinite));
        for (Coefficient c : coefficients.subList(0, Math.min(coefficients.size(), MOST_PRINTED))) {
            text.append("\n  " + c.term() + ": " + Words.about(c.estimate()) + " (SE " + Words.about(c.stdError())
                            + ")")
                    .append(c.identified() ? "" : ", shifted by the sampling");
        }
        int rest = coefficients.size() - MOST_PRINTED;
        return text + (rest > 0 ? "\n  and " + Words.grouped(rest) + " more" : "");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fit that
                && estimator.equals(that.estimator)
                && link == that.link
                && coefficients.equals(that.coefficients)
                && covariance.equals(that.covariance)
                && convergence.equals(that.convergence)
                && basis.equals(that.basis)
                && Objects.equals(saturated, that.saturated);
    }

    @Override
    public int hashCode() {
        return Objects.hash(estimator, coefficients.size());
    }
}
