package dev.fourfold.io.excel;

import com.google.common.primitives.Ints;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the sheets of an .xlsx workbook share: their names, the table of strings, and the cell styles. */
final class XlsxWorkbook {
    private record Link(String type, String part) {}

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final CellStyles styles = new CellStyles();

    private final Reading reading;
    private final Archive archive;

    XlsxWorkbook(Archive archive, Reading reading) throws IOException {
        this.archive = archive;
        this.reading = reading;
        String main = partOfType(links(""), "/officeDocument");
        if (main == null || !main.endsWith(".xml")) {
            throw notWorkbook(reading);
        }
        Map<String, Link> links = links(main);
        readSheets(main, links);
        if (sheets.isEmpty()) {
            throw notWorkbook(reading);
        }
        String shared = partOfType(links, "/sharedStrings");
        if (shared != null && archive.has(shared)) {
            readStrings(shared);
        }
        String stylesPart = partOfType(links, "/styles");
        if (stylesPart != null) {
            readStyles(stylesPart);
        }
    }

    private static InputException notWorkbook(Reading reading) {
        return reading.failure(
                Reason.UNREADABLE_SOURCE,
                "Cannot read " + reading.name() + ": it is a zip archive but no .xlsx workbook.",
                "Unpack it, or if it is an .ods or .xlsb spreadsheet, save it as .xlsx or CSV.");
    }

    /** Returns the parts to which a part refers, by their identifiers. */
    private Map<String, Link> links(String from) throws IOException {
        String folder = from.substring(0, from.lastIndexOf('/') + 1);
        String part = folder + "_rels/" + from.substring(folder.length()) + ".rels";
        Map<String, Link> links = new LinkedHashMap<>();
        if (archive.has(part)) {
            try (Xml xml = archive.open(part)) {
                while (xml.next("Relationship")) {
                    String target = xml.attribute("Target");
                    String path = target.startsWith("/") ? target.substring(1) : folder + target;
                    links.put(
                            xml.attribute("Id"),
                            new Link(xml.attribute("Type"), com.google.common.io.Files.simplifyPath(path)));
                }
            }
        }
        return links;
    }

    private static @Nullable String partOfType(Map<String, Link> links, String type) {
        return links.values().stream()
                .filter(link -> link.type.endsWith(type))
                .map(Link::part)
                .findFirst()
                .orElse(null);
    }

    private void readSheets(String part, Map<String, Link> links) throws IOException {
        try (Xml xml = archive.open(part)) {
            while (xml.nextWithin(0)) {
                styles.from1904 |= xml.is("workbookPr") && xml.flag("date1904");
                Link link = xml.is("sheet") ? links.get(xml.attribute("id")) : null;
                if (link != null && link.type.endsWith("/worksheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            xml.attribute("state").endsWith("idden"),
                            () -> new XlsxRows(archive.open(link.part), this, reading)));
                }
            }
        }
    }

    private void readStrings(String part) throws IOException {
        try (Xml xml = archive.open(part)) {
            while (xml.next("si")) {
                strings.add(Decoder.tidy(xml.text()));
            }
        }
    }

    private void readStyles(String part) throws IOException {
        try (Xml xml = archive.open(part)) {
            while (xml.nextWithin(0)) {
                boolean formats = xml.is("numFmts");
                boolean cellStyles = xml.is("cellXfs");
                int depth = xml.depth();
                while ((formats || cellStyles) && xml.nextWithin(depth)) {
                    int format = Objects.requireNonNullElse(Ints.tryParse(xml.attribute("numFmtId")), 0);
                    if (xml.is("numFmt")) {
                        styles.defineFormat(format, xml.attribute("formatCode"));
                    } else if (xml.is("xf")) {
                        styles.addStyle(format);
                    }
                }
            }
        }
    }
}
