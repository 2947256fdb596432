package dev.fourfold.report.layout;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.StudyResults.Part;
import dev.fourfold.statement.Spelling;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study's tables, numbered as in a paper. The answers of each principal analysis come first. Counts, tests, models and
 * the whole of each sensitivity analysis are supplementary.
 */
public final class PaperTables {
    /** A longer table is a listing, which belongs to the workbook's data and the JSON. */
    private static final int MOST_ROWS = 1000;

    /**
     * A table that can be read by itself.
     *
     * @param number "Table 2" or "Table S1"
     * @param analysis the name of the analysis that gave it
     * @param caption what it shows
     * @param grid its cells
     * @param notes the sentences under it, its grid's footnotes among them
     */
    public record Table(String number, String analysis, String caption, Grid grid, List<String> notes) {}

    private static final Map<String, String> ABBREVIATIONS = new TreeMap<>(Map.of(
            "CI", "confidence interval",
            "SD", "standard deviation",
            "SE", "standard error",
            "SMD", "standardized mean difference",
            "RERI", "relative excess risk due to interaction",
            "df", "degrees of freedom"));

    private final List<Table> main = new ArrayList<>();
    private final List<Table> supplementary = new ArrayList<>();

    /** Numbers the tables of a study. */
    public PaperTables(StudyResults study) {
        Variations variations = new Variations(study);
        for (Part principal : variations.principals()) {
            add(principal, true);
            ComparisonGrid.of(principal, variations)
                    .ifPresent(grid -> add(true, principal, ComparisonGrid.title(principal), grid, List.of()));
            variations.of(principal).forEach(part -> add(part, false));
        }
    }

    /** Returns the tables of the paper itself. */
    public List<Table> main() {
        return main;
    }

    /** Returns the tables of its supplement. */
    public List<Table> supplementary() {
        return supplementary;
    }

    /** Returns what the authors should read and their readers need not: warnings, and notes on what to type. */
    public static List<String> advice(StudyResults study) {
        List<String> advice = new ArrayList<>();
        study.findings().warnings().forEach(warning -> advice.add(warning.message()));
        for (Part part : study.parts()) {
            part.result().findings().notes().stream()
                    .filter(PaperTables::isAdvice)
                    .forEach(note -> advice.add(part.name() + ": " + note));
        }
        return advice;
    }

    /** Returns whether a note tells the analyst what to type, and so is not for a paper's readers. */
    private static boolean isAdvice(String note) {
        return !Spelling.KEYS.respell(note).equals(note)
                || Vocabulary.all().stream()
                        .map(Statement::name)
                        .anyMatch(name -> note.contains("'" + name + "'")
                                || note.contains("'" + name + ":")
                                || note.contains("--" + name));
    }

    private void add(Part part, boolean isPrincipal) {
        Result result = part.result();
        Outline outline = new Outline(result, MOST_ROWS);
        Set<String> answering = result.findings().tables().stream()
                .filter(table -> table.isAnswer() || !(result instanceof Analysis))
                .map(table ->
                        LabelledTables.of(table, Labels.of(result.findings())).title())
                .collect(Collectors.toSet());
        List<String> notes = result.findings().notes().stream()
                .filter(note -> !isAdvice(note))
                .toList();
        List<String> preamble =
                Stream.of(Preamble.of(result)).filter(text -> !text.isEmpty()).toList();
        List<String> first = new ArrayList<>();
        BiConsumer<Caption, Grid> answer = (caption, grid) -> {
            List<String> under = new ArrayList<>(preamble);
            under.addAll(
                    first.isEmpty() || notes.isEmpty() ? notes : List.of("See also the note to " + first.get(0) + "."));
            add(isPrincipal, part, caption.text(), grid, under).ifPresent(first::add);
        };
        each(outline.estimates(), part, answer);
        each(outline.tables(Place.DETAILS), part, (caption, grid) -> {
            if (answering.contains(caption.heading())) {
                answer.accept(caption, grid);
            } else {
                add(
                        false,
                        part,
                        caption.text(),
                        grid,
                        Stream.concat(preamble.stream(), notes.stream()).toList());
            }
        });
        for (List<Block> blocks : List.of(outline.tables(Place.COUNTS), outline.tests(), outline.models())) {
            each(blocks, part, (caption, grid) -> add(false, part, caption.text(), grid, List.of()));
        }
    }

    /** A table's own heading, and the part that it belongs to. */
    private record Caption(String heading, Part part) {
        String text() {
            String title =
                    Labels.of(part.result().findings()).title(part.result().title());
            // Such headings add nothing to the title.
            boolean isBare = heading.isEmpty()
                    || heading.equals("Estimates")
                    || heading.startsWith(title.split(" ", 2)[0] + " ");
            return title + (isBare ? "" : ". " + Words.capitalized(heading)) + " (" + part.name() + ")";
        }
    }

    private static void each(List<Block> blocks, Part part, BiConsumer<Caption, Grid> action) {
        String heading = "";
        for (Block block : blocks) {
            if (block instanceof Grid grid) {
                action.accept(new Caption(heading, part), grid);
            }
            heading = block instanceof Block.Heading named ? named.text() : "";
        }
    }

    /** Returns the table's number, or nothing if it only repeats one of the analysis that its own is like. */
    private Optional<String> add(boolean isMain, Part part, String caption, Grid grid, List<String> notes) {
        List<Table> tables = isMain ? main : supplementary;
        if (tables.stream()
                .anyMatch(table -> table.grid().equals(grid) && part.like().equals(Optional.of(table.analysis())))) {
            return Optional.empty();
        }
        List<String> all = new ArrayList<>(abbreviations(grid).stream().toList());
        all.addAll(notes);
        all.addAll(grid.footnotes());
        String number = "Table " + (isMain ? "" : "S") + (tables.size() + 1);
        tables.add(new Table(number, part.name(), caption, grid, all));
        return Optional.of(number);
    }

    private static Optional<String> abbreviations(Grid grid) {
        Set<String> words = Stream.concat(
                        grid.columns().stream().map(Grid.Column::heading),
                        grid.rows().stream().flatMap(List::stream))
                .flatMap(text -> Arrays.stream(text.split("\\W+")))
                .collect(Collectors.toSet());
        String used = ABBREVIATIONS.entrySet().stream()
                .filter(entry -> words.contains(entry.getKey()))
                .map(entry -> entry.getKey() + ", " + entry.getValue())
                .collect(Collectors.joining("; "));
        return used.isEmpty() ? Optional.empty() : Optional.of(used + ".");
    }
}
