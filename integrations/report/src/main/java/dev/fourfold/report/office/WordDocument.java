package dev.fourfold.report.office;

import dev.fourfold.report.html.StudyMethods;
import dev.fourfold.report.layout.Markup;
import dev.fourfold.report.layout.PaperTables;
import dev.fourfold.report.layout.PaperTables.Table;
import dev.fourfold.report.plot.PaperFigure;
import dev.fourfold.result.StudyResults;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study as the parts of a manuscript: methods, tables and the legends of figures, which journals take as files. */
public final class WordDocument {
    private static final String NAMESPACES = "xmlns:w=\"" + OfficePackage.SCHEMAS
            + "wordprocessingml/2006/main\" xmlns:r=\"" + OfficePackage.RELATIONS + "\"";

    /** A4, in twentieths of a point. */
    private static final int SHORT_SIDE = 11906;

    private static final int LONG_SIDE = 16838;
    private static final int MARGIN = 1134;

    private final OfficePackage file = new OfficePackage("word");
    private final StringBuilder body = new StringBuilder();
    private final String footer;
    private boolean isLandscape;

    private WordDocument() {
        file.add("styles.xml", "wordprocessingml.styles", "styles", OfficePackage.resource("word-styles.xml"));
        footer = file.add(
                "footer.xml",
                "wordprocessingml.footer",
                "footer",
                "<w:ftr " + NAMESPACES + "><w:p><w:pPr><w:jc w:val=\"center\"/></w:pPr><w:fldSimple w:instr=\"PAGE\">"
                        + run("1") + "</w:fldSimple></w:p></w:ftr>");
    }

    /** Returns the file. */
    public static byte[] of(StudyResults study, List<PaperFigure> figures) {
        WordDocument document = new WordDocument();
        document.add("Title", study.title());
        StudyMethods methods = new StudyMethods(study);
        document.section("Statistical methods", "BodyText", methods.paragraphs());
        List<String> references = methods.references();
        document.section(
                "References",
                "Reference",
                IntStream.range(0, references.size())
                        .mapToObj(i -> (i + 1) + ". " + references.get(i))
                        .toList());
        PaperTables tables = new PaperTables(study);
        document.tables("Tables", tables.main());
        document.tables("Supplementary tables", tables.supplementary());
        document.section(
                "Figure legends",
                "BodyText",
                figures.stream().map(PaperFigure::legend).toList());
        document.section("For the authors, and not for submission", "Reference", PaperTables.advice(study));
        return document.file.finish(
                "document.xml",
                "wordprocessingml.document.main",
                "<w:document " + NAMESPACES + "><w:body>" + document.body + document.pageSetup()
                        + "</w:body></w:document>");
    }

    private void section(String heading, String style, List<String> paragraphs) {
        if (!paragraphs.isEmpty()) {
            turn(false);
            add("Heading1", heading);
            paragraphs.forEach(text -> add(style, text));
        }
    }

    private void tables(String heading, List<Table> tables) {
        for (int i = 0; i < tables.size(); i++) {
            Table table = tables.get(i);
            WordTable drawn = new WordTable(table.grid());
            boolean startsPage = turn(drawn.leastWidth() > SHORT_SIDE - 2 * MARGIN);
            if (i == 0) {
                body.append(paragraph("Heading1", startsPage ? "" : "<w:pageBreakBefore/>", heading));
            }
            body.append("<w:p><w:pPr><w:pStyle w:val=\"Caption\"/></w:pPr><w:r><w:rPr><w:b/></w:rPr><w:t>"
                    + table.number() + ".</w:t></w:r>" + run(" " + table.caption()) + "</w:p>");
            body.append(drawn.xml(
                    (isLandscape ? LONG_SIDE : SHORT_SIDE) - 2 * MARGIN,
                    !table.notes().isEmpty()));
            if (!table.notes().isEmpty()) {
                add("TableNote", String.join(" ", table.notes()));
            }
        }
        if (!tables.isEmpty()) {
            // Word wants a paragraph between a table and the end of the document.
            add("TableText", "");
        }
    }

    /** Ends the section if the page must turn, and returns whether it did. */
    private boolean turn(boolean toLandscape) {
        if (toLandscape == isLandscape) {
            return false;
        }
        body.append(paragraph("TableText", pageSetup(), ""));
        isLandscape = toLandscape;
        return true;
    }

    private String pageSetup() {
        String size = isLandscape
                ? "w:w=\"" + LONG_SIDE + "\" w:h=\"" + SHORT_SIDE + "\" w:orient=\"landscape\""
                : "w:w=\"" + SHORT_SIDE + "\" w:h=\"" + LONG_SIDE + "\"";
        String margins = Stream.of("top", "right", "bottom", "left")
                .map(side -> " w:" + side + "=\"" + MARGIN + "\"")
                .collect(Collectors.joining());
        return "<w:sectPr><w:footerReference w:type=\"default\" r:id=\"" + footer + "\"/><w:pgSz " + size + "/><w:pgMar"
                + margins + " w:header=\"567\" w:footer=\"567\" w:gutter=\"0\"/></w:sectPr>";
    }

    private void add(String style, String text) {
        body.append(paragraph(style, "", text));
    }

    static String paragraph(String style, String properties, String text) {
        return "<w:p><w:pPr><w:pStyle w:val=\"" + style + "\"/>" + properties + "</w:pPr>" + run(text) + "</w:p>";
    }

    private static String run(String text) {
        return text.isEmpty() ? "" : "<w:r><w:t xml:space=\"preserve\">" + Markup.escape(text) + "</w:t></w:r>";
    }
}
