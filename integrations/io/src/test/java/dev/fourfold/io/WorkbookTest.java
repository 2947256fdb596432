package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();

    @Test
    void findsTheTableAmongTitleUnitsTotalAndNote(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("study.xlsx"),
                WorkbookFile.of(
                        "Line list\n\n|age|n\n||(persons)\n|18-24|3\n\n|25-34|4\n|Total|7\n\n|Source: registry"));
        Read read = Read.of(DataFiles.read(file), "age", "n");
        assertThat(read.rows()).containsExactly("18-24|3", "25-34|4");
        assertThat(read.origin().locate(1)).isEqualTo("row 7 of sheet 'Data' in study.xlsx");
        assertThat(read.remarks()).contains("row 1 of", "row 4 of", "rows 6 and 9 of", "row 8 of", "row 10 of");
    }

    @Test
    void readsEachKindOfCell() {
        byte[] file = WorkbookFile.of("""
                a|b|c|d|e
                <c><f>1+1</f><v>2</v></c>|<c t="b"><v>1</v></c>|<c t="str"><f>""</f><v></v></c>|<c s="3"><v>9</v></c>|1E-3
                <c r="E3" t="inlineStr"><is><r><t>1</t></r><r><t>_x0032_</t></r><rPh><t>x</t></rPh></is></c>""");
        assertThat(Read.of(file, "a", "b", "c", "d", "e").rows())
                .containsExactly("2|TRUE|NA|9|0.001", "NA|NA|NA|NA|12");
    }

    @Test
    void readsDatesInBothSystems() {
        // Microsoft's own example: 5 July 2011 is 40729 from 1900 and 39267 from 1904.
        String table = "day\n<c s=\"1\"><v>%d</v></c>\n<c s=\"2\"><v>%<d.75</v></c>\n<c s=\"1\"><v>1</v></c>";
        assertThat(Read.of(WorkbookFile.of(table.formatted(40_729)), "day").cells(0))
                .containsExactly("2011-07-05", "2011-07-05T18:00", "1900-01-01");
        WorkbookFile mac = new WorkbookFile();
        mac.from1904 = true;
        mac.sheet("Data", table.formatted(39_267));
        assertThat(Read.of(mac.toArray(), "day").cells(0))
                .containsExactly("2011-07-05", "2011-07-05T18:00", "1904-01-02");
    }

    @Test
    void aDecimalCommaAppliesToTextOnly() {
        assertThat(Read.of(WorkbookFile.of("x\n1.234\n2,5"), DEFAULTS.decimal(','), "x")
                        .cells(0))
                .containsExactly("1.234", "2.5");
    }

    @Test
    void keepsLongIdentifiersAndRefusesRoundedOnes() {
        assertThat(Read.of(WorkbookFile.of("id\n9007199254740993001\n9007199254740993002\n7"), "@id")
                        .cells(0))
                .containsExactly("9007199254740993001", "9007199254740993002", "7");
        assertThat(refusal(() -> Read.of(WorkbookFile.of("id\n9.00719925474099E+18"), "@id")))
                .hasMessageContaining("rounded");
    }

    @Test
    void refusesErrorsAndUncalculatedFormulasInWantedColumnsOnly() {
        byte[] file = WorkbookFile.of("a|b|c\n1|2|3\n1|<c t=\"e\"><v>#N/A</v></c>|<c><f>A3</f><v/></c>");
        assertThat(Read.of(file, "a").rows()).hasSize(2);
        assertThat(refusal(() -> Read.of(file, "b"))).hasMessageContainingAll("row 3", "#N/A", "Study.missing");
        assertThat(refusal(() -> Read.of(file, "c"))).hasMessageContainingAll("row 3", "never been calculated");
    }

    @Test
    void choosesTheSheetOrAsks() {
        WorkbookFile book = new WorkbookFile();
        book.sheet("Read me", "Exported today");
        book.sheet("_old", "a|b\n7|8");
        book.sheet("Men", "a|b\n1|2");
        book.sheet("Women", "a|c\n3|4");
        byte[] file = book.toArray();
        assertThat(Read.of(file, "a", "b").rows()).containsExactly("1|2");
        assertThat(Read.of(file, "a", "b").remarks()).contains("'Men'", "ReadOptions.sheet");
        assertThat(refusal(() -> Read.of(file, "a"))).hasMessageContainingAll("'Men' and 'Women'", "ReadOptions.sheet");
        assertThat(refusal(() -> Read.of(file, "a", "bb"))).hasMessageContainingAll("'bb'", "ReadOptions.sheet");
        assertThat(Read.of(file, DEFAULTS.sheet("women"), "a").rows()).containsExactly("3");
        assertThat(Read.of(file, DEFAULTS.sheet("2"), "a").rows()).containsExactly("7");
        assertThat(refusal(() -> Read.of(file, DEFAULTS.sheet("Woman"), "a"))).hasMessageContaining("'Women'?");
    }

    @Test
    void remarksOnHiddenRowsAndMergedCells() {
        WorkbookFile book = new WorkbookFile();
        book.sheet("Data", "g|n|x\nu|1|1\n|2|5");
        book.parts.replaceAll((name, xml) -> xml.replace("r=\"2\"", "r=\"2\" hidden=\"1\"")
                .replace("</sheetData>", "</sheetData><mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells>"));
        assertThat(Read.of(book.toArray(), "g", "n").remarks()).contains("hides or filters out 1 row", "A2:A3");
    }

    @Test
    void keepsRowNumbersAcrossChunks() {
        Read read = Read.of(WorkbookFile.of("a|b\n" + "1|2\n\n".repeat(5000)), "b");
        assertThat(read.lines()).hasSize(5000).endsWith(9998L, 10_000L);
    }

    @Test
    void refusesWhatExpandsTooFarOrIsCutShort() {
        WorkbookFile bomb = new WorkbookFile();
        bomb.sheet("Data", "a\n1");
        bomb.parts.replaceAll((name, xml) -> xml + " ".repeat(33 << 20));
        assertThat(refusal(() -> Read.of(bomb.toArray(), "a")).reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
        byte[] file = WorkbookFile.of("a\n1");
        assertThat(refusal(() -> Read.of(Arrays.copyOf(file, file.length - 30), "a")))
                .hasMessageContaining("cut short");
        assertThat(refusal(() -> Read.of(WorkbookFile.of("a\n" + "x".repeat(1_100_000)), "a")))
                .hasMessageContaining("1 MB");
    }

    @Test
    void refusesADocumentTypeDeclaration() {
        WorkbookFile book = new WorkbookFile();
        book.sheet("Data", "a\n<c t=\"str\"><v>&x;</v></c>");
        book.parts.replaceAll((name, xml) -> "<!DOCTYPE worksheet [<!ENTITY x \"1\">]>" + xml);
        assertThat(refusal(() -> Read.of(book.toArray(), "a"))).hasMessageContaining("damaged");
    }
}
