package dev.fourfold.study.expression;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Parses an expression, with the precedence of R, and spells it as R prints it.
 *
 * <pre>
 * either     = both { "|" both }
 * both       = negation { "&amp;" negation }
 * negation   = "!" negation | comparison
 * comparison = sum [ ("==" | "!=" | "&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum | "in" arguments ]
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/") signed }
 * signed     = "-" signed | operand [ "^" signed ]
 * operand    = "(" either ")" | number | text | word | name | function arguments
 * arguments  = "(" either { "," either } ")"
 * </pre>
 */
final class ExpressionParser {
    private static final List<String> COMPARISONS = List.of("==", "!=", "<=", ">=", "<", ">");
    private static final List<String> WORDS = List.of("missing", "true", "false");

    private final Tokens tokens;
    private final List<Step> steps = new ArrayList<>();
    /** The text before each column, and after the last. */
    private final List<String> spelling = new ArrayList<>();

    private final StringBuilder spelt = new StringBuilder();

    private ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
    }

    static Expression expression(Tokens tokens) {
        ExpressionParser parser = new ExpressionParser(tokens);
        parser.either();
        return parser.result();
    }

    static Expression call(Tokens tokens, String function, int start) {
        ExpressionParser parser = new ExpressionParser(tokens);
        parser.call(function, start);
        return parser.result();
    }

    private Expression result() {
        spelling.add(spelt.toString());
        return new Expression(tokens.source(), steps, spelling);
    }

    /** Returns the error for what follows a complete expression, which is often another language's operator. */
    static InputException unexpected(Tokens tokens) {
        int at = tokens.position();
        String found = tokens.atName() ? tokens.name() : String.valueOf(tokens.peek());
        String remedy = switch (Names.key(found)) {
            case "=" -> "Compare with ==, <= or >=.";
            case "and", "or", "not" -> "Write & for and, | for or, and ! for not, as in !(x in (1, 2)).";
            case "%" -> "Write x in (1, 2) for a list, and x - n * floor(x/n) for a remainder.";
            case "<", ">", "!" -> "Make one comparison at a time, as in 18 <= age & age < 65.";
            case ")" -> "Open each bracket that is closed.";
            default -> "Put an operator between values, quotes around text, and backquotes around odd names.";
        };
        return tokens.error(at, Words.quote(found) + " is not expected", remedy);
    }

    private void either() {
        int start = tokens.position();
        both();
        while (tokens.take("||") || tokens.take('|')) {
            binary("|", start, this::both);
        }
    }

    private void both() {
        int start = tokens.position();
        negation();
        while (tokens.take("&&") || tokens.take('&')) {
            binary("&", start, this::negation);
        }
    }

    private void negation() {
        if (!prefix("!", this::negation)) {
            comparison();
        }
    }

    private void comparison() {
        int start = tokens.position();
        sum();
        if (tokens.takeWord("in")) {
            if (!tokens.take('(')) {
                throw tokens.error(tokens.position(), "a list in brackets is expected", "Write x in (1, 2, 3).");
            }
            spelt.append(" in ");
            add(Step.Kind.OPERATOR, "in", 1 + arguments(), start);
        } else {
            operator(COMPARISONS).ifPresent(symbol -> binary(symbol, start, this::sum));
        }
    }

    private void sum() {
        chain(List.of("+", "-"), this::product);
    }

    private void product() {
        chain(List.of("*", "/"), this::signed);
    }

    private void chain(List<String> symbols, Runnable operand) {
        int start = tokens.position();
        operand.run();
        for (Optional<String> symbol = operator(symbols); symbol.isPresent(); symbol = operator(symbols)) {
            binary(symbol.get(), start, operand);
        }
    }

    private Optional<String> operator(List<String> symbols) {
        for (String symbol : symbols) {
            if (tokens.take(symbol)) {
                return Optional.of(symbol);
            }
        }
        return Optional.empty();
    }

    private void signed() {
        int start = tokens.position();
        if (!prefix("-", this::signed)) {
            operand();
            if (tokens.take('^')) {
                binary("^", start, () -> deeper(this::signed));
            }
        }
    }

    private boolean prefix(String symbol, Runnable operand) {
        int start = tokens.position();
        if (!tokens.take(symbol)) {
            return false;
        }
        spelt.append(symbol);
        deeper(operand);
        add(Step.Kind.OPERATOR, symbol, 1, start);
        return true;
    }

    private void binary(String symbol, int start, Runnable rightOperand) {
        spelt.append(symbol.equals("/") || symbol.equals("^") ? symbol : " " + symbol + " ");
        rightOperand.run();
        add(Step.Kind.OPERATOR, symbol, 2, start);
    }

    private void operand() {
        int start = tokens.position();
        if (tokens.take('(')) {
            spelt.append('(');
            deeper(this::either);
            close();
        } else if (tokens.atName()) {
            named(start);
        } else {
            Optional<String> text = tokens.quoted();
            String value = text.or(tokens::number)
                    .orElseThrow(() -> tokens.error(
                            start,
                            "a value is expected",
                            "Write a number, 'text' or a column's name, with backquotes around an odd one."));
            spelt.append(tokens.source().text(), start, tokens.endOfLast());
            add(text.isPresent() ? Step.Kind.TEXT : Step.Kind.NUMBER, value, 0, start);
        }
    }

    private void named(int start) {
        boolean backquoted = tokens.peek() == '`';
        String name = tokens.name();
        if (tokens.take('(')) {
            call(name, start);
        } else if (!backquoted && WORDS.contains(Names.key(name))) {
            spelt.append(Names.key(name));
            add(Step.Kind.WORD, Names.key(name), 0, start);
        } else {
            spelling.add(spelt.toString());
            spelt.setLength(0);
            add(Step.Kind.COLUMN, name, 0, start);
        }
    }

    private void call(String name, int start) {
        Function function = Function.named(name)
                .orElseThrow(() -> tokens.error(
                        start,
                        "there is no function " + Words.quote(name),
                        Names.suggestion(name, Function.spellings()) + "The functions are "
                                + String.join(", ", Function.spellings())
                                + "; a term of a formula may also be a factor or a spline."));
        spelt.append(function.spelling());
        int count = arguments();
        if (count > Function.MAX_ARGUMENTS) {
            String problem = "there are more than " + Words.grouped(Function.MAX_ARGUMENTS) + " arguments";
            throw tokens.source().error(Reason.LIMIT_EXCEEDED, start, problem, "Divide them among several calls.");
        }
        if (count < function.fewest || count > function.most) {
            throw tokens.error(
                    start,
                    function.spelling() + " cannot take " + Words.count(count, "argument"),
                    "Write it as " + function.example + ".");
        }
        add(Step.Kind.FUNCTION, function.name(), count, start);
    }

    /** Reads what follows an opening bracket, and returns the number of arguments. */
    private int arguments() {
        int count = 0;
        do {
            spelt.append(count++ == 0 ? "(" : ", ");
            deeper(this::either);
        } while (tokens.take(','));
        close();
        return count;
    }

    private void close() {
        if (!tokens.atEnd() && tokens.peek() != ')') {
            throw unexpected(tokens);
        }
        tokens.close();
        spelt.append(')');
    }

    private void deeper(Runnable rule) {
        tokens.descend();
        rule.run();
        tokens.ascend();
    }

    private void add(Step.Kind kind, String text, int operands, int start) {
        steps.add(new Step(kind, text, operands, start, tokens.endOfLast()));
    }
}
