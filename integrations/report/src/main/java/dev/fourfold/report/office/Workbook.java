package dev.fourfold.report.office;

import dev.fourfold.report.export.FlatTables;
import dev.fourfold.report.layout.Grid;
import dev.fourfold.report.layout.PaperTables;
import dev.fourfold.report.layout.PaperTables.Table;
import dev.fourfold.report.office.Sheet.Look;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.Warning;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A study as a workbook: its contents, each table as it is printed, and then every number at full precision. */
public final class Workbook {
    static final String NAMESPACE = OfficePackage.SCHEMAS + "spreadsheetml/2006/main";

    private static final int LONGEST_NAME = 25;

    private final Map<String, Sheet> sheets = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of("history"));
    private final Sheet contents;

    private Workbook(String title) {
        contents = new Sheet();
        sheets.put(freeName("Contents"), contents);
        contents.line(title, Look.TITLE);
        contents.row().text("Sheet", Look.HEADING).text("Holds", Look.HEADING);
    }

    /** Returns the file. */
    public static byte[] of(StudyResults study) {
        Workbook workbook = new Workbook(study.title());
        PaperTables tables = new PaperTables(study);
        tables.main().forEach(workbook::printed);
        tables.supplementary().forEach(workbook::printed);
        workbook.warnings(study);
        FlatTables.all(study).forEach(workbook::data);
        return workbook.finish();
    }

    private Sheet sheet(String wanted, String holds) {
        String name = freeName(wanted);
        contents.row().text(name, Look.PLAIN).text(holds, Look.PLAIN);
        Sheet sheet = new Sheet();
        sheets.put(name, sheet);
        return sheet;
    }

    /** Excel limits the length and the characters of a sheet's name, ignores its case, and reserves History. */
    private String freeName(String wanted) {
        String plain = wanted.replaceAll("[^A-Za-z0-9 -]", "-");
        String stem = plain.isBlank() ? "table" : plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
        String name = stem;
        for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
            name = stem + " " + n;
        }
        return name;
    }

    private void printed(Table table) {
        Sheet sheet = sheet(table.number(), table.caption());
        sheet.line(table.number() + ". " + table.caption(), Look.TITLE);
        List<Grid.Column> columns = table.grid().nestedColumns();
        sheet.row();
        columns.forEach(column ->
                sheet.text(column.heading(), column.style() == Grid.Style.NUMBER ? Look.HEADING_RIGHT : Look.HEADING));
        sheet.freeze();
        for (Grid.Line line : table.grid().nestedLines()) {
            sheet.row();
            for (int c = 0; c < line.cells().size(); c++) {
                if (columns.get(c).style() == Grid.Style.NUMBER && !line.isHeading()) {
                    sheet.rounded(line.cells().get(c));
                } else {
                    sheet.text(line.cells().get(c), c == 0 && line.isIndented() ? Look.INDENTED : Look.PLAIN);
                }
            }
        }
        sheet.row();
        table.notes().forEach(note -> sheet.line(note, Look.PLAIN));
    }

    private void warnings(StudyResults study) {
        List<Warning> warnings = study.findings().warnings();
        if (!warnings.isEmpty()) {
            Sheet sheet = sheet("Warnings", "What to know before reading the tables");
            sheet.row().text("Code", Look.HEADING).text("Warning", Look.HEADING);
            warnings.forEach(
                    warning -> sheet.row().text(warning.code(), Look.PLAIN).text(warning.message(), Look.PLAIN));
        }
    }

    private void data(ResultTable table) {
        int rows = Math.min(table.rowCount(), Sheet.MOST_ROWS - 1);
        String cut = rows < table.rowCount() ? "; only the rows that a sheet can hold, and the JSON has the rest" : "";
        Sheet sheet = sheet(table.name(), "The table " + table.name() + " of every analysis, at full precision" + cut);
        sheet.row();
        table.fields().forEach(field -> sheet.text(field.key(), Look.HEADING));
        sheet.freeze();
        for (int row = 0; row < rows; row++) {
            sheet.row();
            for (int f = 0; f < table.fields().size(); f++) {
                if (table.fields().get(f).kind() == ResultTable.Kind.TEXT) {
                    sheet.text(table.text(row, f), Look.PLAIN);
                } else {
                    sheet.number(table.number(row, f));
                }
            }
        }
    }

    private byte[] finish() {
        OfficePackage file = new OfficePackage("xl");
        StringBuilder list = new StringBuilder();
        int number = 0;
        for (Map.Entry<String, Sheet> sheet : sheets.entrySet()) {
            String id = file.add(
                    "worksheets/sheet" + ++number + ".xml",
                    "spreadsheetml.worksheet",
                    "worksheet",
                    sheet.getValue().xml());
            list.append("<sheet name=\"" + sheet.getKey() + "\" sheetId=\"" + number + "\" r:id=\"" + id + "\"/>");
        }
        file.add("styles.xml", "spreadsheetml.styles", "styles", OfficePackage.resource("sheet-styles.xml"));
        return file.finish(
                "workbook.xml",
                "spreadsheetml.sheet.main",
                "<workbook xmlns=\"" + NAMESPACE + "\" xmlns:r=\"" + OfficePackage.RELATIONS
                        + "\"><bookViews><workbookView/></bookViews><sheets>" + list + "</sheets></workbook>");
    }
}
