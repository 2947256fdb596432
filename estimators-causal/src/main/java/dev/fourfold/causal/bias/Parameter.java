package dev.fourfold.causal.bias;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.TrapezoidalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.jspecify.annotations.Nullable;

/** A bias parameter: a number, or a distribution to draw one from. */
public final class Parameter {
    /** What a parameter is, which bounds it. */
    public enum Kind {
        SENSITIVITY("a sensitivity", false, 1),
        SPECIFICITY("a specificity", false, 1),
        SELECTION("a chance of selection", false, 1),
        PREVALENCE("a confounder's prevalence", true, 1),
        RISK_RATIO("a confounder's risk ratio", false, Double.MAX_VALUE);

        private final String label;
        private final boolean mayBeZero;
        private final double most;

        Kind(String label, boolean mayBeZero, double most) {
            this.label = label;
            this.mayBeZero = mayBeZero;
            this.most = most;
        }
    }

    private static final Pattern CALL = Pattern.compile("([a-z]+) *\\((.*)\\)");
    private static final Pattern NUMBER = Pattern.compile("-?([0-9]+\\.?[0-9]*|\\.[0-9]+)(e[-+]?[0-9]{1,2})?");

    private final String text;
    private final double value;
    private final @Nullable ContinuousDistribution distribution;

    private Parameter(String text, double value, @Nullable ContinuousDistribution distribution) {
        this.text = text;
        this.value = value;
        this.distribution = distribution;
    }

    /**
     * Reads a parameter.
     *
     * @throws InputException if it is malformed, or can take a value that its kind cannot
     */
    public static Parameter of(String word, Kind kind) {
        String text = word.strip().toLowerCase(Locale.ROOT);
        Matcher call = CALL.matcher(text);
        ContinuousDistribution distribution = call.matches() ? distribution(call, word, kind) : null;
        double least = distribution == null ? number(text, word, kind) : distribution.getSupportLowerBound();
        double most = distribution == null ? least : distribution.getSupportUpperBound();
        if (least < 0 || most > kind.most || (most == 0 && !kind.mayBeZero)) {
            throw bad(
                    word,
                    kind,
                    kind.most > 1
                            ? "It must be over 0."
                            : "It must be a proportion, " + (kind.mayBeZero ? "from 0" : "over 0 and up")
                                    + " to 1, such as 0.9 for 90%.");
        }
        return new Parameter(text, least, distribution);
    }

    /** Reads one or two pairs of a sensitivity and a specificity. */
    public static List<Parameter> ofAccuracy(List<String> words) {
        return IntStream.range(0, words.size())
                .mapToObj(i -> of(words.get(i), i % 2 == 0 ? Kind.SENSITIVITY : Kind.SPECIFICITY))
                .toList();
    }

    /** Reads a risk ratio and two prevalences. */
    public static List<Parameter> ofConfounder(List<String> words) {
        return IntStream.range(0, words.size())
                .mapToObj(i -> of(words.get(i), i == 0 ? Kind.RISK_RATIO : Kind.PREVALENCE))
                .toList();
    }

    private static ContinuousDistribution distribution(Matcher call, String word, Kind kind) {
        double[] p = Arrays.stream(call.group(2).split(",", -1))
                .mapToDouble(argument -> number(argument.strip(), word, kind))
                .toArray();
        try {
            return switch (call.group(1) + p.length) {
                case "beta2" -> beta(p, word, kind);
                case "uniform2" -> UniformContinuousDistribution.of(p[0], p[1]);
                case "triangle3" -> TriangularDistribution.of(p[0], p[1], p[2]);
                case "trapezoid4" -> TrapezoidalDistribution.of(p[0], p[1], p[2], p[3]);
                default -> throw malformed(word, kind);
            };
        } catch (IllegalArgumentException e) {
            throw bad(word, kind, "Give the distribution's numbers in rising order, with the last above the first.");
        }
    }

    private static ContinuousDistribution beta(double[] shapes, String word, Kind kind) {
        if (shapes[0] <= 0 || shapes[1] <= 0) {
            throw bad(word, kind, "Both numbers of a beta distribution must be over 0.");
        }
        return BetaDistribution.of(shapes[0], shapes[1]);
    }

    private static double number(String text, String word, Kind kind) {
        if (text.length() > 30 || !NUMBER.matcher(text).matches()) {
            throw malformed(word, kind);
        }
        return Double.parseDouble(text);
    }

    private static InputException malformed(String word, Kind kind) {
        return bad(word, kind, "Give a number, beta(a,b), uniform(a,b), triangle(a,m,b) or trapezoid(a,b,c,d).");
    }

    private static InputException bad(String word, Kind kind, String remedy) {
        return new InputException(Reason.BAD_USAGE, "'" + word + "' cannot be " + kind.label + ".", remedy);
    }

    boolean isFixed() {
        return distribution == null;
    }

    /** Returns a source of the parameter's values. */
    DoubleSupplier draws(SplittableRandom random) {
        return distribution == null ? () -> value : distribution.createSampler(random::nextLong)::sample;
    }

    @Override
    public String toString() {
        return text;
    }
}
