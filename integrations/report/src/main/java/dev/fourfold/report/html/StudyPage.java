package dev.fourfold.report.html;

import static dev.fourfold.report.layout.Markup.escape;

import dev.fourfold.report.layout.ComparisonGrid;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Variations;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.StudyResults.Part;
import dev.fourfold.text.Words;
import java.util.List;

/** A whole study on one page. Sensitivity analyses stand in one table after their parent, and in full at the end. */
final class StudyPage {
    private final StudyResults study;
    private final Variations variations;
    private final Html html;

    private StudyPage(StudyResults study) {
        this.study = study;
        this.variations = new Variations(study);
        this.html = new Html(study.title());
    }

    static String of(StudyResults study, List<String> command) {
        StudyPage page = new StudyPage(study);
        List<Part> principals = page.variations.principals();
        page.contents(principals);
        StudyMethods methods = new StudyMethods(study);
        page.html.methods(methods.paragraphs(), methods.references());
        for (Part principal : principals) {
            page.part(principal);
            page.comparison(principal);
        }
        principals.forEach(principal -> page.variations.of(principal).forEach(page::part));
        List<Provenance> inputs =
                study.parts().stream().map(part -> part.result().provenance()).toList();
        return page.html.finish(study.provenance(), inputs, command);
    }

    private void contents(List<Part> principals) {
        html.append("<nav>\n<ul>\n");
        for (Part principal : principals) {
            String finding = Finding.of(principal.result());
            entry(principal, finding.isEmpty() ? title(principal) + "." : finding);
            List<Part> others = variations.of(principal);
            if (!others.isEmpty()) {
                html.append("<ul>\n");
                for (Part other : others) {
                    entry(other, Words.capitalized(variations.difference(other)) + ".");
                    html.append("</li>\n");
                }
                html.append("</ul>\n");
            }
            html.append("</li>\n");
        }
        html.append("</ul>\n</nav>\n");
    }

    private void entry(Part part, String words) {
        int warnings = part.result().findings().warnings().size();
        html.append("<li><a href=\"#" + id(part) + "\"><b>" + escape(part.name()) + "</b></a>: " + escape(words));
        if (warnings > 0) {
            html.append(
                    " See the <a href=\"#" + id(part) + "-warnings\">" + Words.count(warnings, "warning") + "</a>.");
        }
    }

    /** A name may be any text, so a part is known by its place. */
    private String id(Part part) {
        return "analysis-"
                + (1 + study.parts().stream().map(Part::name).toList().indexOf(part.name()));
    }

    private static String title(Part part) {
        return Labels.of(part.result().findings()).title(part.result().title());
    }

    private void part(Part part) {
        html.open(id(part), "h2", part.name() + ". " + title(part));
        variations
                .parent(part)
                .ifPresent(parent -> html.element("p", "A sensitivity analysis: " + variations.difference(part) + "."));
        new Page(part.result(), html, id(part) + "-", 3).sections();
        html.close();
    }

    private void comparison(Part principal) {
        ComparisonGrid.of(principal, variations).ifPresent(grid -> {
            html.open(id(principal) + "-sensitivity", "h2", ComparisonGrid.title(principal));
            html.blocks(List.of(grid), "h3");
            html.close();
        });
    }
}
