package dev.fourfold.result;

import com.google.common.base.Suppliers;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Spelling;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The result of analysing a study: what was estimated, by which method and why, and what was refused. Immutable. */
public final class Analysis implements Result {
    /**
     * What was analysed.
     *
     * @param design how subjects were sampled
     * @param outcome the outcome's column
     * @param exposures the column of the exposure or test, or those of the markers; none for a study of one group
     * @param adjustedFor the strata and the terms of the adjustment
     * @param level the confidence level
     * @param groups the exposure's levels, such as {@code smoker=no}, the reference first; none if it has no levels
     * @param perUnit whether the exposure is continuous, so that a contrast is for one unit more of it
     */
    public record Question(
            Design design,
            String outcome,
            List<String> exposures,
            List<String> adjustedFor,
            double level,
            List<String> groups,
            boolean perUnit) {
        /** Creates a question. */
        public Question {
            exposures = List.copyOf(exposures);
            adjustedFor = List.copyOf(adjustedFor);
            groups = List.copyOf(groups);
        }
    }

    private record Parts(
            Question question,
            SubjectFlow flow,
            Findings findings,
            List<Refusal> refused,
            List<Decision> selection,
            Provenance provenance) {}

    private final List<Estimate> estimates;
    private final Supplier<Parts> parts;

    /** Assembles an analysis. Programs get one from {@code Fourfold.analyze}. */
    public Analysis(
            Question question,
            SubjectFlow flow,
            Findings findings,
            List<Refusal> refused,
            List<Decision> selection,
            Provenance provenance) {
        Parts all = new Parts(question, flow, findings, List.copyOf(refused), List.copyOf(selection), provenance);
        this.estimates = findings.estimates();
        this.parts = () -> all;
    }

    private Analysis(List<Estimate> estimates, Supplier<Parts> parts) {
        this.estimates = estimates;
        this.parts = parts;
    }

    /**
     * Returns an analysis whose estimates are known, and whose other parts are worked out when one is first asked for.
     * Programs get one from {@code Fourfold.analyze}.
     *
     * @param whole gives the whole analysis, with the same estimates; once it has, it is not called again
     * @since 0.2.0
     */
    public static Analysis deferred(List<Estimate> estimates, Supplier<Analysis> whole) {
        return new Analysis(
                List.copyOf(estimates),
                Suppliers.memoize(() -> whole.get().parts.get()));
    }

    /**
     * Returns the one estimate of a measure.
     *
     * @throws NotEstimableException if the measure is not reported, with the reason and the remedy
     * @throws InputException if there are several, for several terms, times or estimators
     */
    public Estimate estimate(Measure measure) {
        return only(measure, estimates(measure), "", estimate -> true);
    }

    /** Returns the one estimate of a measure for a term, such as {@code alcohol=4}. Throws as the other form does. */
    public Estimate estimate(Measure measure, String term) {
        return only(
                measure,
                estimates(measure),
                " for " + Words.quote(term),
                e -> Names.key(e.term()).equals(Names.key(term)));
    }

    private Estimate only(Measure measure, List<Estimate> all, String which, Predicate<Estimate> wanted) {
        if (all.isEmpty()) {
            throw whyNot(measure).toException();
        }
        List<Estimate> matches = all.stream().filter(wanted).toList();
        if (matches.size() == 1) {
            return matches.get(0);
        }
        List<String> choices = all.stream()
                .map(estimate -> estimate.term() + " by " + estimate.estimator())
                .distinct()
                .toList();
        throw new InputException(
                Reason.BAD_USAGE,
                "There are " + matches.size() + " estimates of the " + measure.label() + which + ".",
                "Name a term, or choose from estimates(measure), which has " + Words.list(choices) + ".");
    }

    private Refusal whyNot(Measure measure) {
        return refused().stream()
                .filter(refusal -> refusal.measure().equals(measure))
                .findFirst()
                .or(() -> design().refusal(measure))
                .orElseGet(() -> new Refusal(
                        measure,
                        Reason.NO_VALID_ESTIMATOR,
                        "The " + measure.label() + " was not among the measures of this analysis.",
                        "Name it in the study's measures, to get it or the reason why not."));
    }

    /** Returns every estimate. */
    public List<Estimate> estimates() {
        return estimates;
    }

    /** Returns every estimate of a measure, which may be none. */
    public List<Estimate> estimates(Measure measure) {
        return estimates().stream().filter(e -> e.measure().equals(measure)).toList();
    }

    /** Returns every test. */
    public List<TestResult> tests() {
        return findings().tests();
    }

    /** Returns the first result of the test with a name such as {@code cmh}, or throws if it did not run. */
    public TestResult test(String name) {
        return find("test", name, tests(), TestResult::test);
    }

    /** Returns the model that the estimator with this name fitted, or throws if there is none. */
    public Fit fit(String estimator) {
        return find("fitted model", estimator, findings().fits(), Fit::estimator);
    }

    /** Returns the first table with a name such as {@code strata}, or throws if there is none. */
    public ResultTable table(String name) {
        return find("table", name, findings().tables(), ResultTable::name);
    }

    private static <T> T find(String kind, String name, List<T> items, Function<T, String> nameOf) {
        List<String> names = items.stream().map(nameOf).toList();
        if (!names.contains(name)) {
            throw new InputException(
                    Reason.UNKNOWN_NAME,
                    "This analysis has no " + kind + " " + Words.quote(name) + ".",
                    "It has " + (names.isEmpty() ? "none" : Words.list(new LinkedHashSet<>(names))) + ".");
        }
        return items.get(names.indexOf(name));
    }

    /** Returns the warnings. */
    public List<Warning> warnings() {
        return findings().warnings();
    }

    /** Returns the measures that are usual for such data but are not reported, each with its reason. */
    public List<Refusal> refused() {
        return parts.get().refused();
    }

    /** Returns why each estimator was chosen or passed over. */
    public List<Decision> selection() {
        return parts.get().selection();
    }

    /** Returns why the estimator of one of this analysis's estimates was chosen. */
    public String why(Estimate estimate) {
        return selection().stream()
                .filter(decision -> decision.measure().equals(estimate.measure())
                        && decision.estimator().equals(estimate.estimator()))
                .map(Decision::reason)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The estimate is from another analysis"));
    }

    /** Returns what was analysed. */
    public Question question() {
        return parts.get().question();
    }

    /** Returns how subjects were sampled. */
    public Design design() {
        return question().design();
    }

    @Override
    public String title() {
        String design = design().toString();
        String by = question().exposures().isEmpty()
                ? ""
                : " by " + Words.list(question().exposures());
        return Words.capitalized(design) + ": " + question().outcome() + by;
    }

    @Override
    public Findings findings() {
        return parts.get().findings();
    }

    @Override
    public Provenance provenance() {
        return parts.get().provenance();
    }

    @Override
    public Optional<SubjectFlow> flow() {
        return Optional.of(parts.get().flow());
    }

    @Override
    public Analysis spelled(Spelling spelling) {
        return new Analysis(
                question(),
                parts.get().flow(),
                findings().spelled(spelling),
                refused().stream()
                        .map(r -> new Refusal(
                                r.measure(), r.reason(), spelling.respell(r.problem()), spelling.respell(r.remedy())))
                        .toList(),
                selection().stream()
                        .map(d -> new Decision(d.measure(), d.estimator(), d.status(), spelling.respell(d.reason())))
                        .toList(),
                provenance());
    }

    /** Returns the title and one line for each estimate. */
    @Override
    public String toString() {
        return title() + estimates().stream().map(e -> "\n  " + e).collect(Collectors.joining());
    }
}
