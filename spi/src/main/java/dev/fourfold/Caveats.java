package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The warnings and notes that follow from the design and the settings, whichever estimators ran. */
final class Caveats {
    private Caveats() {}

    static void add(
            Sample sample, Findings found, Set<Installed> ran, Set<Installed> supplements, Findings.Builder report) {
        Design design = sample.design();
        design.scheme().notes().forEach(report::note);
        accountForPluginStatements(
                sample, Stream.concat(ran.stream(), supplements.stream()).toList(), report);
        if (design.readsOddsRatioAs(Measure.RATE_RATIO)
                && sample.sets().isEmpty()
                && sample.strata().isEmpty()) {
            report.warn(
                    "pooled-over-time",
                    "Controls from different risk sets are pooled, which estimates the rate ratio only if the share"
                            + " of exposed people was stable over time. Name the risk sets with " + Vocabulary.SETS
                            + ", or periods"
                            + " with " + Vocabulary.STRATA + ".");
        }
        if (sample.settings().stated().has(Vocabulary.COMPETING)
                && found.estimates().stream().anyMatch(Caveats::isCauseSpecific)) {
            report.note(
                    "Rates and hazards are cause-specific: they say how fast the event comes among those still"
                            + " free of both kinds of event, which suits questions of cause, and not how many come to have it.");
        }
        if (found.estimates().stream().anyMatch(Estimate::isApproximate)) {
            report.note("Approximate estimates take the odds ratio for the risk ratio, on the assumption that the"
                    + " outcome is rare in every exposure group. The sample cannot check that.");
        }
        if (sample.settings().stated().has(Vocabulary.COHORT_SIZE)
                && ran.stream()
                        .noneMatch(
                                provider -> provider.description().statements().contains(Vocabulary.COHORT_SIZE))) {
            report.warn(Warning.UNUSED, "None of the methods that ran takes " + Vocabulary.COHORT_SIZE + ".");
        }
        if (sample.isTypedIn() && sample.subcohort().isPresent()) {
            report.note(
                    "The second count of each group is taken for its members of the subcohort, cases or not. The limits treat the cases and the subcohort as different people, and are too wide if many are in both.");
        }
        if (!design.readsOddsRatioAs(Measure.VACCINE_EFFECTIVENESS)
                && found.estimates().stream().anyMatch(e -> e.measure().equals(Measure.VACCINE_EFFECTIVENESS))) {
            report.note("Vaccine effectiveness is 1 - the "
                    + Route.ratioOfIncidence(sample.design(), sample.shape().layout())
                            .label() + ".");
        }
        if (!sample.terms().isEmpty()
                && sample.exposure().isEmpty()
                && found.fits().isEmpty()) {
            report.warn(
                    Warning.UNUSED,
                    Vocabulary.ADJUST + " was not used: with no exposure, no model was fitted. Name one, or give "
                            + Vocabulary.STRATA + " for a value in each stratum.");
        }
        if (sample.settings().diagnose() && found.fits().isEmpty()) {
            report.warn(
                    Warning.UNUSED,
                    Vocabulary.DIAGNOSE + " checks a fitted model, and none was fitted. Add "
                            + Vocabulary.ESTIMATOR.mention("logistic") + ".");
        }
        sample.settings().options().forEach((key, value) -> {
            boolean used = key.equals(Sample.PERSON_TIME_OPTION)
                    ? sample.atRisk().isPresent()
                    : key.equals(Sample.DAY_ZERO_OPTION)
                            ? sample.exit().isPresent()
                            : (Bootstrap.isWanted(sample.settings())
                                            && Bootstrap.OPTIONS.containsKey(key)
                                            && !found.estimates().isEmpty())
                                    || ran.stream().anyMatch(provider -> takes(provider, key, value));
            if (!used) {
                report.warn(Warning.UNUSED, "None of the methods that ran takes the option " + key + "=" + value + ".");
            }
        });
    }

    /** Names each column that a plugin asked for, and warns of any statement that no provider used. */
    private static void accountForPluginStatements(Sample sample, List<Installed> ran, Findings.Builder report) {
        for (Statement statement : sample.settings().stated().list()) {
            if (Vocabulary.all().contains(statement)) {
                continue;
            }
            if (!sample.design().scheme().requiredStatements().containsKey(statement)
                    && ran.stream()
                            .noneMatch(provider ->
                                    provider.description().statements().contains(statement))) {
                report.warn(Warning.UNUSED, "None of the methods that ran takes " + statement + ".");
            } else if (statement.role().isPresent()) {
                List<String> columns =
                        sample.role(statement).stream().map(Variable::name).toList();
                report.note("The " + statement.name().replace('-', ' ') + " is given by " + Words.list(columns) + ".");
            }
        }
    }

    private static boolean isCauseSpecific(Estimate estimate) {
        return estimate.measure().needs().stream()
                        .anyMatch(need -> need == Distribution.RATE || need == Distribution.RELATIVE_RATE)
                && !estimate.measure().equals(Measure.SUBDISTRIBUTION_HAZARD_RATIO);
    }

    private static boolean takes(Installed provider, String key, String value) {
        List<String> values = provider.description().options().get(key);
        return values != null && (values.isEmpty() || values.contains(value));
    }
}
