package dev.fourfold.study.formula;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.Term;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Expands a formula in the notation of Wilkinson and Rogers (1973, Appl Stat 22:392-399) into its terms.
 *
 * <pre>
 * sum     = cross { ("+" | ",") cross }
 * cross   = product { "*" product }
 * product = operand { ":" operand }
 * operand = "(" sum ")" | name | "factor(" name ")" | function "(" arithmetic ")"
 *         | "spline(" operand "," number { "," number } ")"
 * </pre>
 *
 * <p>A term is the set of its variables' numbers, so {@code a:b} equals {@code b:a}, and {@code a:a} equals {@code a}.
 */
public final class FormulaParser {
    private final FormulaScanner scanner;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Expression> variables = new ArrayList<>();

    private FormulaParser(String text) {
        scanner = new FormulaScanner(text);
    }

    public static Formula parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        parser.scanner.take('~');
        Set<BitSet> terms = parser.sum();
        if (!parser.scanner.atEnd()) {
            throw parser.scanner.error(
                    parser.scanner.position(),
                    Words.quote(String.valueOf(parser.scanner.peek())) + " is not expected",
                    "Join terms with +, * or :, put arithmetic inside I(), and put backquotes around odd names.");
        }
        List<List<Expression>> expanded = terms.stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(term -> term.stream().mapToObj(parser.variables::get).toList())
                .toList();
        return new Formula(text, expanded);
    }

    private Set<BitSet> sum() {
        Set<BitSet> terms = cross();
        while (scanner.take('+') || scanner.take(',')) {
            cross().forEach(term -> add(terms, term));
        }
        return terms;
    }

    private Set<BitSet> cross() {
        Set<BitSet> terms = product();
        while (scanner.take('*')) {
            Set<BitSet> right = product();
            Set<BitSet> products = multiply(terms, right);
            right.forEach(term -> add(terms, term));
            products.forEach(term -> add(terms, term));
        }
        return terms;
    }

    private Set<BitSet> product() {
        Set<BitSet> terms = operand();
        while (scanner.take(':')) {
            terms = multiply(terms, operand());
        }
        return terms;
    }

    private static Set<BitSet> multiply(Set<BitSet> left, Set<BitSet> right) {
        Set<BitSet> products = new LinkedHashSet<>();
        for (BitSet a : left) {
            for (BitSet b : right) {
                BitSet both = (BitSet) a.clone();
                both.or(b);
                add(products, both);
            }
        }
        return products;
    }

    private static void add(Set<BitSet> terms, BitSet term) {
        if (terms.add(term) && terms.size() > Term.MAX_COEFFICIENTS) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The formula expands to more than " + Words.grouped(Term.MAX_COEFFICIENTS) + " terms.",
                    "Cross fewer variables with *, or join them with + instead.");
        }
    }

    private Set<BitSet> operand() {
        if (scanner.take('(')) {
            Set<BitSet> terms = scanner.nested(this::sum);
            scanner.close();
            return terms;
        }
        Expression variable = variable();
        int number = numbers.computeIfAbsent(variable.name(Names::key), key -> variables.size());
        if (number == variables.size()) {
            variables.add(variable);
        } else if (variable.factor()) {
            variables.set(number, variable);
        }
        BitSet term = new BitSet();
        term.set(number);
        return new LinkedHashSet<>(List.of(term));
    }

    private Expression variable() {
        int start = scanner.position();
        String name = scanner.name();
        if (!scanner.take('(')) {
            return Expression.column(name, false);
        }
        if (Names.key(name).equals("factor")) {
            Expression factor = Expression.column(scanner.name(), true);
            scanner.close();
            return factor;
        }
        if (Names.key(name).equals("spline")) {
            return spline(start);
        }
        Expression call = ArithmeticParser.call(scanner, name, start);
        if (call.columns().isEmpty()) {
            throw scanner.error(start, "this term names no column", "Leave it out.");
        }
        return call;
    }

    private Expression spline(int start) {
        Expression inner = scanner.nested(this::variable);
        List<Double> numbers = new ArrayList<>();
        while (scanner.take(',')) {
            double sign = scanner.take('-') ? -1 : 1;
            numbers.add(sign
                    * Double.parseDouble(scanner.number()
                            .orElseThrow(
                                    () -> scanner.error(scanner.position(), "a number is expected", Spline.USAGE))));
        }
        scanner.close();
        if (inner.factor() || !inner.spline().isEmpty() || !Spline.accepts(numbers)) {
            throw scanner.error(start, "this is no spline of a number", Spline.USAGE);
        }
        return inner.withSpline(numbers);
    }
}
