package dev.fourfold;

import static java.util.Objects.requireNonNull;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls providers so that none can spoil the analysis, whether by throwing or by reporting what the design refuses. */
final class Calls {
    private final Screen screen;
    private final Findings.Builder report;

    Calls(Catalog catalog, Design design, Findings.Builder report) {
        this.screen = new Screen(catalog, design, report);
        this.report = report;
    }

    Assessment assess(Installed provider, Supplier<Assessment> call) {
        try {
            return guarded(provider, call);
        } catch (DeclinedException e) {
            return Assessment.declined(e.reason());
        }
    }

    /**
     * Returns what a provider finds, less all that it may not report.
     *
     * @param measure the measure that it was asked for, or null if it may report no estimate
     * @throws DeclinedException if it declines or fails
     */
    Findings run(Installed provider, @Nullable Measure measure, Supplier<Findings> call) {
        return screen.pass(provider, guarded(provider, call), asked -> asked.equals(measure))
                .mapEstimates(estimate -> estimate.withEstimator(provider.name()));
    }

    private <T> T guarded(Installed provider, Supplier<T> call) {
        try {
            return requireNonNull(call.get(), "it returned null");
        } catch (DeclinedException | InputException | CancellationException e) {
            throw e;
        } catch (NotEstimableException e) {
            throw new DeclinedException(e.problem() + " " + e.remedy());
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            report.warn(Warning.PLUGIN_FAILED, provider + " failed: " + e).attach(e);
            throw new DeclinedException("It failed: " + e + ".");
        }
    }
}
