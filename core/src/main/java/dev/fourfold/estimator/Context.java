package dev.fourfold.estimator;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import dev.fourfold.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a provider may know about one analysis. It is valid until that analysis returns, and stays on this machine: a
 * fold must capture the variables that it needs, and not the context.
 */
public sealed class Context permits Request {
    private final Sample sample;
    private final Map<List<Object>, Object> memo;
    final Delegate delegate;

    /** Creates the context of an analysis that has no other estimators to run. */
    public Context(Sample sample) {
        this(sample, (estimator, measure, nullValue, changed) -> {
            throw new DeclinedException("It needs the estimator " + estimator + ", which is not installed.");
        });
    }

    /**
     * Creates the context of an analysis. Selection does this.
     *
     * @since 0.2.0
     */
    public Context(Sample sample, Delegate delegate) {
        this.delegate = delegate;
        this.sample = sample;
        this.memo = new HashMap<>();
    }

    Context(Context shared) {
        this.sample = shared.sample;
        this.memo = shared.memo;
        this.delegate = shared.delegate;
    }

    /** Returns the subjects, with their columns coded. */
    public Sample sample() {
        return sample;
    }

    /** Returns how the subjects were sampled. */
    public Design design() {
        return sample.design();
    }

    /** Returns what the analyst has asked for. */
    public Settings settings() {
        return sample.settings();
    }

    /** Returns the confidence level. */
    public double level() {
        return settings().level();
    }

    /** Returns the value that the analyst gave an option. */
    public Optional<String> option(String key) {
        return Optional.ofNullable(settings().options().get(key));
    }

    /** Returns the subjects by stratum, exposure and outcome. It needs a categorical outcome and exposure. */
    public CrossTable crossTable() {
        return shared(CrossTable.class, "", () -> CrossTable.of(sample));
    }

    /** Returns each level of the exposure against the reference level. It needs a yes/no outcome. */
    public List<Comparison> comparisons() {
        return crossTable().comparisons();
    }

    /**
     * Returns a summary or a fit that is computed once in an analysis, however many providers and measures ask for it
     * under this type and key.
     */
    public <T> T shared(Class<T> type, Object key, Supplier<T> compute) {
        List<Object> identity = List.of(type, key);
        synchronized (memo) {
            // Not computeIfAbsent, since one shared value may be built from another.
            Object value = memo.get(identity);
            if (value == null) {
                value = compute.get();
                memo.put(identity, value);
            }
            return type.cast(value);
        }
    }

    /**
     * Returns the warning that adjustment has moved an estimate by over 10%, if it has. There is none in a trial, nor
     * where sampling was stratified or matched, since a crude estimate means nothing there.
     */
    public Optional<Warning> confounding(Estimate adjusted, double crude) {
        boolean comparable = !design().isRandomized()
                && design().samplingStrata().isEmpty()
                && design().setColumn().isEmpty();
        double value = adjusted.value();
        if (!comparable || !Double.isFinite(crude) || !(Math.abs(crude - value) > 0.1 * Math.abs(value))) {
            return Optional.empty();
        }
        Measure measure = design().scheme().usualMeasures().stream()
                .filter(other -> adjusted.measure().equals(Measure.ODDS_RATIO) && design().readsOddsRatioAs(other))
                .findFirst()
                .orElse(adjusted.measure());
        double noEffect = measure.scale().noEffect();
        String message = "The crude " + measure.label() + " for " + adjusted.term() + " is " + Words.about(crude)
                + " and the adjusted one " + Words.about(value) + ", which suggests confounding.";
        // A reversal is claimed only where the adjusted estimate is clearly on the other side.
        if (crude < noEffect ? adjusted.lower() > noEffect : crude > noEffect && adjusted.upper() < noEffect) {
            message += " Adjustment reverses the direction of the association (Simpson's paradox).";
        }
        if (measure.equals(Measure.ODDS_RATIO) || measure.equals(Measure.HAZARD_RATIO)) {
            message += " Crude and adjusted " + measure.label() + "s can also differ without confounding.";
        }
        return Optional.of(new Warning(Warning.CONFOUNDING, message));
    }
}
