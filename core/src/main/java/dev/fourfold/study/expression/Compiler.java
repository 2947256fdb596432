package dev.fourfold.study.expression;

import dev.fourfold.study.expression.Operand.Place;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.List;

/** Gives each step of an expression its type and its operation. */
final class Compiler {
    private final SourceText source;
    private final Scope scope;

    Compiler(SourceText source, Scope scope) {
        this.source = source;
        this.scope = scope;
    }

    Operand compile(List<Step> steps) {
        List<Operand> stack = new ArrayList<>();
        for (Step step : steps) {
            List<Operand> operands = stack.subList(stack.size() - step.operands(), stack.size());
            Operand result = compile(step, List.copyOf(operands));
            operands.clear();
            stack.add(result);
        }
        return stack.get(0);
    }

    private Operand compile(Step step, List<Operand> operands) {
        Place place = new Place(source, step.start(), step.end());
        String text = step.text();
        return switch (step.kind()) {
            case COLUMN -> column(place, text);
            case NUMBER -> place.constant(Type.NUMBER, Double.parseDouble(text));
            case TEXT -> place.constant(Type.text(List.of(Names.strip(text))), 0);
            case WORD ->
                text.equals("missing")
                        ? place.constant(Type.MISSING, Double.NaN)
                        : place.constant(Type.CONDITION, text.equals("true") ? 1 : 0);
            case OPERATOR -> operator(place, text, operands);
            case FUNCTION -> function(place, Function.valueOf(text), operands);
        };
    }

    private Operand column(Place place, String name) {
        Scope.Input input = scope.input(name);
        return place.column(Type.of(input.column(), input.order()), input.values(), test -> scope.holds(name, test));
    }

    private Operand operator(Place place, String symbol, List<Operand> operands) {
        Operand a = operands.get(0);
        if (operands.size() == 1) {
            return symbol.equals("!") ? Logic.not(place, a) : Arithmetic.function(place, x -> -x, a);
        }
        Operand b = operands.get(1);
        return switch (symbol) {
            case "&" -> Logic.and(place, a, b);
            case "|" -> Logic.or(place, a, b);
            case "+", "-", "*", "/", "^" -> Arithmetic.operator(place, symbol.charAt(0), a, b);
            case "in" -> new Comparisons(place, scope).in(a, operands.subList(1, operands.size()));
            default -> new Comparisons(place, scope).compare(symbol, a, b);
        };
    }

    private Operand function(Place place, Function function, List<Operand> arguments) {
        Operand x = arguments.get(0);
        List<Operand> rest = arguments.subList(1, arguments.size());
        return switch (function) {
            case I -> x.is(Type.Kind.NUMBER) ? Arithmetic.function(place, code -> code, x) : x;
            case LOG -> Arithmetic.function(place, Math::log, x);
            case LOG2 -> Arithmetic.function(place, Arithmetic::log2, x);
            case LOG10 -> Arithmetic.function(place, Math::log10, x);
            case EXP -> Arithmetic.function(place, Math::exp, x);
            case SQRT -> Arithmetic.function(place, Math::sqrt, x);
            case ABS -> Arithmetic.function(place, Math::abs, x);
            case FLOOR -> Arithmetic.function(place, Math::floor, x);
            case ROUND -> Arithmetic.round(place, arguments);
            case MIN -> Arithmetic.extreme(place, Math::min, arguments);
            case MAX -> Arithmetic.extreme(place, Math::max, arguments);
            case IFELSE -> Logic.ifElse(place, x, rest.get(0), rest.get(1));
            case IS_MISSING -> Logic.isMissing(place, x);
            case STARTS_WITH -> new Matching(x, scope).startsWith(place, rest);
            case DATE -> Conversions.toDate(x);
            case DAYS -> Arithmetic.days(place, x, rest.get(0));
            case YEARS -> Arithmetic.years(place, x, rest.get(0));
            case YEAR -> Arithmetic.year(place, x);
            case CUT -> Categories.cut(place, x, rest);
            case QUANTILES -> Categories.quantiles(place, x, rest.get(0), scope);
        };
    }
}
