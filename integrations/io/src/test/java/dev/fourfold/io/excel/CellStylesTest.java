package dev.fourfold.io.excel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats are those of ECMA-376, part 1, 18.8.30 and 18.8.31. Day 40729 is 5 July 2011. */
class CellStylesTest {
    private static String read(int id, String code, String stored) {
        CellStyles styles = new CellStyles();
        if (!code.isEmpty()) {
            styles.defineFormat(id, code);
        }
        styles.addStyle(id);
        return styles.number(0, stored, 0).text();
    }

    @Test
    void knowsTheBuiltInDatesOfEveryLanguage() {
        assertThat(IntStream.range(0, 164).filter(id -> read(id, "", "40729").equals("2011-07-05")))
                .containsExactly(
                        14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72,
                        73, 74, 77, 81);
    }

    @Test
    void leavesAChineseTimeOfDayANumber() {
        assertThat(read(55, "", "0.75")).isEqualTo("0.75");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\u0E27/\u0E14/\u0E1B\u0E1B\u0E1B\u0E1B",
                "[$-107041E]d/mm/yyyy;@",
                "bbbb",
                "[$-411]ggge\"\u5E74\"",
                "[$-404]e/m/d",
                "[$-F800]dddd\\,\\ mmmm\\ dd",
                "[DBNum1][$-804]m\"\u6708\"",
                "B2dd/mm/yyyy",
                "DD.MM.YY hh:mm:ss.000",
                "mmm",
                "aaaa"
            })
    void knowsDatesByTheirCodes(String code) {
        assertThat(read(164, code, "40729")).isEqualTo("2011-07-05");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "General",
                "GENERAL\" days\"",
                "Standard",
                "G/\u6A19\u6E96",
                "0.00E+00",
                "0.0 mg",
                "[Red]0\\d",
                "[$-409]h:mm AM/PM",
                "[h]:mm",
                "[mm]:ss.0",
                "[$-F400]h:mm:ss",
                "\u0E0A:\u0E19\u0E19:\u0E17\u0E17",
                "[$DM-407] #,##0",
                "@"
            })
    void leavesNumbersAndTimesAlone(String code) {
        assertThat(read(164, code, "40729")).isEqualTo("40729");
    }
}
