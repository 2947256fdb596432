package dev.fourfold.report.layout;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.StudyResults.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Which analyses of a study are sensitivity analyses of which, and how they differ. */
public final class Variations {
    private final StudyResults study;

    /** Looks at a study. */
    public Variations(StudyResults study) {
        this.study = study;
    }

    /** Returns the analysis that a part varies. One that adds a table, as subgroups do, stands by itself. */
    public Optional<Part> parent(Part part) {
        return part.like()
                .map(study::part)
                .filter(parent -> parent.result() instanceof Analysis && part.result() instanceof Analysis)
                .filter(parent -> answers(parent).containsAll(answers(part)));
    }

    private static List<String> answers(Part part) {
        return part.result().findings().tables().stream()
                .filter(table -> table.isAnswer() && table.place() == ResultTable.Place.DETAILS)
                .map(ResultTable::name)
                .toList();
    }

    private Part root(Part part) {
        return parent(part).map(this::root).orElse(part);
    }

    /** Returns the parts that vary no other. */
    public List<Part> principals() {
        return study.parts().stream().filter(part -> parent(part).isEmpty()).toList();
    }

    /** Returns the parts that vary one of the {@link #principals}, directly or through others. */
    public List<Part> of(Part principal) {
        return study.parts().stream()
                .filter(part -> parent(part).isPresent() && root(part).name().equals(principal.name()))
                .toList();
    }

    /** Returns how a part differs from its parent, as in {@code as "main", but restricted to age < 50}. */
    public String difference(Part part) {
        Part parent = parent(part).orElseThrow();
        Provenance before = parent.result().provenance();
        Provenance after = part.result().provenance();
        Labels labels = Labels.of(part.result().findings());
        List<String> changes = new ArrayList<>();
        if (!before.source().equals(after.source())) {
            changes.add("on the data in " + after.source());
        }
        String design = ((Analysis) part.result()).design().name();
        if (!design.equals(((Analysis) parent.result()).design().name())) {
            changes.add("under the design " + design);
        }
        Stream.concat(after.options().stream(), before.options().stream())
                .map(Provenance.Option::name)
                .filter(name -> !name.equals("design") && !name.equals("label"))
                .distinct()
                .filter(name -> !values(before, name).equals(values(after, name)))
                .forEach(name -> changes.add(change(name, values(before, name), values(after, name), labels)));
        return "as " + quoted(parent.name()) + (changes.isEmpty() ? "" : ", but " + Phrases.series(changes, "and"));
    }

    private static List<String> values(Provenance provenance, String name) {
        return provenance.options().stream()
                .filter(option -> option.name().equals(name))
                .map(option -> String.join(" ", option.arguments()))
                .toList();
    }

    private static String change(String name, List<String> before, List<String> after, Labels labels) {
        boolean onlyAdds = after.containsAll(before);
        String now = String.join(
                name.equals("where") ? " and " : ", ",
                after.stream()
                        .filter(value -> !onlyAdds || !before.contains(value))
                        .toList());
        return switch (name) {
            case "where" -> after.isEmpty() ? "with no restriction" : "restricted to " + now;
            case "adjust" ->
                after.isEmpty()
                        ? "with no adjustment by regression"
                        : "adjusted for " + labels.term(String.join(" + ", after));
            case "define" -> after.isEmpty() ? "with nothing defined" : "with " + now;
            case "outcome", "exposure" ->
                after.isEmpty() ? "with no " + name : "with " + labels.term(now) + " as the " + name;
            default ->
                after.isEmpty()
                        ? "without " + quoted(name)
                        : "with " + quoted(now.isEmpty() ? name : name + ": " + now);
        };
    }

    /** Returns a name in quotation marks. They are ASCII, as all of a terminal's own marks are. */
    public static String quoted(String name) {
        return '"' + name + '"';
    }
}
