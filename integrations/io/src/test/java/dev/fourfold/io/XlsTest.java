package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.io.source.QuietLogging;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those that the tests write, through POI's model of a whole workbook. */
class XlsTest {
    static final String[] NAMES = {"g", "n", "day", "ill"};
    private static final List<String> ROWS =
            List.of("\u0E01|0.1|2011-07-05|TRUE", "ab|3|2011-07-06T12:00|FALSE", "NA|1234567|NA|NA");

    static byte[] write(Consumer<HSSFWorkbook> change) {
        QuietLogging.startLog4j(POIFSFileSystem::getMaxRecordLength);
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Made up");
            HSSFSheet sheet = book.createSheet("Data");
            sheet.createRow(0).createCell(0).setCellValue("Title");
            HSSFRow header = sheet.createRow(2);
            for (int c = 0; c < NAMES.length; c++) {
                header.createCell(c).setCellValue(NAMES[c]);
            }
            HSSFRow first = sheet.createRow(3);
            first.createCell(0).setCellValue("\u0E01");
            first.createCell(1).setCellValue(0.1);
            first.createCell(2).setCellValue(40_729);
            first.createCell(3).setCellValue(true);
            HSSFRow second = sheet.createRow(4);
            List<String> formulas = List.of("\"a\"&\"b\"", "1+2", "C4+1.5", "1>2");
            formulas.forEach(
                    formula -> second.createCell(formulas.indexOf(formula)).setCellFormula(formula));
            sheet.createRow(5).createCell(1).setCellValue(1_234_567);
            first.getCell(2).setCellStyle(style(book, (short) 81));
            second.getCell(2).setCellStyle(style(book, book.createDataFormat().getFormat("dd/mm/yyyy hh:mm")));
            HSSFFormulaEvaluator.evaluateAllFormulaCells(book);
            change.accept(book);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            book.write(out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static HSSFCellStyle style(HSSFWorkbook book, short format) {
        HSSFCellStyle style = book.createCellStyle();
        style.setDataFormat(format);
        return style;
    }

    @Test
    void readsValuesAndFormulasFromTheSheetThatHasTheColumns() {
        Read read = Read.of(write(book -> {}), NAMES);
        assertThat(read.rows()).isEqualTo(ROWS);
        assertThat(read.origin().locate(1)).isEqualTo("row 5 of sheet 'Data' in study");
    }

    @Test
    void readsStringsThatSpanRecords() {
        String text = "x".repeat(9000) + "\u0E01".repeat(9000);
        byte[] file = write(book -> book.getSheet("Data").getRow(3).getCell(0).setCellValue(text));
        assertThat(Read.of(file, NAMES).cells(0)).containsExactly(text, "ab", "NA");
    }

    @Test
    void remarksOnHiddenRowsAndMergedCellsAndRefusesErrors() {
        byte[] file = write(book -> {
            book.getSheet("Data").getRow(3).setZeroHeight(true);
            book.getSheet("Data").addMergedRegion(CellRangeAddress.valueOf("A5:A6"));
            book.getSheet("Data").getRow(5).createCell(3).setCellErrorValue(FormulaError.DIV0);
        });
        assertThat(Read.of(file, "g", "n").remarks()).contains("hides or filters out 1 row", "A5:A6");
        assertThat(refusal(() -> Read.of(file, NAMES))).hasMessageContainingAll("row 6", "#DIV/0!");
    }

    @ParameterizedTest
    @CsvSource({"Book, Excel 95", "EncryptedPackage, a password", "WordDocument, no workbook"})
    void namesOtherOfficeFiles(String part, String message) throws IOException {
        QuietLogging.startLog4j(POIFSFileSystem::getMaxRecordLength);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (POIFSFileSystem container = new POIFSFileSystem()) {
            container.createDocument(new ByteArrayInputStream(new byte[10]), part);
            container.writeFilesystem(out);
        }
        assertThat(refusal(() -> Read.of(out.toByteArray(), "n"))).hasMessageContaining(message);
    }

    @Test
    void refusesAFileCutAnywhere() {
        byte[] file = write(book -> {});
        // What follows the last record of the last block is padding.
        for (int size = 8; size <= file.length - 512; size += 61) {
            byte[] cut = Arrays.copyOf(file, size);
            assertThat(refusal(() -> Read.of(cut, NAMES))).hasMessageContaining("cut short");
        }
    }
}
