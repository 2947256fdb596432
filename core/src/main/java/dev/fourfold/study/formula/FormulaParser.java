package dev.fourfold.study.formula;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.study.Term;
import dev.fourfold.study.expression.Expression;
import dev.fourfold.study.expression.Tokens;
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
 * operand = "(" sum ")" | name | "factor(" expression ")" | function "(" expressions ")"
 *         | "spline(" operand "," number { "," number } ")"
 * </pre>
 *
 * <p>A term is the set of its variables' numbers, so {@code a:b} equals {@code b:a}, and {@code a:a} equals {@code a}.
 */
public final class FormulaParser {
    private final Tokens tokens;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Regressor> variables = new ArrayList<>();

    private FormulaParser(String text) {
        tokens = new Tokens("formula", text);
    }

    public static Formula parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        parser.tokens.take('~');
        Set<BitSet> terms = parser.sum();
        if (!parser.tokens.atEnd()) {
            throw parser.tokens.error(
                    parser.tokens.position(),
                    Words.quote(String.valueOf(parser.tokens.peek())) + " is not expected",
                    "Join terms with +, * or :, put arithmetic inside I(), and put backquotes around odd names.");
        }
        List<List<Regressor>> expanded = terms.stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(term -> term.stream().mapToObj(parser.variables::get).toList())
                .toList();
        return new Formula(text, expanded);
    }

    private Set<BitSet> sum() {
        Set<BitSet> terms = cross();
        while (tokens.take('+') || tokens.take(',')) {
            cross().forEach(term -> add(terms, term));
        }
        return terms;
    }

    private Set<BitSet> cross() {
        Set<BitSet> terms = product();
        while (tokens.take('*')) {
            Set<BitSet> right = product();
            Set<BitSet> products = multiply(terms, right);
            right.forEach(term -> add(terms, term));
            products.forEach(term -> add(terms, term));
        }
        return terms;
    }

    private Set<BitSet> product() {
        Set<BitSet> terms = operand();
        while (tokens.take(':')) {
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
        if (tokens.take('(')) {
            tokens.descend();
            Set<BitSet> terms = sum();
            tokens.ascend();
            tokens.close();
            return terms;
        }
        Regressor variable = variable();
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

    private Regressor variable() {
        int start = tokens.position();
        String name = tokens.name();
        if (!tokens.take('(')) {
            return Regressor.column(name);
        }
        if (Names.key(name).equals("spline")) {
            return spline(start);
        }
        boolean factor = Names.key(name).equals("factor");
        Expression call = factor ? Expression.read(tokens) : Expression.call(tokens, name, start);
        if (factor) {
            tokens.close();
        }
        if (call.columns().isEmpty()) {
            throw tokens.error(start, "this term names no column", "Leave it out.");
        }
        return new Regressor(call, factor, List.of());
    }

    private Regressor spline(int start) {
        tokens.descend();
        Regressor inner = variable();
        tokens.ascend();
        List<Double> numbers = new ArrayList<>();
        while (tokens.take(',')) {
            double sign = tokens.take('-') ? -1 : 1;
            numbers.add(sign
                    * Double.parseDouble(tokens.number()
                            .orElseThrow(() -> tokens.error(tokens.position(), "a number is expected", Spline.USAGE))));
        }
        tokens.close();
        if (inner.factor() || !inner.spline().isEmpty() || !Spline.accepts(numbers)) {
            throw tokens.error(start, "this is no spline of a number", Spline.USAGE);
        }
        return inner.withSpline(numbers);
    }
}
