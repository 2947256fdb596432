package dev.fourfold.report.layout;

import dev.fourfold.result.StudyResults;
import dev.fourfold.result.StudyResults.Part;
import java.util.ArrayList;
import java.util.List;

/** A whole study as one document: each result under its name, and then the sensitivity analyses side by side. */
final class StudyOutline {
    private StudyOutline() {}

    static List<Block> of(StudyResults study, boolean explain) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Title(study.title()));
        blocks.add(new Block.Paragraph("Analyses: "
                + Phrases.series(study.parts().stream().map(Part::name).toList(), "and") + "."));
        for (Part part : study.parts()) {
            for (Block block : new Outline(part.result()).all(explain)) {
                blocks.add(
                        block instanceof Block.Title title
                                ? new Block.Title(part.name() + ". " + title.text())
                                : block);
            }
        }
        Variations variations = new Variations(study);
        for (Part principal : variations.principals()) {
            ComparisonGrid.of(principal, variations).ifPresent(grid -> {
                blocks.add(new Block.Title(ComparisonGrid.title(principal)));
                blocks.add(grid);
            });
        }
        return blocks;
    }
}
