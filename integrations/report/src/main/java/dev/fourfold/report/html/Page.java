package dev.fourfold.report.html;

import static dev.fourfold.report.layout.Markup.escape;

import dev.fourfold.design.Design;
import dev.fourfold.report.layout.Block;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.plot.Figure;
import dev.fourfold.report.plot.Plots;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;

/** The report of a result, as a page or as a part of a study's page. */
public final class Page {
    private static final int MOST_ROWS = 250;

    private final Result result;
    private final Outline outline;
    private final Html html;
    private final String prefix;
    private final String major;
    private final String minor;

    /** Prepares to write sections whose ids have a prefix, and whose headings are of a level. */
    Page(Result result, Html html, String prefix, int level) {
        this.result = result;
        this.outline = new Outline(result, MOST_ROWS);
        this.html = html;
        this.prefix = prefix;
        this.major = "h" + level;
        this.minor = "h" + (level + 1);
    }

    /** Returns the page, which gives these arguments as the command that reproduces it. */
    public static String of(Result result, List<String> command) {
        if (result instanceof StudyResults study) {
            return StudyPage.of(study, command);
        }
        Html html = new Html(Labels.of(result.findings()).title(result.title()));
        new Page(result, html, "", 2).sections();
        if (result.provenance().options().stream()
                .noneMatch(option -> option.name().equals("dry-run"))) {
            List<String> references = new ArrayList<>();
            html.methods(List.of(new Methods(result, references).paragraph()), references);
        }
        return html.finish(result.provenance(), List.of(result.provenance()), command);
    }

    void sections() {
        finding();
        design();
        counts();
        results();
        section("refused", outline.refusals());
        section("warnings", outline.warnings());
    }

    private void finding() {
        String finding = Finding.of(result);
        if (!finding.isEmpty()) {
            int warnings = result.findings().warnings().size();
            html.append("<p id=\"" + prefix + "finding\">").append(escape(finding));
            if (warnings > 0) {
                html.append(" Read this with the <a href=\"#" + prefix + "warnings\">"
                        + Words.count(warnings, "warning") + "</a> below.");
            }
            html.append("</p>\n");
        }
    }

    private void design() {
        result.flow().ifPresent(flow -> {
            open("design", result instanceof Analysis ? "Design and subjects" : "Subjects");
            if (result instanceof Analysis analysis) {
                Design design = analysis.design();
                html.element("p", Words.capitalized(design.toString()) + ". " + Methods.sampling(design));
            }
            flow(flow);
            html.close();
        });
    }

    private void flow(SubjectFlow flow) {
        if (!flow.exclusions().isEmpty()) {
            html.figures(List.of(Plots.ofFlow(result, flow)), "figures");
            return;
        }
        boolean isTypedIn =
                result.provenance().source().isEmpty() && flow.subjects().isPresent();
        String subjects = Words.count(flow.subjects().orElse(0), "subject");
        html.append("<ol class=\"flow\">\n");
        step("Read", isTypedIn ? "counts of " + subjects : Words.count(flow.rowsRead(), "row"));
        step("Left out", "none");
        String rows = Words.count(flow.rowsUsed(), "row");
        step("Used", isTypedIn ? subjects : flow.subjects().isPresent() ? rows + ", for " + subjects : rows);
        html.append("</ol>\n");
    }

    private void step(String name, String text) {
        html.append("<li><b>" + name + "</b> " + escape(text) + "</li>\n");
    }

    private void counts() {
        List<Block> tables = outline.tables(ResultTable.Place.COUNTS);
        List<Figure> figures = Plots.ofCounts(result);
        if (!tables.isEmpty() || !figures.isEmpty()) {
            open("counts", "Counts");
            html.blocks(tables, minor);
            html.figures(figures, "figures");
            html.close();
        }
    }

    private void results() {
        open("results", "Results");
        html.blocks(outline.estimates(), minor);
        html.blocks(outline.tests(), minor);
        html.figures(Plots.forests(result), "figures large");
        html.figures(Plots.ofCurves(result), "figures");
        html.blocks(outline.tables(ResultTable.Place.DETAILS), minor);
        html.blocks(outline.models(), minor);
        html.figures(Plots.ofInfluence(result), "figures");
        if (!Finding.isPlan(result)) {
            html.blocks(outline.notes(), minor);
        }
        html.close();
    }

    private void section(String id, List<Block> blocks) {
        if (!blocks.isEmpty()) {
            html.append("<section id=\"" + prefix + id + "\">\n");
            html.blocks(blocks, major);
            html.close();
        }
    }

    private void open(String id, String heading) {
        html.open(prefix + id, major, heading);
    }
}
