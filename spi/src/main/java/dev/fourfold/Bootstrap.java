package dev.fourfold;

import dev.fourfold.data.Control;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Percentile limits for any estimator, from running it on resamples of the study (Efron and Tibshirani 1993, An
 * Introduction to the Bootstrap, chapter 13). It uses only what a {@link Request} offers every plugin.
 */
final class Bootstrap {
    private static final String INTERVAL = "interval";
    private static final String NAME = "bootstrap";
    private static final String REPLICATES = "replicates";

    /** The options that switch it on and set it. */
    static final Map<String, List<String>> OPTIONS = Map.of(INTERVAL, List.of(NAME), REPLICATES, List.of());

    private static final int DEFAULT_REPLICATES = 2000;
    private static final int FEWEST_REPLICATES = 100;
    private static final int MOST_REPLICATES = 100_000;

    /** Resamples that fail are not a random few, so past this share the others would misstate the tails. */
    private static final double MOST_FAILURES = 0.05;

    /** Limits closer than this share of their size differ by rounding alone. */
    private static final double ROUNDING = 1e-10;

    private final Request request;
    private final String estimator;
    private final int replicates;
    private final Findings.Builder remarks = Findings.builder();

    private Bootstrap(Request request, String estimator) {
        this.request = request;
        this.estimator = estimator;
        this.replicates = replicates(request.settings());
    }

    static boolean isWanted(Settings settings) {
        return NAME.equalsIgnoreCase(settings.options().get(INTERVAL));
    }

    /** Returns the statements without the option that asks for it, so that a resample is not resampled in turn. */
    static Statements switchedOff(Statements statements) {
        Statements kept = statements.without(Vocabulary.OPTION);
        for (List<String> option : statements.entries(Vocabulary.OPTION)) {
            if (!Names.key(option.get(0)).equals(INTERVAL)
                    || !Names.key(option.get(1)).equals(NAME)) {
                kept = kept.with(Vocabulary.OPTION, option);
            }
        }
        return kept;
    }

    static int replicates(Settings settings) {
        String given = settings.options().get(REPLICATES);
        double count = given == null ? DEFAULT_REPLICATES : Decimals.parse(given);
        Checks.require(
                count >= FEWEST_REPLICATES && count <= MOST_REPLICATES && count == Math.rint(count),
                "There cannot be " + given + " replicates.",
                "Give a whole number from " + FEWEST_REPLICATES + " to " + Words.grouped(MOST_REPLICATES) + ".");
        return (int) count;
    }

    /** Returns an estimator's findings with the bootstrap's limits, standard errors and p-values in place of its own. */
    static Findings of(Request request, String estimator, Findings found) {
        return new Bootstrap(request, estimator).around(found);
    }

    private Findings around(Findings found) {
        Sample sample = request.sample();
        // A sample that cannot be resampled declines here, and is not taken for a run of failures.
        sample.resampled(0).close();
        List<Map<List<Object>, Double>> values =
                Control.parallel(replicates, request.settings().threads(), this::replicate);
        Findings replaced = found.mapEstimates(estimate -> withLimits(
                estimate,
                values.stream()
                        .map(each -> each.get(key(estimate)))
                        .filter(Objects::nonNull)
                        .mapToDouble(Double::doubleValue)
                        .sorted()
                        .toArray()));
        return remarks.add(replaced).build();
    }

    private Map<List<Object>, Double> replicate(int index) {
        Map<List<Object>, Double> values = new HashMap<>();
        try (Sample resample = request.sample().resampled(index)) {
            request.run(estimator, resample)
                    .estimates()
                    .forEach(estimate -> values.put(key(estimate), estimate.value()));
        } catch (DeclinedException | InputException e) {
            // It counts as a failure for every estimate.
        }
        return values;
    }

    private static List<Object> key(Estimate estimate) {
        return List.of(estimate.term(), estimate.time(), estimate.from(), estimate.to());
    }

    private Estimate withLimits(Estimate estimate, double[] sorted) {
        int failures = replicates - sorted.length;
        String what = "the " + estimate.measure().label() + " for " + estimate.term() + " by " + estimator;
        if (failures > MOST_FAILURES * replicates) {
            return kept(estimate, what + " is undefined in " + failures + " of " + Words.count(replicates, "resample"));
        }
        // The order statistic (B + 1) x tail, which needs no interpolation between values that may be infinite.
        int rank = (int) Math.floor((sorted.length + 1) * (1 - request.level()) / 2 + 1e-9);
        if (rank == 0) {
            return kept(estimate, "the resamples are too few to reach the tails of this confidence level");
        }
        double lower = sorted[rank - 1];
        double upper = sorted[sorted.length - rank];
        if (lower == upper || upper - lower < ROUNDING * Math.abs(lower)) {
            return kept(estimate, what + " is " + Words.about(lower) + " in nearly every resample");
        }
        if (estimate.value() < lower || estimate.value() > upper) {
            return kept(estimate, what + " lies outside the bulk of its resamples");
        }
        if (failures > 0) {
            remarks.warn(
                    NAME,
                    "The limits of " + what + " leave out " + Words.count(failures, "resample")
                            + " in which it is undefined.");
        }
        remarks.note(
                "Limits, standard errors and the p-values beside estimates are from "
                        + Words.count(replicates, "bootstrap resample")
                        + ", drawn as the design drew the subjects, with the seed "
                        + request.settings().seed()
                        + ". The limits are percentiles, in place of any normal or t limits. Tests and tables keep their usual methods.");
        return estimate.withLimits(lower, upper)
                .withStdError(stdError(sorted))
                .withPValue(pValue(sorted, request.nullValue()), request.nullValue());
    }

    private Estimate kept(Estimate estimate, String cause) {
        remarks.warn(NAME, "The bootstrap gives no limits where " + cause + ". The estimator's own are shown.");
        return estimate;
    }

    private double stdError(double[] values) {
        boolean ratio = request.measure().scale() == Measure.Scale.RATIO;
        double[] scaled = ratio ? Arrays.stream(values).map(Math::log).toArray() : values;
        double mean = Arrays.stream(scaled).average().orElseThrow();
        return Math.sqrt(Arrays.stream(scaled).map(x -> (x - mean) * (x - mean)).sum() / (scaled.length - 1));
    }

    /** The least level at which the percentile interval would exclude the null value. */
    private static double pValue(double[] values, double nullValue) {
        if (Double.isNaN(nullValue)) {
            return Double.NaN;
        }
        long below = Arrays.stream(values).filter(x -> x <= nullValue).count();
        long above = Arrays.stream(values).filter(x -> x >= nullValue).count();
        return Math.min(1, 2 * (Math.min(below, above) + 1.0) / (values.length + 1));
    }
}
