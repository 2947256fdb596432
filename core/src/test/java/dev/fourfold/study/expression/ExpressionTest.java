package dev.fourfold.study.expression;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fourfold.data.Column;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from the definitions in the manual. */
class ExpressionTest {
    private static final Column SEVERITY =
            new Column("severity", Column.Type.TEXT, List.of("high", "low", "mid"), Map.of());

    private final TestScope scope = new TestScope()
            .with("x", Column.Type.NUMBER, 0, 1, 2.5, NaN)
            .with("born", Column.Type.DATE, 0, 365, -1, NaN)
            .with("empty", Column.Type.NUMBER, NaN, NaN, NaN, NaN)
            .with("icd", List.of("I21.4", "i21.4", "C50"), 0, 1, 2, NaN)
            .with("band", List.of("10-14", "5-9", "<5"), 0, 1, 2, NaN)
            .with("lead", List.of("7", "<5", "12.5"), 0, 1, 2, NaN)
            .with("died", List.of("1970-01-11", "alive"), 0, 1, 0, NaN)
            .with("ill", List.of("Yes", "no"), 0, 1, 0, NaN)
            .with("id", List.of("12345678901234567890", "12345678901234567891"), 0, 1, 1, NaN)
            .with("smoker", Map.of(1.0, "yes", 2.0, "no", 8.0, "refused", 9.0, "unknown"), 1, 2, 9, NaN)
            .with(SEVERITY, List.of("low", "mid", "high"), 0, 1, 2, NaN);

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            -x^2 + 2^3^2 - 12/3/2 - 10            ; 500 499 493.75 -
            x^0                                   ; 1 1 1 -
            x > 0 | true                          ; 1 1 1 1
            x > 0 & false                         ; 0 0 0 0
            !x > 1 && x != 0                      ; 0 1 0 -
            x in (0, 2.5)                         ; 1 0 1 -
            1 in (x, smoker)                      ; 1 1 0 -
            is_missing(x + 1)                     ; 0 0 0 1
            ifelse(is_missing(x), -1, x)          ; 0 1 2.5 -1
            ifelse(x > 0, 'some', "none")         ; none some some -
            min(x, 2, 3) + max(x, 1)              ; 1 2 4.5 -
            round(x) + floor(-x)                  ; 0 0 -1 -
            round(x / 3, 2)                       ; 0 0.33 0.83 -
            floor(log2(2^29))                     ; 29 29 29 29
            log(x) > 0                            ; ? 0 1 -
            x > 0 & log(x) > 0                    ; 0 0 1 -
            ifelse(x >= 1, sqrt(x - 1) > 0, missing) ; - 0 1 -
            0 * sqrt(x - 1)                       ; ? 0 0 -
            1 / (1 + exp(1000 + x))               ; 0 0 0 -
            !x                                    ; 1 0 ? -
            cut(x, 1, 2.5)                        ; <1 1-<2.5 >=2.5 -
            cut(x, -1, 1) >= '-1-<1'              ; 1 1 1 -
            quantiles(x, 3)                       ; Q1 Q1 Q3 -
            I(quantiles(x, 3))                    ; 1 1 3 -
            icd == ' I21.4'                       ; 1 1 0 -
            starts_with(icd, 'i2', 'c5')          ; 1 1 1 -
            starts_with(x * 100, 25)              ; 0 0 1 -
            icd >= 'I20' & icd < 'I26'            ; 1 1 0 -
            band < '10-14'                        ; 0 1 1 -
            severity >= 'mid'                     ; 1 0 1 -
            ifelse(x == 1, 'other', icd)          ; I21.4 other C50 -
            lead == 7                             ; 1 0 0 -
            lead > 10                             ; 0 ? 1 -
            ifelse(lead == '<5', 2.5, lead)       ; 7 2.5 12.5 -
            ill + (ill == 1) + (ill == true)      ; 3 0 3 -
            ill == smoker                         ; 1 1 0 -
            id != 12345678901234567891            ; 1 0 0 -
            smoker == 2 & smoker == 'No'          ; 0 1 0 -
            smoker <= 'no'                        ; 1 1 0 -
            2 - smoker                            ; 1 0 -7 -
            !smoker                               ; 0 1 ? -
            ifelse(smoker == 9, missing, smoker)  ; yes no - -
            born + 31                             ; 1970-02-01 1971-02-01 1970-01-31 -
            born >= '1970-01-01'                  ; 1 1 0 -
            year(born)                            ; 1970 1971 1969 -
            days(born, date('1971-01-01'))        ; 365 0 366 -
            years(born, born + 1461)              ; 4 4 4 -
            min(born, date('1970-06-01'))         ; 1970-01-01 1970-06-01 1969-12-31 -
            died - born                           ; 10 ? 11 -
            ifelse(is_missing(empty), born, empty) ; 1970-01-01 1971-01-01 1969-12-31 -
            cut(born, '1970-01-01')               ; >=1970-01-01 >=1970-01-01 <1970-01-01 -
            """)
    void evaluates(String text, String rows) {
        assertThat(scope.show(text)).isEqualTo(rows);
        assertThat(scope.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            x = 1                 ; 3  ; Compare with ==
            x > 1 and x < 2       ; 7  ; Write & for and
            0 < x < 2             ; 7  ; one comparison at a time
            x + * 2               ; 5  ; a value is expected
            icd == 'I21           ; 8  ; never closed
            (x + 1                ; 7  ; closing bracket
            is.missing(x)         ; 1  ; Did you mean 'is_missing'?
            1 + ifelse(x, 1)      ; 5  ; ifelse cannot take 2 arguments
            x == missing          ; 6  ; is_missing(x)
            x + icd               ; 5  ; 'icd' is text, not a number
            born > 1970           ; 8  ; is a number, not a date
            log(born)             ; 5  ; is a date, not a number
            date('2001-02-30')    ; 6  ; not a date
            cut(x, 2, 1)          ; 11 ; do not increase
            cut(x, x)             ; 8  ; a fixed value
            quantiles(x, 1)       ; 14 ; from 2 to 100
            ifelse(ill, 'a', x)   ; 1  ; one result is text
            severity > 'worst'    ; 12 ; not a level
            """)
    void anErrorShowsItsPlace(String text, int character, String words) {
        assertThatThrownBy(() -> scope.compile(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at character " + character + ",")
                .hasMessageContaining(words)
                .hasMessageEndingWith("\n  " + text + "\n  " + " ".repeat(character - 1) + "^");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            icd in ('C50', 'C51')  ; 'icd' is never 'C51'. Did you mean 'C50'?
            smoker != 'refused'    ; 'smoker' is never 'refused'. Its labels are
            x == 'high'            ; It has no labels.
            ill == 2               ; 'ill' is never '2'
            starts_with(icd, 'J')  ; 'icd' never starts with 'J'
            """)
    void aLabelThatNoRowHasGivesAWarning(String text, String words) {
        scope.compile(text);
        assertThat(scope.warnings)
                .singleElement()
                .asString()
                .startsWith("unknown-label")
                .contains(words);
    }

    @Test
    void depthAndLengthAreLimited() {
        assertThat(scope.show("(".repeat(50) + "x" + ")".repeat(50))).isEqualTo("0 1 2.5 -");
        for (String text : List.of(
                "(".repeat(51) + "x" + ")".repeat(51),
                "!".repeat(99_000) + "x",
                "x^".repeat(49_000) + "x",
                "x+".repeat(50_000) + "x",
                "max(" + "x,".repeat(1000) + "x)")) {
            assertThatThrownBy(() -> scope.compile(text))
                    .isInstanceOfSatisfying(
                            InputException.class, e -> assertThat(e.reason()).isEqualTo(Reason.LIMIT_EXCEEDED));
        }
    }

    @Test
    void theLongestExpressionCanBeSentToACluster() throws IOException, ClassNotFoundException {
        String mixed = "starts_with(icd, 'I') + (severity > 'low') + cut(x, 1) + (!smoker) + year(born) + (icd < band)";
        Program program = scope.compile("x+".repeat(20_000) + mixed);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(program);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(((Program) in.readObject()).evaluate(scope.batch())).startsWith(1973, 21_975);
        }
    }

    /** Run at length with -Dfourfold.fuzz=5000000. */
    @Test
    void anyInputGivesValuesOrACleanError() {
        String[] values = ("x born empty icd lead died ill smoker severity missing true 0 2 1e999 -1 'yes' '' 'mid'"
                        + " '2001-01-01' \"3\" cut(x,1) sqrt(-1) ifelse(missing,'a','b') `a`")
                .split(" ", -1);
        String[] operators = "+ - * / ^ == != < >= & | , , ,".split(" ", -1);
        String[] noise = {"(", ")", "'", "`", "\0", "\u00e9", "\ud83d", ".", "1e", "!", "=", " in ", " in (", "-", "\n"
        };
        List<String> functions = Function.spellings();
        SplittableRandom random = new SplittableRandom(18);
        int evaluated = 0;
        for (int trial = 0; trial < Integer.getInteger("fourfold.fuzz", 30_000); trial++) {
            String text = values[random.nextInt(values.length)];
            for (int more = random.nextInt(5); more > 0; more--) {
                String others = random.ints(random.nextInt(3), 0, values.length)
                        .mapToObj(i -> "," + values[i])
                        .collect(Collectors.joining());
                int at = random.nextInt(text.length() + 1);
                text = switch (random.nextInt(8)) {
                    case 0 -> text.substring(0, at) + noise[random.nextInt(noise.length)] + text.substring(at);
                    case 1 -> values[random.nextInt(values.length)] + " in (" + text + others + ")";
                    case 2, 3, 4 -> functions.get(random.nextInt(functions.size())) + "(" + text + others + ")";
                    default ->
                        text + operators[random.nextInt(operators.length)] + values[random.nextInt(values.length)];
                };
            }
            try {
                assertThat(scope.show(text)).as(text).isNotNull();
                evaluated++;
            } catch (InputException e) {
                assertThat(e.reason()).as(text).isEqualTo(Reason.BAD_FORMULA);
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(evaluated).isGreaterThan(5_000);
    }
}
