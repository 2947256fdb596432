package dev.fourfold.report.html;

import static dev.fourfold.report.layout.Markup.escape;
import static java.util.Objects.requireNonNull;

import dev.fourfold.report.layout.Block;
import dev.fourfold.report.layout.Grid;
import dev.fourfold.report.plot.Figure;
import dev.fourfold.result.Provenance;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;

/** A page that needs nothing else. Its policy forbids scripts and fetches, should a label ever slip. */
final class Html {
    private final StringBuilder html = new StringBuilder("""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """);

    Html(String title) {
        element("title", title);
        html.append("<style>\n").append(styleSheet()).append("</style>\n</head>\n<body>\n<main>\n");
        element("h1", title);
    }

    private static String styleSheet() {
        try (InputStream in = requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds markup, in which any label has been escaped. */
    Html append(String markup) {
        html.append(markup);
        return this;
    }

    void element(String tag, String text) {
        html.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    }

    void open(String id, String tag, String heading) {
        html.append("<section id=\"" + id + "\">\n");
        element(tag, heading);
    }

    void close() {
        html.append("</section>\n");
    }

    void blocks(List<Block> blocks, String headingTag) {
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

    void figures(List<Figure> figures, String classes) {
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

    void methods(List<String> paragraphs, List<String> references) {
        open("methods", "h2", "Methods");
        paragraphs.forEach(paragraph -> element("p", paragraph));
        if (!references.isEmpty()) {
            html.append("<ol class=\"references\">\n");
            references.forEach(reference -> element("li", reference));
            html.append("</ol>\n");
        }
        close();
    }

    /** Adds the last section, with the data that each of some results read, and returns the page. */
    String finish(Provenance provenance, List<Provenance> inputs, List<String> command) {
        open("provenance", "h2", "Provenance");
        html.append("<dl>\n");
        fact("Fourfold", provenance.version());
        inputs.stream()
                .map(input -> List.of(input.source(), input.digest()))
                .distinct()
                .forEach(input -> {
                    fact("Input", input.get(0));
                    fact("Digest", input.get(1));
                });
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
        return html.append("</main>\n</body>\n</html>\n").toString();
    }

    private void fact(String name, String value) {
        if (!value.isEmpty()) {
            element("dt", name);
            element("dd", value);
        }
    }
}
