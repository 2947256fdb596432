package dev.fourfold.report.html;

import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Variations;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.StudyResults.Part;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The methods of a whole study, with one list of references. What holds for several analyses is said once. */
public final class StudyMethods {
    private final List<String> paragraphs = new ArrayList<>();
    private final List<String> references = new ArrayList<>();
    private final Set<String> samplings = new HashSet<>();

    /** Writes a paragraph for each principal analysis, and one for its sensitivity analyses. */
    public StudyMethods(StudyResults study) {
        Variations variations = new Variations(study);
        List<String> levels = study.parts().stream()
                .filter(part -> part.result() instanceof Analysis)
                .map(part -> Methods.intervals((Analysis) part.result()))
                .distinct()
                .toList();
        for (Part principal : variations.principals()) {
            Result result = principal.result();
            List<String> sentences = sentences(principal, levels.size() > 1);
            String title = Labels.of(result.findings()).title(result.title());
            paragraphs.add(title + " (" + principal.name() + "). "
                    + String.join(" ", withoutRepeatedSampling(principal, sentences)));
            List<String> varied = new ArrayList<>();
            for (Part other : variations.of(principal)) {
                varied.add("The sensitivity analysis " + Variations.quoted(other.name()) + " was done "
                        + variations.difference(other) + ".");
                List<String> said = sentences(variations.parent(other).orElseThrow(), levels.size() > 1);
                sentences(other, levels.size() > 1).stream()
                        .filter(sentence -> !said.contains(sentence) && isNews(sentence))
                        .forEach(varied::add);
            }
            if (!varied.isEmpty()) {
                paragraphs.add(String.join(" ", varied));
            }
        }
        paragraphs.add((levels.size() == 1 ? levels.get(0) + " " : "") + Methods.software(study));
    }

    private List<String> sentences(Part part, boolean withLevel) {
        List<String> sentences = new ArrayList<>(new Methods(part.result(), references).sentences());
        if (withLevel && part.result() instanceof Analysis analysis) {
            sentences.add(Methods.intervals(analysis));
        }
        return sentences;
    }

    /** The difference from the parent has named the adjustment already. */
    private static boolean isNews(String sentence) {
        return !sentence.startsWith(Methods.ADJUSTED);
    }

    private List<String> withoutRepeatedSampling(Part part, List<String> sentences) {
        String sampling = part.result() instanceof Analysis analysis ? Methods.sampling(analysis.design()) : "";
        return samplings.add(sampling)
                ? sentences
                : sentences.stream()
                        .filter(sentence -> !sentence.equals(sampling))
                        .toList();
    }

    /** Returns the text. */
    public List<String> paragraphs() {
        return paragraphs;
    }

    /** Returns the publications that the text cites by number. */
    public List<String> references() {
        return references;
    }
}
