package dev.fourfold.study.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaParserTest {
    private static String expand(String formula) {
        return FormulaParser.parse(formula).terms().stream()
                .map(term -> term.stream().map(e -> e.name(name -> name)).collect(Collectors.joining(":")))
                .collect(Collectors.joining(" ; "));
    }

    /** The expansions are those of R 4.2.2: attr(terms(~ FORMULA), "term.labels"). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a*b + c            | a ; b ; c ; a:b
            (a + b):c          | a:c ; b:c
            a*b*c              | a ; b ; c ; a:b ; a:c ; b:c ; a:b:c
            a:b + b:a + a:a    | a ; a:b
            log(dose-4)+I(a^2) | log(dose - 4) ; I(a^2)
            I(-a*(b+1)/10)     | I(-a * (b + 1)/10)
            """)
    void termsExpandAsInR(String formula, String terms) {
        assertThat(expand(formula)).isEqualTo(terms);
    }

    @Test
    void namesIgnoreCaseAndMayBeQuoted() {
        assertThat(expand("Age + age, `blood pressure`:factor(site)")).isEqualTo("Age ; blood pressure:site");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            I(-x^2)        | -9
            I(2^x^2)       | 512
            I(10 - x - 2)  | 5
            I(12/x/2)      | 2
            I(x^-1 * 6)    | 2
            log2(x + 5e0)  | 3
            sqrt(abs(1-x*x*x-10)) | 6
            """)
    void arithmeticHasTheUsualPrecedence(String formula, double atThree) {
        Regressor expression = FormulaParser.parse(formula).terms().get(0).get(0);
        double[] values = expression
                .expression()
                .onNumbers(Map.of("x", batch -> batch.column(0)))
                .of(Batch.of(0, 1, new double[] {3}));
        assertThat(values[0]).isCloseTo(atThree, within(1e-12));
    }

    @Test
    void aSyntaxErrorPointsAtItsPlace() {
        assertThatThrownBy(() -> expand("age + * sex"))
                .hasMessageContaining("character 7")
                .hasMessageEndingWith("  age + * sex\n        ^");
        assertThatThrownBy(() -> expand("age + poly(x)")).hasMessageContaining("no function 'poly'");
        assertThatThrownBy(() -> expand("age^2")).hasMessageContaining("inside I()");
    }

    @Test
    void depthAndSizeAreLimited() {
        assertThat(expand("(".repeat(50) + "a" + ")".repeat(50))).isEqualTo("a");
        String crossed = IntStream.range(0, 30).mapToObj(i -> "x" + i).collect(Collectors.joining("*"));
        for (String formula : List.of(
                "(".repeat(51) + "a" + ")".repeat(51),
                "I(" + "-".repeat(100_000) + "a)",
                "I(" + "a^".repeat(100_000) + "a)",
                crossed)) {
            assertThatThrownBy(() -> expand(formula))
                    .isInstanceOfSatisfying(
                            InputException.class, e -> assertThat(e.reason()).isEqualTo(Reason.LIMIT_EXCEEDED));
        }
    }

    @Test
    void aLongSumDoesNotExhaustTheStack() {
        Regressor sum = FormulaParser.parse("I(" + "x+".repeat(49_000) + "x)")
                .terms()
                .get(0)
                .get(0);
        assertThat(sum.expression()
                        .onNumbers(Map.of("x", batch -> batch.column(0)))
                        .of(Batch.of(0, 1, new double[] {1})))
                .containsExactly(49_001);
    }

    /** Run at length with -Dfourfold.fuzz=5000000. */
    @Test
    void anyInputGivesAFormulaOrACleanError() {
        String[] pieces = {
            "a", "b", "`c d`", "`", "+", "*", ":", "(", ")", ")", "log(", "I(", "factor(", "-", "^", "/", "2", "1e",
            ".", " ", ",", "~", "\0", "\u00e9"
        };
        SplittableRandom random = new SplittableRandom(4);
        int parsed = 0;
        for (int trial = 0; trial < Integer.getInteger("fourfold.fuzz", 30_000); trial++) {
            String text = random.ints(random.nextInt(10), 0, pieces.length)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining());
            try {
                for (List<Regressor> term : FormulaParser.parse(text).terms()) {
                    Map<String, Values> columns = new HashMap<>();
                    term.get(0).columns().forEach(column -> columns.put(column, batch -> batch.column(0)));
                    assertThat(term.get(0).expression().onNumbers(columns).of(Batch.of(0, 1, new double[] {3})))
                            .hasSize(1);
                }
                parsed++;
            } catch (InputException e) {
                assertThat(e.reason()).as(text).isEqualTo(Reason.BAD_FORMULA);
            }
        }
        assertThat(parsed).isGreaterThan(500);
    }
}
