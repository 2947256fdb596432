package dev.fourfold.io.excel;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.excel.SheetRows.SheetRow;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.table.Header;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the sheet that the analyst names, or else the one visible sheet that has the wanted columns. */
public final class WorkbookReader {
    private final Reading reading;
    private final List<Sheet> sheets;

    private WorkbookReader(List<Sheet> sheets, Reading reading) {
        this.reading = reading;
        this.sheets = sheets;
    }

    /** Returns the wanted columns of an .xlsx workbook. */
    public static List<ColumnBuilder> readXlsx(Path file, Reading reading) throws IOException {
        try (Archive archive = new Archive(file, reading)) {
            archive.checkSize(Files.size(file));
            return new WorkbookReader(new XlsxWorkbook(archive, reading).sheets, reading).read();
        }
    }

    /** Returns the wanted columns of an .xls workbook. */
    public static List<ColumnBuilder> readXls(Path file, Reading reading) throws IOException {
        return new WorkbookReader(new XlsWorkbook(file, reading).sheets, reading).read();
    }

    private List<ColumnBuilder> read() throws IOException {
        Optional<String> named = reading.options().sheet();
        return read(named.isPresent() ? named(named.get()) : choose());
    }

    private Sheet named(String name) {
        for (Sheet sheet : sheets) {
            if (Names.key(sheet.name()).equals(Names.key(name))) {
                return sheet;
            }
        }
        double number = Decimals.parse(name);
        if (number >= 1 && number <= sheets.size() && number == Math.rint(number)) {
            return sheets.get((int) number - 1);
        }
        throw reading.failure(
                Reason.UNKNOWN_NAME,
                "There is no sheet " + Words.quote(name) + " in " + reading.name() + ".",
                Names.suggestion(name, names(sheets)) + "Give " + Vocabulary.SHEET + " one of "
                        + Words.quote(names(sheets)) + ".");
    }

    private Sheet choose() throws IOException {
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        List<Sheet> complete = new ArrayList<>();
        Sheet nearest = sheets.get(0);
        long best = -1;
        for (Sheet sheet : sheets) {
            try (SheetRows rows = sheet.rows().open()) {
                List<SheetRow> sample = sheet.hidden() ? List.of() : sample(rows);
                Header header = sample.isEmpty() ? null : header(sample);
                if (header != null
                        && header.isComplete(reading.request())
                        && !header.below().isEmpty()) {
                    complete.add(sheet);
                }
                long score = header == null
                        ? -1
                        : (long) header.matches() * Limits.COLUMNS
                                + header.row().filled();
                nearest = score > best ? sheet : nearest;
                best = Math.max(best, score);
            }
        }
        if (complete.size() > 1) {
            throw reading.failure(
                    Reason.AMBIGUOUS_CODING,
                    "The sheets " + Words.quote(names(complete)) + " of " + reading.name()
                            + (reading.namesOnly() ? " all hold data." : " all have these columns."),
                    "Choose one with " + Vocabulary.SHEET + ".");
        }
        Sheet chosen = complete.isEmpty() ? nearest : complete.get(0);
        reading.remark("Read the sheet " + Words.quote(chosen.name()) + " of " + reading.name()
                + ", the only visible one with these columns. To read another, give " + Vocabulary.SHEET + ".");
        return chosen;
    }

    private List<ColumnBuilder> read(Sheet sheet) throws IOException {
        reading.useSheet(sheet.name());
        try (SheetRows rows = sheet.rows().open()) {
            List<SheetRow> sample = sample(rows);
            if (sample.isEmpty()) {
                throw reading.failure(
                        Reason.NO_DATA, "There is no data: " + describe(sheet) + " is empty.", otherSheets());
            }
            Header header = header(sample);
            int[] positions = positions(header, sheet);
            int firstData = sample.size() - header.passOverPreamble(reading).size();
            SheetTable table = new SheetTable(
                    reading, header.row(), positions, sample.get(firstData - 1).number());
            sample.subList(firstData, sample.size()).forEach(table::add);
            for (SheetRow row = rows.next(); row != null; row = rows.next()) {
                table.add(row);
            }
            return table.finish(rows.merges());
        }
    }

    private int[] positions(Header header, Sheet sheet) {
        try {
            return reading.positionsIn(header.row().cells(), describe(sheet));
        } catch (InputException e) {
            throw sheets.size() == 1 ? e : Reading.withHint(e, otherSheets());
        }
    }

    private String describe(Sheet sheet) {
        return "sheet " + Words.quote(sheet.name()) + " of " + reading.name();
    }

    private String otherSheets() {
        return "With " + Vocabulary.SHEET + " you can choose among " + Words.quote(names(sheets)) + ".";
    }

    private static List<SheetRow> sample(SheetRows rows) throws IOException {
        List<SheetRow> sample = new ArrayList<>();
        int cells = 0;
        for (SheetRow row = rows.next(); row != null; row = rows.next()) {
            sample.add(row);
            cells += row.asText().cells().size();
            if (sample.size() == Header.SAMPLE_ROWS || cells >= Header.SAMPLE_CELLS) {
                break;
            }
        }
        return sample;
    }

    private Header header(List<SheetRow> sample) {
        return Header.find(sample.stream().map(SheetRow::asText).toList(), reading.request());
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::name).toList();
    }
}
