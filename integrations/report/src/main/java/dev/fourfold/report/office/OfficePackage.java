package dev.fourfold.report.office;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The zip file of a document: its main part, the parts that this refers to, and the lists of their types and links. */
final class OfficePackage {
    static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

    private static final String TYPE = "application/vnd.openxmlformats-officedocument.";

    /** Any fixed time would do, but for the first of the format, which Java writes with the machine's time zone. */
    private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final String folder;
    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder types = new StringBuilder();
    private final StringBuilder links = new StringBuilder();

    OfficePackage(String folder) {
        this.folder = folder;
    }

    /** Adds a part, and returns the id by which the main part refers to it. */
    String add(String name, String type, String relation, String xml) {
        put(name, type, xml);
        String id = "rId" + parts.size();
        links.append(link(id, relation, name));
        return id;
    }

    private void put(String name, String type, String xml) {
        parts.put(folder + "/" + name, xml);
        types.append("<Override PartName=\"/" + folder + "/" + name + "\" ContentType=\"" + TYPE + type + "+xml\"/>");
    }

    private static String link(String id, String relation, String target) {
        return "<Relationship Id=\"" + id + "\" Type=\"" + RELATIONS + "/" + relation + "\" Target=\"" + target
                + "\"/>";
    }

    private static String relationships(CharSequence links) {
        return "<Relationships xmlns=\"" + SCHEMAS + "package/2006/relationships\">" + links + "</Relationships>";
    }

    /** Adds the main part, and returns the file. */
    byte[] finish(String name, String type, String xml) {
        put(name, type, xml);
        Map<String, String> all = new LinkedHashMap<>();
        all.put(
                "[Content_Types].xml",
                "<Types xmlns=\"" + SCHEMAS + "package/2006/content-types\">"
                        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                        + "<Default Extension=\"xml\" ContentType=\"application/xml\"/>" + types + "</Types>");
        all.put("_rels/.rels", relationships(link("rId1", "officeDocument", folder + "/" + name)));
        all.put(folder + "/_rels/" + name + ".rels", relationships(links));
        all.putAll(parts);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : all.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(TIME);
                zip.putNextEntry(entry);
                zip.write(("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n" + part.getValue())
                        .getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new AssertionError("A stream in memory cannot fail", e);
        }
        return bytes.toByteArray();
    }

    /** Returns a resource of this package. */
    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(OfficePackage.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
