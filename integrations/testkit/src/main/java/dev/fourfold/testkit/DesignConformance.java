package dev.fourfold.testkit;

import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Scheme;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import dev.fourfold.testkit.checks.DesignChecks;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/**
 * The checks that every design should pass. Extend this class, name the provider, and simulate a study: only the
 * design's author knows how it samples. The estimators are those that are installed, so the tests need some, such as
 * {@code fourfold-all}.
 *
 * @since 0.2.0
 */
public abstract class DesignConformance {
    /** Creates the checks. */
    protected DesignConformance() {}

    /** Returns the provider of the designs to check. */
    protected abstract DesignProvider provider();

    /** Returns a study of about this many subjects, sampled as the design says, with every draw from the generator. */
    protected abstract Study simulate(Design design, int subjects, RandomGenerator random);

    /** Returns what an estimate estimates in the population that {@link #simulate} samples, or nothing if unknown. */
    protected abstract OptionalDouble truth(Estimate estimate);

    /** Checks that {@link ServiceLoader} finds each design, and that its refusals read as sentences. */
    @Test
    public final void isFoundAndDescribesItself() {
        each(DesignChecks::isFoundAndDescribesItself);
    }

    /** Checks that what the design does not identify is refused when named, and that no estimator reports it. */
    @Test
    public final void refusesWhatItDoesNotIdentify() {
        each(DesignChecks::refusesTheRest);
    }

    /** Checks that the default estimates of a very large study are within chance of the {@linkplain #truth truth}. */
    @Test
    public final void recoversTheTruth() {
        each(DesignChecks::recoversTheTruth);
    }

    /** Checks that the default intervals cover the {@linkplain #truth truth} about as often as they claim. */
    @Test
    public final void coversTheTruth() {
        each(DesignChecks::coversTheTruth);
    }

    private void each(Consumer<DesignChecks> check) {
        for (Scheme scheme : provider().schemes()) {
            Design design = Design.of(scheme);
            check.accept(
                    new DesignChecks(design, (subjects, random) -> simulate(design, subjects, random), this::truth));
        }
    }
}
