package dev.fourfold.result;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Spelling;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The results of a whole study, each under its name. It prints in every format, as any result does.
 *
 * @since 0.2.0
 */
public final class StudyResults implements Result {
    /** One result of a study. Immutable. */
    public static final class Part {
        private final String name;
        private final Optional<String> like;
        private final Result result;

        private Part(String name, Optional<String> like, Result result) {
            this.name = name;
            this.like = like;
            this.result = result;
        }

        /** Returns a result under a name, which may be any text, and with the name of the part that it is {@link #like}. */
        public static Part of(String name, Optional<String> like, Result result) {
            return new Part(name, like, result);
        }

        /** Returns its name. */
        public String name() {
            return name;
        }

        /** Returns the name of the analysis that it varies, if any. */
        public Optional<String> like() {
            return like;
        }

        /** Returns an {@link Analysis}, a description or the like. */
        public Result result() {
            return result;
        }
    }

    private final String title;
    private final String source;
    private final List<Part> parts;

    private StudyResults(String title, String source, List<Part> parts) {
        this.title = title;
        this.source = source;
        this.parts = List.copyOf(parts);
    }

    /**
     * Gathers some results, in order.
     *
     * @param source the name of the study file, or an empty string
     * @throws IllegalArgumentException if there is no part, two have one name, one is itself a whole study, or some
     *     {@code like} does not lead through other parts to one that has none
     */
    public static StudyResults of(String title, String source, List<Part> parts) {
        checkArgument(!parts.isEmpty(), "A study needs a result");
        Map<String, Optional<String>> likes = new HashMap<>();
        for (Part part : parts) {
            checkArgument(!(part.result() instanceof StudyResults), "'%s' is itself a whole study", part.name());
            checkArgument(likes.put(part.name(), part.like()) == null, "Two results are named '%s'", part.name());
        }
        for (Part part : parts) {
            Optional<String> like = part.like();
            for (int steps = 0; like.isPresent(); steps++) {
                checkArgument(
                        likes.containsKey(like.get()) && steps < parts.size(),
                        "'%s' has no other result to be like",
                        part.name());
                like = likes.getOrDefault(like.get(), Optional.empty());
            }
        }
        return new StudyResults(title, source, parts);
    }

    @Override
    public String title() {
        return title;
    }

    /** Returns the results, in order. There is at least one. */
    public List<Part> parts() {
        return parts;
    }

    /**
     * Returns the part with a name.
     *
     * @throws InputException if there is none
     */
    public Part part(String name) {
        return parts.stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> names = parts.stream().map(Part::name).toList();
                    return new InputException(
                            Reason.UNKNOWN_NAME,
                            "There is no analysis " + Words.quote(name) + ".",
                            Names.suggestion(name, names) + "The analyses are " + Words.quote(names) + ".");
                });
    }

    /**
     * Returns the analysis with a name.
     *
     * @throws InputException if there is none
     * @throws IllegalArgumentException if that result is a description, which {@link #part} gives
     */
    public Analysis analysis(String name) {
        Result result = part(name).result();
        checkArgument(result instanceof Analysis, "'%s' is not an analysis", name);
        return (Analysis) result;
    }

    /** Returns every warning, each after the name of its analysis. Estimates and tables stay with the {@link #parts}. */
    @Override
    public Findings findings() {
        Findings.Builder all = Findings.builder();
        for (Part part : parts) {
            for (Warning warning : part.result().findings().warnings()) {
                all.warn(warning.code(), part.name() + ": " + warning.message());
            }
        }
        return all.build();
    }

    /** Returns the study file's name and all the methods that ran. Each part names its own data. */
    @Override
    public Provenance provenance() {
        List<Provenance.Method> methods = parts.stream()
                .flatMap(part -> part.result().provenance().methods().stream())
                .distinct()
                .toList();
        return new Provenance(parts.get(0).result().provenance().version(), "run", source, "", List.of(), methods);
    }

    @Override
    public Optional<SubjectFlow> flow() {
        return Optional.empty();
    }

    @Override
    public StudyResults spelled(Spelling spelling) {
        return new StudyResults(
                title,
                source,
                parts.stream()
                        .map(part ->
                                new Part(part.name(), part.like(), part.result().spelled(spelling)))
                        .toList());
    }

    /** Returns the title, and the name of each part. */
    @Override
    public String toString() {
        return title + ": " + Words.list(parts.stream().map(Part::name).toList());
    }
}
