package dev.fourfold.report.layout;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.StringJoiner;

/** The lines under the title: who was analysed, what was compared, and what was adjusted for. */
public final class Preamble {
    /** These ratios compare no levels of the exposure. */
    private static final List<Measure> NOT_CONTRASTS =
            List.of(Measure.LR_POSITIVE, Measure.LR_NEGATIVE, Measure.STANDARDIZED_INCIDENCE_RATIO);

    private Preamble() {}

    static String of(Result result) {
        StringJoiner sentences = new StringJoiner(" ");
        if (result.flow().isPresent()) {
            sentences.add(whatWasUsed(result.flow().get()));
        }
        if (result instanceof Analysis analysis) {
            if (!whatIsCompared(analysis).isEmpty()) {
                sentences.add(whatIsCompared(analysis));
            }
            if (!analysis.question().adjustedFor().isEmpty()) {
                sentences.add("Adjusted for "
                        + Words.list(Labels.of(result.findings())
                                .terms(analysis.question().adjustedFor())) + ".");
            }
        }
        return sentences.toString();
    }

    /** The warnings say why rows were left out. */
    private static String whatWasUsed(SubjectFlow flow) {
        String used = flow.subjects().isPresent()
                ? Words.count(flow.subjects().getAsLong(), "subject")
                : Words.count(flow.rowsUsed(), "row");
        long leftOut = flow.rowsRead() - flow.rowsUsed();
        return leftOut == 0
                ? used + "."
                : used + "; left out " + Words.grouped(leftOut) + " of " + Words.count(flow.rowsRead(), "row") + ".";
    }

    /** Returns a sentence that names the reference level or the unit of the contrasts; or nothing, if there are none. */
    public static String whatIsCompared(Analysis analysis) {
        Analysis.Question question = analysis.question();
        Labels labels = Labels.of(analysis.findings());
        List<String> groups = labels.terms(question.groups());
        if (!hasContrasts(analysis)) {
            return "";
        }
        if (question.perUnit()) {
            return Contrasts.reference(analysis)
                    .map(reference -> "The reference is " + labels.term(reference) + ".")
                    .orElseGet(() -> "Contrasts are per " + Contrasts.amount(analysis) + " of "
                            + Words.list(labels.terms(question.exposures())) + ".");
        }
        if (groups.size() == 2) {
            return "Contrasts compare " + groups.get(1) + " with " + groups.get(0) + ".";
        }
        return groups.isEmpty() ? "" : "The reference is " + groups.get(0) + ".";
    }

    private static boolean hasContrasts(Analysis analysis) {
        for (Estimate estimate : analysis.estimates()) {
            if (!Double.isNaN(estimate.measure().scale().noEffect()) && !NOT_CONTRASTS.contains(estimate.measure())) {
                return true;
            }
        }
        return false;
    }
}
