package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.DataSource;
import dev.fourfold.error.InputException;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextValuesTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();

    /** Returns a file whose column x has these cells, which are given between tildes. */
    private static String file(String delimiter, String cells) {
        return "k" + delimiter + "x\nu" + delimiter + "\"" + cells.replace("~", "\"\nu" + delimiter + "\"") + "\"\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            , ! 1.234~2.5                ! 1.234~2.5
            , ! 1.234~987                ! 1.234~987
            , ! 1,234.5~1,234~7          ! 1234.5~1234~7
            , ! 1,234,567~1,234          ! 1234567~1234
            ; ! 1.234,5~1.234~7          ! 1234.5~1234~7
            ; ! 1,234~0,5                ! 1.234~0.5
            ; ! 1.234~0.125              ! 1.234~0.125
            ; ! 1\u00A0234,5~12 345~1,5E2 ! 1234.5~12345~150
            , ! \u22121.5~\uFF11\uFF12~.5 ! -1.5~12~0.5
            , ! 12%~7.5 %~n/a            ! 12~7.5~NA
            , ! -1.5 kg~2 kg             ! -1.5~2
            , ! 10 mg~20 mg              ! 10 mg~20 mg
            ; ! 1,5~3O,5~2,25            ! 1.5~3O,5~2.25
            , ! 1~<5~Inf~1d~0x10~1e999   ! 1~<5~Inf~1d~0x10~1e999
            , ! 9007199254740993~9007199254740992 ! 9007199254740993~9007199254740992
            , ! 2024-01-31~2024/2/1 18:00~.  ! 2024-01-31~2024-02-01T18:00~NA
            , ! 2024-01-31T23:30:00-01:00~2024-01-31T05:30+0530 ! 2024-02-01T00:30~2024-01-31
            , ! 01/02/2024~13/02/2024    ! 2024-02-01~2024-02-13
            , ! 1/2/2024 12:05 AM~2/13/2024 1:00:30 PM ! 2024-01-02T00:05~2024-02-13T13:00:30
            ; ! 01.02.2024~31.12.2023    ! 2024-02-01~2023-12-31
            , ! 17JAN1976~1 Sept. 1976~March 3rd, 1976~17-Jan-1976 ! 1976-01-17~1976-09-01~1976-03-03~1976-01-17
            , ! 19760117~19760118~19770119~19780120~19791231 ! 1976-01-17~1976-01-18~1977-01-19~1978-01-20~1979-12-31
            , ! 18-24~25-34~1.2.3        ! 18-24~25-34~1.2.3
            """)
    void reads(String delimiter, String cells, String expected) {
        assertThat(String.join("~", Read.of(file(delimiter, cells), "k", "x").cells(1)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            , ! 987~1,234                ! ReadOptions.decimal
            ; ! 987~1.234                ! ReadOptions.decimal
            ; ! 987,5~1.234              ! ReadOptions.decimal
            ; ! 12.5~13,5                ! ReadOptions.decimal
            , ! 0.5~12%                  ! plain number
            , ! 0.5~(1.5)                ! plain number
            , ! north~#N/A               ! Study.missing("#N/A")
            , ! 01/01/2024~01/02/2024    ! ReadOptions.dateOrder
            , ! 13/01/2024~01/13/2024    ! line 2 has the day first
            , ! 1976-01-17~17/01/76      ! two-digit year
            , ! 2023-02-28~2023-02-29    ! Study.missing("2023-02-29")
            """)
    void refusesTheSecondValue(String delimiter, String cells, String remedy) {
        InputException error = refusal(file(delimiter, cells), "k", "x");
        assertThat(error).hasMessageContainingAll("line 3", remedy);
        assertThat(error.facts()).containsEntry("value", cells.substring(cells.indexOf('~') + 1));
    }

    @Test
    void theOptionsSettleWhatWasRefused() {
        assertThat(Read.of(file(",", "987~1,234"), DEFAULTS.decimal('.'), "x").cells(0))
                .containsExactly("987", "1234");
        assertThat(Read.of(file(";", "987~1.234"), DEFAULTS.decimal(','), "x").cells(0))
                .containsExactly("987", "1234");
        assertThat(Read.of(file(";", "987~1.234"), DEFAULTS.decimal('.'), "x").cells(0))
                .containsExactly("987", "1.234");
        assertThat(refusal(() -> Read.of(file(";", "1.5"), DEFAULTS.decimal(','), "x")))
                .hasMessageContaining("ReadOptions.decimal");
        ReadOptions american = DEFAULTS.dateOrder(DateOrder.MONTH_FIRST);
        assertThat(Read.of(file(",", "01/02/2024"), american, "x").cells(0)).containsExactly("2024-01-02");
        assertThat(refusal(() -> Read.of(file(",", "13/02/2024"), american, "x")))
                .hasMessageContaining("ReadOptions.dateOrder");
        DataSource source = DataFiles.read(
                new ByteArrayInputStream(file(",", "#N/A~99~1").getBytes(StandardCharsets.UTF_8)), "study", DEFAULTS);
        assertThat(new Read(source.load(Read.request(1, List.of("#n/a", "99"), "x"))).cells(0))
                .containsExactly("NA", "NA", "1");
    }

    @Test
    void remarksOnNumbersThatMayMeanSomethingElse() {
        assertThat(Read.of("dose\n1 mg\n2 mg\n5 mg\n", "dose").remarks()).contains("'1 mg'", "categories");
        assertThat(Read.of("exit_date\n27776\n31000\n", "exit_date").remarks()).contains("count of days");
        assertThat(Read.of("exit_date\n1976.04\n", "exit_date").remarks()).isEmpty();
    }

    @Test
    void otherColumnsShowTheDecimalMark() {
        assertThat(Read.of("a;b\n1,5;1,234\n", "b").rows()).containsExactly("1.234");
        assertThat(Read.of("a;b\n1.5;1.234\n", "b").rows()).containsExactly("1.234");
        Read thousands = Read.of("a,b\n1.5,\"52,407\"\n", "b");
        assertThat(thousands.rows()).containsExactly("52407");
        assertThat(thousands.remarks()).contains("thousands", "ReadOptions.decimal");
        assertThat(Read.of("a;b\n1;1,234\n", "b").remarks()).contains("decimal comma", "ReadOptions.decimal");
    }

    @Test
    void theWholeColumnDecidesHoweverLateItsEvidenceComes() {
        assertThat(Read.of("a\tb\n" + "1\t01/02/2024\n".repeat(50_000) + "2,5\t01/13/2024\n", "a", "b")
                        .rows())
                .startsWith("1|2024-01-02")
                .endsWith("2.5|2024-01-13");
        assertThat(refusal("a\tb\n" + "1.234\t1\n".repeat(50_000) + "1.234,5\t1\n", "a"))
                .hasMessageContainingAll("line 2", "ReadOptions.decimal");
    }

    @Test
    void identifiersKeepEveryDigitAndTheirCase() {
        Read read =
                Read.of("id,k\n1234567890123456789,1\n1234567890123456788,1\n007,1\n7,1\nab,1\nAB,1\nNA,1\n", "@id");
        assertThat(read.cells(0))
                .containsExactly("1234567890123456789", "1234567890123456788", "007", "7", "ab", "AB", "NA");
        assertThat(Read.of("id\n007\n", "@id", "id").rows()).containsExactly("007|7");
        assertThat(refusal("id\n1.23457E+18\n", "@id")).hasMessageContaining("rounded");
    }

    @Test
    void numbersAreRoundedAsTheJdkRoundsThem() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> numbers = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            numbers.add(BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(1, 20))
                    .toPlainString());
            numbers.add(Double.toString(random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-320, 300))));
        }
        double[] expected = numbers.stream()
                .mapToDouble(number -> Double.parseDouble(number) + 0.0)
                .toArray();
        String text = "x;k\n" + String.join(";1\n", numbers) + ";1\n";
        assertThat(Read.of(text, "x").values(0)).isEqualTo(expected);
        assertThat(Read.of(text.replace('.', ','), "x").values(0)).isEqualTo(expected);
    }
}
