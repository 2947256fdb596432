package dev.fourfold.study.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The functions of the language, with the numbers of arguments that they take. */
enum Function {
    I("I(x^2)", 1, 1),
    LOG("log(x)", 1, 1),
    LOG2("log2(x)", 1, 1),
    LOG10("log10(x)", 1, 1),
    EXP("exp(x)", 1, 1),
    SQRT("sqrt(x)", 1, 1),
    ABS("abs(x)", 1, 1),
    ROUND("round(x) or round(x, 2)", 1, 2),
    FLOOR("floor(x)", 1, 1),
    MIN("min(x, y)", 2, Function.MAX_ARGUMENTS),
    MAX("max(x, y)", 2, Function.MAX_ARGUMENTS),
    IFELSE("ifelse(condition, x, y)", 3, 3),
    IS_MISSING("is_missing(x)", 1, 1),
    STARTS_WITH("starts_with(x, 'I21')", 2, Function.MAX_ARGUMENTS),
    DATE("date('2001-12-31')", 1, 1),
    DAYS("days(from, to)", 2, 2),
    YEARS("years(from, to)", 2, 2),
    YEAR("year(date)", 1, 1),
    CUT("cut(x, 18.5, 25, 30)", 2, Function.MAX_ARGUMENTS),
    QUANTILES("quantiles(x, 4)", 2, 2);

    /** Each argument holds a column of a batch until the call is made. */
    static final int MAX_ARGUMENTS = 1000;

    final String example;
    final int fewest;
    final int most;

    Function(String example, int fewest, int most) {
        this.example = example;
        this.fewest = fewest;
        this.most = most;
    }

    static Optional<Function> named(String name) {
        return Arrays.stream(values())
                .filter(function -> function.name().equalsIgnoreCase(name))
                .findFirst();
    }

    static List<String> spellings() {
        return Arrays.stream(values()).map(Function::spelling).toList();
    }

    String spelling() {
        return this == I ? "I" : name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether this is a mathematical function of one number, as a model's term may be. */
    boolean isArithmetic() {
        return compareTo(ABS) <= 0;
    }
}
