package dev.fourfold.regression.model;

import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the exposure's effects: at the reference values of its modifiers, and then at their other values. */
final class Effects {
    /** Past this many combinations of the modifiers, they are varied one at a time. */
    private static final int MAX_COMBINATIONS = 64;

    private record Setting(Predictor modifier, double value, String label) {
        boolean isReference() {
            return value == (modifier.isFactor() ? modifier.reference() : 0);
        }
    }

    private Effects() {}

    /** Returns the effects. Their names are those of the sample's exposure, whatever stands in for it in the model. */
    static List<Effect> of(ModelMatrix matrix, Sample sample, boolean swapped) {
        Predictor exposure = matrix.exposure().orElse(null);
        if (exposure == null) {
            return List.of();
        }
        List<Effect> effects = new ArrayList<>();
        for (List<Setting> settings : withPlainIntervals(modifiers(matrix), sample)) {
            Map<Predictor, Double> values = new HashMap<>();
            settings.forEach(setting -> values.put(setting.modifier(), setting.value()));
            String where = settings.isEmpty()
                    ? ""
                    : " at "
                            + String.join(
                                    ", ", settings.stream().map(Setting::label).toList());
            int reference = exposure.isFactor() ? exposure.reference() : 0;
            for (int level = 0; level < (exposure.isFactor() ? exposure.labels().size() : 2); level++) {
                if (level != reference) {
                    String name = swapped ? indexTerm(sample) : name(exposure, level);
                    effects.add(new Effect(
                            name + where,
                            matrix.difference(with(values, exposure, reference), with(values, exposure, level)),
                            where.isEmpty()));
                }
            }
        }
        return effects;
    }

    private static Map<Predictor, Double> with(Map<Predictor, Double> values, Predictor predictor, double value) {
        Map<Predictor, Double> more = new HashMap<>(values);
        more.put(predictor, value);
        return more;
    }

    private static String name(Predictor exposure, int level) {
        return exposure.isFactor() ? exposure.labels().get(level) : exposure.name();
    }

    private static String indexTerm(Sample sample) {
        Variable exposure = sample.exposure().orElseThrow();
        return exposure.term(1 - exposure.reference());
    }

    /** Returns the predictors that multiply the exposure. */
    static List<Predictor> modifiers(ModelMatrix matrix) {
        Set<Predictor> modifiers = new LinkedHashSet<>();
        matrix.exposure().ifPresent(exposure -> {
            for (ModelTerm term : matrix.terms()) {
                if (term.predictors().contains(exposure)) {
                    modifiers.addAll(term.predictors());
                }
            }
            modifiers.removeIf(p -> p.equals(exposure) || p.sharesSourceWith(exposure));
        });
        return List.copyOf(modifiers);
    }

    /** Returns whether the modifiers can take values one by one, as age and its square cannot. */
    static boolean areSeparate(List<Predictor> modifiers) {
        return modifiers.stream()
                .noneMatch(a -> modifiers.stream().anyMatch(b -> !a.equals(b) && a.sharesSourceWith(b)));
    }

    /** A factor that no column holds is that of the intervals of time, each of which has a plain effect of its own. */
    private static List<List<Setting>> withPlainIntervals(List<Predictor> modifiers, Sample sample) {
        List<List<Setting>> all = new ArrayList<>(combinations(modifiers, sample));
        for (Predictor intervals : modifiers) {
            if (intervals.isFactor() && intervals.sources().isEmpty()) {
                all.removeIf(c -> !c.isEmpty()
                        && c.stream()
                                .allMatch(s -> s.isReference() || s.modifier().equals(intervals)));
                all.addAll(
                        1,
                        settings(intervals, sample).stream()
                                .filter(s -> !s.isReference())
                                .map(List::of)
                                .toList());
            }
        }
        return all;
    }

    private static List<List<Setting>> combinations(List<Predictor> modifiers, Sample sample) {
        List<List<Setting>> all = new ArrayList<>(List.of(List.of()));
        if (modifiers.isEmpty() || !areSeparate(modifiers)) {
            return all;
        }
        List<List<Setting>> choices =
                modifiers.stream().map(m -> settings(m, sample)).toList();
        if (choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MAX_COMBINATIONS) {
            choices.stream().flatMap(List::stream).filter(s -> !s.isReference()).forEach(s -> all.add(List.of(s)));
            return all;
        }
        List<List<Setting>> crossed = List.of(List.of());
        for (List<Setting> choice : choices) {
            crossed = crossed.stream()
                    .flatMap(head -> choice.stream()
                            .map(s -> Stream.concat(head.stream(), Stream.of(s)).toList()))
                    .toList();
        }
        crossed.stream().filter(c -> !c.stream().allMatch(Setting::isReference)).forEach(all::add);
        return all;
    }

    private static List<Setting> settings(Predictor modifier, Sample sample) {
        if (modifier.continuous()) {
            return Moments.of(sample.rows(), modifier.column(), Response.of(sample)).typicalValues().stream()
                    .map(value -> new Setting(modifier, value, modifier.name() + "=" + Words.exactly(value)))
                    .toList();
        }
        List<String> labels = modifier.isFactor()
                ? modifier.labels()
                : sample.terms().stream()
                        .flatMap(term -> term.variables().stream())
                        .filter(variable -> variable.column() == modifier.column())
                        .findFirst()
                        .map(variable -> List.of(variable.group(0), variable.group(1)))
                        .orElse(List.of(modifier.name() + "=0", modifier.name() + "=1"));
        return IntStream.range(0, labels.size())
                .mapToObj(level -> new Setting(modifier, level, labels.get(level)))
                .toList();
    }
}
