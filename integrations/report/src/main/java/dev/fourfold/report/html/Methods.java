package dev.fourfold.report.html;

import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Source;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Phrases;
import dev.fourfold.report.layout.Preamble;
import dev.fourfold.report.layout.Rounding;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.TestResult;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A methods paragraph for a paper, from the design and from what each estimator says of itself. */
final class Methods {
    static final String ADJUSTED = "We adjusted for ";

    private final Result result;
    private final List<String> references;
    private final List<String> text = new ArrayList<>();

    /** Describes a result, and adds to a list the publications that it cites by number. */
    Methods(Result result, List<String> references) {
        this.result = result;
        this.references = references;
        if (result instanceof Analysis analysis) {
            describeStudy(analysis);
        } else if (Finding.isPlan(result)) {
            text.addAll(result.findings().notes());
        }
        text.addAll(TableMethods.of(result));
        describeEstimators();
        describeTests();
    }

    /** Returns the sentences that are this result's own. */
    List<String> sentences() {
        return text;
    }

    String paragraph() {
        String level = result instanceof Analysis analysis
                        && !new Outline(result).estimates().isEmpty()
                ? intervals(analysis) + " "
                : "";
        return (String.join(" ", text) + " " + level + software(result)).strip();
    }

    static String intervals(Analysis analysis) {
        return "We report two-sided " + Rounding.percent(analysis.question().level()) + " confidence intervals.";
    }

    static String software(Result result) {
        return "Calculations used Fourfold " + result.provenance().version() + ".";
    }

    /** Returns "cohort study of 1,314 subjects" or the like. */
    static String study(Analysis analysis) {
        OptionalLong subjects = analysis.flow().map(SubjectFlow::subjects).orElse(OptionalLong.empty());
        return analysis.design() + (subjects.isPresent() ? " of " + Words.count(subjects.getAsLong(), "subject") : "");
    }

    /** Returns sentences on how subjects were sampled, and on what was known or assumed of their source. */
    static String sampling(Design design) {
        StringJoiner sentences = new StringJoiner(" ").add(whatWasFixed(design));
        if (!design.samplingStrata().isEmpty()) {
            sentences.add("Subjects were sampled within strata of " + Words.list(design.samplingStrata()) + ".");
        }
        design.setColumn()
                .ifPresent(sets -> sentences.add("Subjects were matched in sets, identified by " + sets + "."));
        design.source().filter(source -> design.isLifted()).ifPresent(source -> sentences.add(known(source)));
        if (design.approximates(Measure.RISK_RATIO)) {
            sentences.add("The outcome was assumed to be rare, so that the odds ratio approximates the risk ratio.");
        }
        if (design.readsOddsRatioAs(Measure.RATE_RATIO)
                && design.scheme().notes().isEmpty()) {
            sentences.add("Controls were drawn from those at risk, so the odds ratio estimates the rate ratio.");
        }
        return sentences.toString();
    }

    private static String whatWasFixed(Design design) {
        return switch (design.sampling()) {
            case TOTAL -> "The numbers exposed and the numbers of cases were not fixed by the sampling.";
            case EXPOSURE ->
                design.isRandomized()
                        ? "Exposure was assigned at random."
                        : "The sizes of the exposure groups were fixed by the sampling.";
            case OUTCOME -> "The numbers of cases and non-cases were taken as fixed by the sampling.";
            case CASES -> "The sample holds cases alone, and each was compared with their own time.";
            case SUBCOHORT -> "The sample holds every case of the cohort, and a random subcohort.";
        };
    }

    private static String known(Source source) {
        List<String> values = source.values().stream()
                .map(value -> value instanceof Known.Value ? value.toString() : "the column " + value)
                .toList();
        String what = source instanceof Source.Prevalence
                ? "The frequency of the outcome in the source population was"
                : "The sampling fractions of cases and controls were";
        return what + " taken as known (" + Phrases.series(values, "and") + ").";
    }

    private void describeStudy(Analysis analysis) {
        Analysis.Question question = analysis.question();
        text.add("We analysed the data as " + (study(analysis).matches("[aeiou].*") ? "an " : "a ") + study(analysis)
                + ".");
        text.add(sampling(analysis.design()));
        analysis.flow().stream()
                .flatMap(flow -> flow.exclusions().stream())
                .map(Methods::leftOut)
                .forEach(text::add);
        if (!Preamble.whatIsCompared(analysis).isEmpty()) {
            text.add(Preamble.whatIsCompared(analysis));
        }
        if (!question.adjustedFor().isEmpty()) {
            text.add(
                    ADJUSTED + Phrases.series(Labels.of(result.findings()).terms(question.adjustedFor()), "and") + ".");
        }
    }

    static String leftOut(SubjectFlow.Exclusion left) {
        return "We left out " + Words.count(left.rows(), "row") + ": " + left.cause() + ".";
    }

    private void describeEstimators() {
        Map<String, Set<String>> measuresOf = new LinkedHashMap<>();
        for (Provenance.Method method : result.provenance().methods()) {
            for (Measure measure : method.measures()) {
                measuresOf
                        .computeIfAbsent(cited(method), key -> new LinkedHashSet<>())
                        .add(measure.label());
            }
        }
        measuresOf.forEach((method, measures) -> text.add("The " + Phrases.series(measures, "and")
                + (measures.size() == 1 ? " was" : " were") + " estimated by " + method + "."));
    }

    private void describeTests() {
        List<String> tests = result.provenance().methods().stream()
                .filter(method -> method.measures().isEmpty())
                .map(this::cited)
                .distinct()
                .toList();
        if (!tests.isEmpty()) {
            text.add("We " + (result.findings().estimates().isEmpty() ? "" : "also ") + "used "
                    + Phrases.series(tests, "and") + ".");
        }
        result.findings().tests().stream()
                .filter(test -> !test.estimator().isEmpty())
                .collect(Collectors.groupingBy(
                        TestResult::estimator,
                        LinkedHashMap::new,
                        Collectors.mapping(TestResult::test, Collectors.toCollection(LinkedHashSet::new))))
                .forEach((model, names) -> text.add("The " + model + " model was examined with the "
                        + Phrases.series(names, "and") + (names.size() == 1 ? " test." : " tests.")));
    }

    private String cited(Provenance.Method method) {
        String summary = method.summary().isEmpty() ? method.name() : method.summary();
        if (method.reference().isEmpty()) {
            return summary;
        }
        if (!references.contains(method.reference())) {
            references.add(method.reference());
        }
        return summary + " [" + (references.indexOf(method.reference()) + 1) + "]";
    }
}
