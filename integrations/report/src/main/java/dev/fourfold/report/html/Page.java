package dev.fourfold.report.html;

import static dev.fourfold.report.layout.Markup.escape;
import static java.util.Objects.requireNonNull;

import dev.fourfold.design.Design;
import dev.fourfold.report.layout.Block;
import dev.fourfold.report.layout.Grid;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Phrases;
import dev.fourfold.report.plot.Figure;
import dev.fourfold.report.plot.Plots;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;

/** The report as one page that needs nothing else. Its policy forbids scripts and fetches, should a label ever slip. */
public final class Page {
    private static final int MOST_ROWS = 250;

    private final Result result;
    private final Outline outline;
    private final StringBuilder html = new StringBuilder();

    private Page(Result result) {
        this.result = result;
        this.outline = new Outline(result, MOST_ROWS);
    }

    /** Returns the page, which gives these arguments as the command that reproduces it. */
    public static String of(Result result, List<String> command) {
        Page page = new Page(result);
        page.head();
        page.finding();
        page.design();
        page.counts();
        page.results();
        page.section("refused", page.outline.refusals());
        page.section("warnings", page.outline.warnings());
        page.methods();
        page.provenance(command);
        return page.html.append("</main>\n</body>\n</html>\n").toString();
    }

    private void head() {
        html.append("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        String title = Labels.of(result.findings()).title(result.title());
        element("title", title);
        html.append("<style>\n").append(styleSheet()).append("</style>\n</head>\n<body>\n<main>\n");
        element("h1", title);
    }

    private static String styleSheet() {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void finding() {
        String finding = Finding.of(result);
        if (!finding.isEmpty()) {
            int warnings = result.findings().warnings().size();
            html.append("<p id=\"finding\">").append(escape(finding));
            if (warnings > 0) {
                html.append(" Read this with the <a href=\"#warnings\">" + Words.count(warnings, "warning")
                        + "</a> below.");
            }
            html.append("</p>\n");
        }
    }

    private void design() {
        result.flow().ifPresent(flow -> {
            open("design", result instanceof Analysis ? "Design and subjects" : "Subjects");
            if (result instanceof Analysis analysis) {
                Design design = analysis.design();
                element("p", Phrases.capitalized(design.toString()) + ". " + Methods.sampling(design));
            }
            flow(flow);
            close();
        });
    }

    private void flow(SubjectFlow flow) {
        if (!flow.exclusions().isEmpty()) {
            figures(List.of(Plots.ofFlow(result, flow)), "figures");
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
            blocks(tables, "h3");
            figures(figures, "figures");
            close();
        }
    }

    private void results() {
        open("results", "Results");
        blocks(outline.estimates(), "h3");
        blocks(outline.tests(), "h3");
        figures(Plots.forests(result), "figures large");
        figures(Plots.ofCurves(result), "figures");
        blocks(outline.tables(ResultTable.Place.DETAILS), "h3");
        blocks(outline.models(), "h3");
        figures(Plots.ofInfluence(result), "figures");
        if (!Finding.isPlan(result)) {
            blocks(outline.notes(), "h3");
        }
        close();
    }

    private void methods() {
        if (result.provenance().options().stream()
                .anyMatch(option -> option.name().equals("dry-run"))) {
            return;
        }
        Methods methods = new Methods(result);
        open("methods", "Methods");
        element("p", methods.paragraph());
        if (!methods.references().isEmpty()) {
            html.append("<ol class=\"references\">\n");
            methods.references().forEach(reference -> element("li", reference));
            html.append("</ol>\n");
        }
        close();
    }

    private void provenance(List<String> command) {
        Provenance provenance = result.provenance();
        open("provenance", "Provenance");
        html.append("<dl>\n");
        fact("Fourfold", provenance.version());
        fact("Input", provenance.source());
        fact("Digest", provenance.digest());
        provenance.methods().stream()
                .collect(Collectors.groupingBy(
                        method -> (method.jar() + " " + method.version()).strip(),
                        LinkedHashMap::new,
                        Collectors.mapping(Provenance.Method::name, Collectors.toCollection(LinkedHashSet::new))))
                .forEach((jar, names) ->
                        fact("Methods", String.join(", ", names) + (jar.isEmpty() ? "" : ", from " + jar)));
        html.append("</dl>\n");
        element("p", "This command reproduces the result:");
        html.append("<pre><code>" + escape(ShellCommand.line(command)) + "</code></pre>\n");
        close();
    }

    private void fact(String name, String value) {
        if (!value.isEmpty()) {
            element("dt", name);
            element("dd", value);
        }
    }

    private void section(String id, List<Block> blocks) {
        if (!blocks.isEmpty()) {
            html.append("<section id=\"" + id + "\">\n");
            blocks(blocks, "h2");
            close();
        }
    }

    private void blocks(List<Block> blocks, String headingTag) {
        for (Block block : blocks) {
            if (block instanceof Block.Heading heading) {
                element(headingTag, heading.text());
            } else if (block instanceof Block.Bullets bullets) {
                html.append("<ul>\n");
                bullets.items().forEach(item -> element("li", item));
                html.append("</ul>\n");
            } else if (block instanceof Grid grid) {
                html.append("<div class=\"table\">\n")
                        .append(HtmlTable.of(grid))
                        .append("</div>\n");
                grid.footnotes().forEach(note -> html.append("<p class=\"footnote\">" + escape(note) + "</p>\n"));
            }
        }
    }

    private void figures(List<Figure> figures, String classes) {
        if (!figures.isEmpty()) {
            html.append("<div class=\"" + classes + "\">\n");
            for (Figure figure : figures) {
                html.append("<figure>\n").append(figure.svg());
                html.append("\n<figcaption><b>" + escape(figure.title()) + ".</b> " + escape(figure.caption()));
                html.append("</figcaption>\n</figure>\n");
            }
            html.append("</div>\n");
        }
    }

    private void open(String id, String heading) {
        html.append("<section id=\"" + id + "\">\n");
        element("h2", heading);
    }

    private void close() {
        html.append("</section>\n");
    }

    private void element(String tag, String text) {
        html.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }
}
