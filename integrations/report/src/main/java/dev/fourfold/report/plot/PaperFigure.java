package dev.fourfold.report.plot;

import dev.fourfold.report.layout.Variations;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A figure of a study, as a file of its own.
 *
 * @param number its place among the study's figures, from 1
 * @param analysis the name of the analysis that gave it
 * @param figure the plot
 */
public record PaperFigure(int number, String analysis, Figure figure) {
    /** How each file starts, by which one from an earlier run is known. */
    public static final String HEADER = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- Drawn by Fourfold. -->\n";

    /** What the name of each file matches. */
    public static final String NAMES = "\\d{2,}-[a-z0-9-]*\\.svg";

    private static final int LONGEST_NAME = 60;

    /** Returns every figure of a study: those of the principal analyses, and then those of the sensitivity analyses. */
    public static List<PaperFigure> of(StudyResults study) {
        Variations variations = new Variations(study);
        List<StudyResults.Part> parts = new ArrayList<>(variations.principals());
        variations.principals().forEach(principal -> parts.addAll(variations.of(principal)));
        List<PaperFigure> figures = new ArrayList<>();
        Set<Figure> seen = new HashSet<>();
        for (StudyResults.Part part : parts) {
            Result result = part.result();
            List<Figure> flow = result
                    .flow()
                    .filter(rows -> !rows.exclusions().isEmpty())
                    .map(rows -> Plots.ofFlow(result, rows))
                    .stream()
                    .toList();
            Stream.of(
                            flow,
                            Plots.ofCounts(result),
                            Plots.forests(result),
                            Plots.ofCurves(result),
                            Plots.ofInfluence(result))
                    .flatMap(List::stream)
                    .filter(seen::add)
                    .forEachOrdered(figure -> figures.add(new PaperFigure(figures.size() + 1, part.name(), figure)));
        }
        return figures;
    }

    /** Returns a name that is safe on every system, whatever the analysis is called. */
    public String fileName() {
        String words =
                (analysis + " " + figure.title()).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String stem = words.substring(0, Math.min(words.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
        return (number < 10 ? "0" : "") + number + "-" + stem + ".svg";
    }

    /** Returns the file's text. Outside a page, SVG must name its namespace. */
    public String document() {
        return HEADER + "<svg xmlns=\"http://www.w3.org/2000/svg\""
                + figure.svg().substring("<svg".length()) + "\n";
    }

    /** Returns the words that go with it in a paper. */
    public String legend() {
        return "Figure " + number + ". " + figure.title() + " (" + analysis + "). " + figure.caption() + " ["
                + fileName() + "]";
    }
}
