package dev.fourfold.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.data.Data;
import dev.fourfold.result.Result;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.tables.Cohort.Row;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DescribeTest {
    private final Describe describe = Describe.of(Cohort.DATA);

    @Test
    void summarizesEachColumnOnItsOwnKnownValues() {
        // R: mean, sd and quantile, with na.rm.
        AtomicInteger reads = new AtomicInteger();
        Result table = Describe.of(Cohort.counting(reads))
                .columns("chol", "age", "sk")
                .by("x")
                .tabulate();
        Row.of(table, "describe", "column:chol", "group:1")
                .has("n mean sd q1 median q3", 232, 208.120689655, 28.505837535, 185, 205, 232);
        Row.of(table, "describe", "column:chol", "group:all").has("n missing", 564, 36);
        Row.of(table, "describe", "column:age", "group:all").has("n", 600);
        Row.of(table, "balance", "term:chol").has("before", 0.39806911713);
        assertThat(Row.of(table, "table1", "column:chol", "level:Mean (SD)").text("group2"))
                .isEqualTo("208.1 (28.5)");
        assertThat(table.findings().tests()).isEmpty();
        assertThat(reads).hasValue(1);
    }

    @Test
    void testsOnRequest() {
        // R: oneway.test, kruskal.test and chisq.test.
        Result table =
                describe.columns("chol", "sk", "y").median("sk").by("g").tests().tabulate();
        assertThat(table.findings().tests().stream()
                        .mapToDouble(TestResult::pValue)
                        .toArray())
                .containsExactly(new double[] {0.59907348996, 0.32243196204, 0.13611728025}, within(1e-9));
    }

    @Test
    void weightsEverythingButCountsAndDeclinesTests() {
        // R: svymean, svyvar and svyquantile.
        Result table = describe.columns("age", "m").by("x").weight("w").tests().tabulate();
        Row.of(table, "describe", "column:age", "group:1")
                .has("mean sd q1 median q3", 50.596231494, 11.096868560, 43, 51, 60);
        Row.of(table, "describe", "column:m", "level:1", "group:1").has("percent", 44.279946164);
        Row.of(table, "describe", "column:age", "group:all").has("n", 600);
        assertThat(table.findings().tests()).isEmpty();
        assertThat(Cohort.warnings(table, "declined")).hasSize(1);
    }

    @Test
    void takesACountForRepeatedRows() {
        // R, on the rows repeated.
        Row.of(describe.columns("sk").count("w").tabulate(), "describe")
                .has("sd q1 median q3", 5.0892904961, 2.1, 4.6, 9.5);
    }

    @Test
    void saysHowItTypedAndCanBeOverridden() {
        Describe some =
                describe.define("two", "m + 1").define("band", "cut(age, 50)").columns("g", "two", "m", "band");
        Result usual = some.tabulate();
        assertThat(Stream.of("g", "two", "m", "band")
                        .map(name -> Row.of(usual, "types", "column:" + name).text("type")))
                .containsExactly("number", "category", "yes/no", "category");
        Result told = some.factor("g").numeric("two").where("m == 1").tabulate();
        assertThat(Row.of(told, "types", "column:g").text("type")).isEqualTo("category");
        Row.of(told, "describe", "column:two").has("n mean", 236, 2);
    }

    @Test
    void codebookPointsAtLikelyMissingCodesAndSlips() {
        Data raw = Data.columns()
                .with("age", 31, 45, 999, 52, 38)
                .with("pulse", 60, 88, 99, 104, 72)
                .with("smoker", 0, 1, 9, 1, 0)
                .with("job", "nurse", "Unknown", "cook", "cook", null)
                .with("height", "170", "165", "18o", "158", "177");
        Result codebook = Describe.of(raw).tabulate();
        assertThat(Cohort.warnings(codebook, "suspect-code").stream().map(text -> text.substring(0, text.indexOf(','))))
                .containsExactly("'age' holds '999'", "'smoker' holds '9'", "'job' holds 'Unknown'");
        assertThat(Cohort.warnings(codebook, "mixed-column"))
                .singleElement()
                .asString()
                .contains("18o");
        assertThat(Row.of(codebook, "codebook", "name:job").has("missing", 1).text("values"))
                .isEqualTo("cook (2), nurse (1), Unknown (1)");
        assertThatThrownBy(() -> Describe.of(raw).columns("height").tabulate()).hasMessageContaining("18o");
    }

    @Test
    void keepsSubjectsWithNoGroupAmongAll() {
        Result table =
                describe.define("high", "chol > 200").columns("age").by("high").tabulate();
        Row.of(table, "describe", "group:all").has("n", 600);
        assertThat(Cohort.warnings(table, Warning.MISSING_VALUES))
                .singleElement()
                .asString()
                .contains("36 subjects");
    }

    @Test
    void refusesWhatCannotBeDescribed() {
        assertThatThrownBy(() -> describe.by("t").tabulate()).hasMessageContaining("to form groups");
        assertThatThrownBy(() -> describe.columns("z*").tabulate()).hasMessageContaining("No column matches");
        assertThatThrownBy(() -> describe.median("chl").tabulate()).hasMessageContaining("Did you mean 'chol'");
        assertThatThrownBy(() -> describe.tests().tabulate()).hasMessageContaining("compares groups");
    }
}
