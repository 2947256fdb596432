package dev.fourfold;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Control;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Repeater;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls providers so that none can spoil the analysis, whether by throwing or by reporting what the design refuses. */
final class Calls {
    private final Catalog catalog;
    private final Screen screen;
    private final Findings.Builder report;

    Calls(Catalog catalog, Design design, Findings.Builder report) {
        this.catalog = catalog;
        this.screen = new Screen(catalog, design, report);
        this.report = report;
    }

    Assessment assess(Installed provider, Supplier<Assessment> call) {
        try {
            // To judge the data may be most of the work, as when it takes an ROC curve.
            return Control.step(() -> "Assessing " + provider.name(), () -> guarded(provider, call));
        } catch (DeclinedException e) {
            return Assessment.declined(e.reason());
        }
    }

    Assessment assessTest(Installed test, Context context) {
        return Eligibility.obstacle(test, context.sample(), Set.of())
                .map(Assessment::declined)
                .orElseGet(() -> assess(test, () -> ((HypothesisTest) test.plugin()).assess(context)));
    }

    /**
     * Returns what a provider finds, less all that it may not report.
     *
     * @param measure the measure that it was asked for, or null if it may report no estimate
     * @throws DeclinedException if it declines or fails
     */
    Findings run(Installed provider, @Nullable Measure measure, Supplier<Findings> call) {
        Supplier<String> task = () -> measure == null
                ? "Running " + provider.name()
                : "Estimating the " + measure.label() + " by " + provider.name();
        Log.debug(task);
        return screen.pass(provider, Control.step(task, () -> guarded(provider, call)), asked -> asked.equals(measure))
                .mapEstimates(estimate -> estimate.withEstimator(provider.name()));
    }

    /** Returns a warning with a repeater's advice, or as it was if the repeater fails. */
    Warning advise(Installed repeater, Warning warning, Sample sample) {
        try {
            return guarded(repeater, () -> ((Repeater) repeater.plugin()).advise(warning, sample));
        } catch (DeclinedException e) {
            return warning;
        }
    }

    /** Returns a refusal with what a provider threw, if one did, as its cause, and with the remedy for a broken jar. */
    NotEstimableException explained(NotEstimableException refusal) {

        String measure = refusal.facts().getOrDefault("measure", "any");
        String remedy = catalog.brokenJar()
                .filter(warning -> refusal.reason() == Reason.NO_VALID_ESTIMATOR)
                .map(Warning::message)
                .orElse(refusal.remedy());
        List<Throwable> thrown = report.build().details(Throwable.class);
        if (thrown.isEmpty()) {
            return new NotEstimableException(refusal.reason(), measure, refusal.problem(), remedy);
        }
        var caused = new NotEstimableException(refusal.reason(), measure, refusal.problem(), remedy, thrown.get(0));
        thrown.subList(1, thrown.size()).forEach(caused::addSuppressed);
        return caused;
    }

    private <T> T guarded(Installed provider, Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it returned null");
        } catch (DeclinedException | InputException | CancellationException e) {
            throw e;
        } catch (NotEstimableException e) {
            throw new DeclinedException(e.problem() + " " + e.remedy());
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            Log.failure(provider + " failed", e);
            report.warn(Warning.PLUGIN_FAILED, provider + " failed: " + e).attach(e);
            throw new DeclinedException("It failed: " + e + ".");
        }
    }
}
