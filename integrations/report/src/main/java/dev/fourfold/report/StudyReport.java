package dev.fourfold.report;

import dev.fourfold.report.office.WordDocument;
import dev.fourfold.report.office.Workbook;
import dev.fourfold.report.plot.PaperFigure;
import dev.fourfold.result.StudyResults;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A whole study as a folder of files for a paper. The same results give the same bytes. Immutable.
 *
 * <ul>
 *   <li>{@code report.html}: everything, on one self-contained page
 *   <li>{@code tables.docx}: the methods, the numbered tables and the legends of the figures
 *   <li>{@code tables.xlsx}: the same tables, and every number at full precision
 *   <li>{@code figures/}: each figure as SVG
 *   <li>{@code results.json}: what {@link StoredResults} opens
 * </ul>
 *
 * @since 0.2.0
 */
public final class StudyReport {
    /** The name of the page within the folder. */
    public static final String PAGE = "report.html";

    private static final String DOCUMENT = "tables.docx";
    private static final String WORKBOOK = "tables.xlsx";
    private static final String JSON = "results.json";
    private static final String FIGURES = "figures";

    private final List<Path> inputs;
    private final List<String> command;

    private StudyReport(List<Path> inputs, List<String> command) {
        this.inputs = List.copyOf(inputs);
        this.command = List.copyOf(command);
    }

    /** Returns a report that knows its inputs by the digests in the results' provenance. */
    public static StudyReport withDefaults() {
        return new StudyReport(List.of(), List.of());
    }

    /** Returns this report, with more files that it must never overwrite. */
    public StudyReport withInputs(Collection<Path> files) {
        return new StudyReport(Stream.concat(inputs.stream(), files.stream()).toList(), command);
    }

    /** Returns this report, with the command that reproduces it, as {@link HtmlReport#withCommand} takes it. */
    public StudyReport withCommand(List<String> arguments) {
        return new StudyReport(inputs, arguments);
    }

    /**
     * Checks a folder before a long analysis. It need not exist yet.
     *
     * @throws dev.fourfold.error.InputException if a file is in its way, or one of the outputs would replace an input
     */
    public void checkDestination(Path folder) {
        ReportFile.checkFolder(folder.resolve(FIGURES));
        if (Files.isDirectory(folder)) {
            Stream.of(PAGE, DOCUMENT, WORKBOOK, JSON).forEach(name -> ReportFile.check(folder.resolve(name), inputs));
        }
    }

    /** Returns the content of each file under its path within the folder, for a host that has no folder to write to. */
    public Map<String, byte[]> render(StudyResults study) {
        List<PaperFigure> figures = PaperFigure.of(study);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(PAGE, bytes(HtmlReport.withDefaults().withCommand(command).render(study)));
        files.put(DOCUMENT, WordDocument.of(study, figures));
        files.put(WORKBOOK, Workbook.of(study));
        files.put(JSON, bytes(Format.JSON.render(study)));
        figures.forEach(figure -> files.put(FIGURES + "/" + figure.fileName(), bytes(figure.document())));
        return files;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /**
     * Writes every file, or none: a failure leaves earlier output whole. Figures that an earlier run drew and this one
     * does not are removed. Other files in the folder are left alone.
     *
     * @throws dev.fourfold.error.InputException if a file cannot be written, or is an input under any name or link
     */
    public void write(StudyResults study, Path folder) {
        checkDestination(folder);
        Map<Path, byte[]> files = new LinkedHashMap<>();
        render(study).forEach((name, content) -> files.put(folder.resolve(name), content));
        for (Path file : files.keySet()) {
            if (Files.exists(file)) {
                ReportFile.check(file, inputs);
                ReportFile.checkContent(file, study);
            }
        }
        Path figures = folder.resolve(FIGURES);
        try {
            Files.createDirectories(figures);
            List<Path> outdated;
            try (Stream<Path> present = Files.list(figures)) {
                outdated = present.filter(file -> !files.containsKey(file) && isOurFigure(file))
                        .toList();
            }
            ReportFile.write(files);
            for (Path file : outdated) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw ReportFile.failure(folder, e);
        }
    }

    private static boolean isOurFigure(Path file) {
        if (!Files.isRegularFile(file) || !String.valueOf(file.getFileName()).matches(PaperFigure.NAMES)) {
            return false;
        }
        byte[] header = bytes(PaperFigure.HEADER);
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(header.length), header);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
