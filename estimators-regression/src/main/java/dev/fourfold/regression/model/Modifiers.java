package dev.fourfold.regression.model;

import dev.fourfold.estimator.Context;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The predictors that multiply the exposure, and the values of them at which its effects are reported. */
final class Modifiers {
    /** Past this many combinations of the modifiers, they are varied one at a time. */
    private static final int MAX_COMBINATIONS = 64;

    /**
     * Values of the modifiers. One that is given none is 0 or at its reference level.
     *
     * @param label the values in words, or empty where every modifier is so
     * @param outsideData whether that leaves a modifier at a 0 which is outside its range
     */
    record Subgroup(String label, Map<Predictor, Double> values, boolean outsideData) {}

    /** One thing that can vary, and the predictors that vary with it, as age and its square do with age. */
    private record Modifier(Predictor base, List<Predictor> members) {
        Map<Predictor, Double> at(double value) {
            Map<Predictor, Double> values = new HashMap<>();
            members.forEach(member -> values.put(member, member.equals(base) ? value : member.at(value)));
            return values;
        }

        boolean isPlainAt(double value) {
            return at(value).values().stream().allMatch(v -> v == (base.isFactor() ? base.reference() : 0));
        }
    }

    private record Setting(Modifier modifier, double value, String label) {
        boolean isPlain() {
            return modifier.isPlainAt(value);
        }
    }

    private final Context context;
    private final List<Modifier> modifiers = new ArrayList<>();

    Modifiers(ModelMatrix matrix, Context context) {
        this.context = context;
        Map<Predictor, List<Predictor>> byArgument = new LinkedHashMap<>();
        for (Predictor predictor : predictors(matrix)) {
            byArgument
                    .computeIfAbsent(predictor.argument(), key -> new ArrayList<>())
                    .add(predictor);
        }
        byArgument.forEach((argument, members) ->
                modifiers.add(new Modifier(members.size() == 1 ? members.get(0) : argument, members)));
    }

    /** Returns the predictors that multiply the exposure, or a function of it. */
    static List<Predictor> predictors(ModelMatrix matrix) {
        return matrix.exposure().stream()
                .flatMap(exposure -> matrix.terms().stream()
                        .filter(ModelTerm::involvesExposure)
                        .flatMap(term -> term.predictors().stream())
                        .filter(p -> !p.equals(exposure) && !p.sharesSourceWith(exposure)))
                .distinct()
                .toList();
    }

    /** Returns whether the modifiers can take values one by one, as {@code a} and {@code I(a*b)} cannot. */
    boolean areSeparate() {
        return modifiers.stream()
                .noneMatch(a -> modifiers.stream()
                        .anyMatch(b -> !a.equals(b) && a.base().sharesSourceWith(b.base())));
    }

    /** Returns the names of the modifiers for which 0 is outside the data. */
    List<String> neverZero() {
        return modifiers.stream()
                .filter(this::isNeverZero)
                .map(m -> m.base().name())
                .toList();
    }

    private boolean isNeverZero(Modifier modifier) {
        return modifier.base().continuous()
                && !(Moments.of(context, modifier.base().column()).covers(0) && modifier.isPlainAt(0));
    }

    /** Returns the subgroups, starting with the one in which every modifier is 0 or at its reference level. */
    List<Subgroup> subgroups() {
        return withPlainIntervals(combinations()).stream().map(this::subgroup).toList();
    }

    private Subgroup subgroup(List<Setting> settings) {
        Map<Predictor, Double> values = new HashMap<>();
        settings.forEach(setting -> values.putAll(setting.modifier().at(setting.value())));
        boolean outside = modifiers.stream()
                .filter(modifier ->
                        settings.stream().noneMatch(s -> s.modifier().equals(modifier)))
                .anyMatch(this::isNeverZero);
        return new Subgroup(
                String.join(", ", settings.stream().map(Setting::label).toList()), values, outside);
    }

    /** A factor that no column holds is that of the intervals of time, each of which has a plain effect of its own. */
    private List<List<Setting>> withPlainIntervals(List<List<Setting>> all) {
        for (Modifier intervals : modifiers) {
            if (intervals.base().isFactor() && intervals.base().sources().isEmpty()) {
                all.removeIf(c -> !c.isEmpty()
                        && c.stream().allMatch(s -> s.isPlain() || s.modifier().equals(intervals)));
                all.addAll(
                        1,
                        settings(intervals).stream()
                                .filter(s -> !s.isPlain())
                                .map(List::of)
                                .toList());
            }
        }
        return all;
    }

    private List<List<Setting>> combinations() {
        List<List<Setting>> all = new ArrayList<>(List.of(List.of()));
        if (modifiers.isEmpty() || !areSeparate()) {
            return all;
        }
        List<List<Setting>> choices = modifiers.stream().map(this::settings).toList();
        if (choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MAX_COMBINATIONS) {
            all.addAll(oneAtATime(choices));
            return all;
        }
        List<List<Setting>> crossed = List.of(List.of());
        for (List<Setting> choice : choices) {
            crossed = crossed.stream()
                    .flatMap(head -> choice.stream()
                            .map(s -> Stream.concat(head.stream(), Stream.of(s)).toList()))
                    .toList();
        }
        crossed.stream().filter(c -> !c.stream().allMatch(Setting::isPlain)).forEach(all::add);
        return all;
    }

    /** While one modifier varies, another that is never 0 is held at its middle value. */
    private List<List<Setting>> oneAtATime(List<List<Setting>> choices) {
        List<Setting> held = choices.stream()
                .map(choice -> choice.get(choice.size() / 2))
                .filter(middle -> isNeverZero(middle.modifier()))
                .toList();
        return choices.stream()
                .flatMap(List::stream)
                .filter(varied -> !varied.isPlain())
                .map(varied -> Stream.concat(
                                Stream.of(varied),
                                held.stream().filter(s -> !s.modifier().equals(varied.modifier())))
                        .sorted(Comparator.comparingInt(s -> modifiers.indexOf(s.modifier())))
                        .toList())
                .distinct()
                .toList();
    }

    private List<Setting> settings(Modifier modifier) {
        Predictor base = modifier.base();
        if (base.continuous()) {
            return Moments.of(context, base.column()).typicalValues().stream()
                    .map(value -> new Setting(modifier, value, base.name() + "=" + Words.exactly(value)))
                    .filter(s -> modifier.at(s.value()).values().stream().allMatch(Double::isFinite))
                    .toList();
        }
        List<String> labels = base.isFactor()
                ? base.labels()
                : context.sample().terms().stream()
                        .flatMap(term -> term.variables().stream())
                        .filter(variable -> variable.column() == base.column())
                        .findFirst()
                        .map(variable -> List.of(variable.group(0), variable.group(1)))
                        .orElse(List.of(base.name() + "=0", base.name() + "=1"));
        return IntStream.range(0, labels.size())
                .mapToObj(level -> new Setting(modifier, level, labels.get(level)))
                .toList();
    }
}
