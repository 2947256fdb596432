package dev.fourfold.study.expression;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** A compiled expression. It is immutable, and can be sent to a cluster. */
public final class Program implements Serializable {
    private static final long serialVersionUID = 1;

    /** The stack holds so many rows at a time, which keeps it in the processor's cache and cheap to discard. */
    private static final int SLICE = 1024;

    private final SourceText source;
    private final Type type;
    private final List<Instruction> instructions;
    private final int depth;

    private Program(SourceText source, Type type, List<Instruction> instructions) {
        this.source = source;
        this.type = type;
        this.instructions = instructions;
        int height = 0;
        int greatest = 0;
        for (Instruction instruction : instructions) {
            height += 1 - operandsOf(instruction);
            greatest = Math.max(greatest, height);
        }
        this.depth = greatest;
    }

    static Program of(Operand root) {
        List<Instruction> postfix = new ArrayList<>();
        Deque<Operand> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Operand operand = pending.pop();
            postfix.add(operand.instruction);
            operand.operands.forEach(pending::push);
        }
        Collections.reverse(postfix);
        return new Program(root.place.source(), root.type, postfix);
    }

    /** Returns a value for each row: NaN if it is missing, and one that {@link #isUndefined} if there is none. */
    public double[] evaluate(Batch batch) {
        double[] result = new double[batch.size()];
        evaluate(batch, (values, from) -> System.arraycopy(values, 0, result, from, values.length));
        return result;
    }

    /** Passes on the same values a slice at a time, in an array that is used again, with the position of its first row. */
    public void evaluate(Batch batch, ObjIntConsumer<double[]> slices) {
        IdentityHashMap<Values, double[]> read = new IdentityHashMap<>();
        double[][] stack = new double[depth][0];
        for (int from = 0; from < batch.size(); from += SLICE) {
            int rows = Math.min(SLICE, batch.size() - from);
            stack = stack[0].length == rows ? stack : new double[depth][rows];
            int top = 0;
            for (Instruction instruction : instructions) {
                top -= operandsOf(instruction);
                if (instruction instanceof Instruction.Read column) {
                    System.arraycopy(
                            read.computeIfAbsent(column.values(), values -> values.of(batch)),
                            from,
                            stack[top],
                            0,
                            rows);
                } else {
                    run(instruction, batch, Arrays.copyOfRange(stack, top, top + operandsOf(instruction)), stack[top]);
                }
                top++;
            }
            slices.accept(stack[0], from);
        }
    }

    private static int operandsOf(Instruction instruction) {
        return instruction instanceof Instruction.Apply apply ? apply.operands() : 0;
    }

    private static double[] run(Instruction instruction, Batch batch, double[][] operands, double[] result) {
        if (instruction instanceof Instruction.Apply apply) {
            apply.operation().apply(operands, result);
        } else if (instruction instanceof Instruction.Constant constant) {
            Arrays.fill(result, constant.value());
        }
        return instruction instanceof Instruction.Read read ? read.values().of(batch) : result;
    }

    /** Returns whether a value stands for a failure, such as the logarithm of 0, or text where a number must be. */
    public static boolean isUndefined(double value) {
        return Operation.isUndefined(value);
    }

    /** Returns what the values are, as a column with this name. */
    public Column column(String name) {
        Column.Type kind = switch (type.kind()) {
            case TEXT -> Column.Type.TEXT;
            case DATE -> Column.Type.DATE;
            default -> Column.Type.NUMBER;
        };
        return new Column(name, kind, type.labels(), type.valueLabels());
    }

    /** Returns the levels from first to last, if the values are ordered categories such as {@code cut} makes. */
    public List<String> order() {
        return type.order();
    }

    /** A value in the row that failed, and the step at which it first had none, with that step's result. */
    private record Traced(double[] value, Instruction cause, double[] causeValue) {}

    /**
     * Returns the error for a batch of one row whose value is undefined. It names the part that failed.
     *
     * @param cells the values that the row has, as in "'dose' is '0'"
     */
    public InputException error(Batch row, Origin origin, String cells) {
        List<Traced> stack = new ArrayList<>();
        for (Instruction instruction : instructions) {
            List<Traced> operands = stack.subList(stack.size() - operandsOf(instruction), stack.size());
            double[] value =
                    run(instruction, row, operands.stream().map(Traced::value).toArray(double[][]::new), new double[1]);
            Traced traced = operands.stream()
                    .filter(operand -> isUndefined(operand.value()[0]))
                    .findFirst()
                    .map(operand -> new Traced(value, operand.cause(), operand.causeValue()))
                    .orElseGet(() -> new Traced(value, instruction, value));
            operands.clear();
            stack.add(traced);
        }
        // A constant such as 1/0 has no steps left to blame.
        Instruction.Apply cause = stack.get(0).cause() instanceof Instruction.Apply apply ? apply : null;
        double value = stack.get(0).causeValue()[0];
        String part = cause == null ? "a constant" : source.text().substring(cause.start(), cause.end());
        Instruction.Failure failure = cause == null ? Instruction.Failure.ARITHMETIC : cause.failure();
        String fault = switch (failure) {
            case ARITHMETIC -> Words.about(Double.isInfinite(value) ? value : Double.NaN);
            case NOT_A_NUMBER -> "not a number";
            case NOT_A_DATE -> "not a date";
            case NOT_A_CONDITION -> "neither true nor false";
            case NOT_A_LEVEL -> "not among the levels that were listed";
        };
        String remedy = switch (failure) {
            case ARITHMETIC ->
                "Correct the row, leave it out with " + Vocabulary.WHERE + ", or change the " + source.kind()
                        + ", as in log(x + 1) or ifelse(x > 0, log(x), missing).";
            case NOT_A_NUMBER, NOT_A_DATE ->
                "Correct it, or if it means missing, name it in " + Vocabulary.MISSING + ".";
            case NOT_A_CONDITION -> "Compare it with a value, as in x == 1 or x > 0.";
            case NOT_A_LEVEL -> "List every level in " + Vocabulary.LEVELS + ".";
        };
        String problem = "in the " + source.kind() + " " + Words.quote(source.text()) + ", "
                + (part.equals(source.text()) ? "the value" : part) + " is " + fault
                + (cells.isEmpty() ? "." : ", as " + cells + ".");
        return origin.error(row.row(0), Reason.BAD_VALUE, problem, remedy);
    }
}
