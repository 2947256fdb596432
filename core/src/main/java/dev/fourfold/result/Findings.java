package dev.fourfold.result;

import dev.fourfold.statement.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What an estimator, a test or a whole analysis has found. Immutable. */
public final class Findings {
    /** Nothing. */
    public static final Findings NONE = builder().build();

    private final List<Estimate> estimates;
    private final List<TestResult> tests;
    private final List<Fit> fits;
    private final List<ResultTable> tables;
    private final List<Warning> warnings;
    private final List<String> notes;
    private final List<Object> details;

    private Findings(Builder builder) {
        estimates = listOf(builder.estimates);
        tests = listOf(builder.tests);
        fits = listOf(builder.fits);
        tables = listOf(builder.tables);
        warnings = listOf(builder.warnings);
        notes = listOf(builder.notes);
        details = listOf(builder.details);
    }

    private static <T> List<T> listOf(Collection<T> members) {
        return members.isEmpty() ? List.of() : List.copyOf(members);
    }

    /** Returns findings that hold these estimates and nothing else. */
    public static Findings of(List<Estimate> estimates) {
        Builder builder = builder();
        estimates.forEach(builder::add);
        return builder.build();
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the estimates for the exposure's terms. */
    public List<Estimate> estimates() {
        return estimates;
    }

    /** Returns the hypothesis tests. */
    public List<TestResult> tests() {
        return tests;
    }

    /** Returns the fitted models. */
    public List<Fit> fits() {
        return fits;
    }

    /** Returns the tables. Several may share a name. */
    public List<ResultTable> tables() {
        return tables;
    }

    /** Returns the warnings. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Returns sentences on how to read the results. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the immutable objects of a type that estimators have attached for programs, such as ROC curves. */
    public <T> List<T> details(Class<T> type) {
        return details.isEmpty()
                ? List.of()
                : details.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Returns these findings with each estimate changed by a function. */
    public Findings mapEstimates(UnaryOperator<Estimate> change) {
        Builder builder = builder().add(this);
        builder.estimates.replaceAll(change);
        return builder.build();
    }

    /**
     * Returns these findings with the statements that their warnings and notes name in another spelling.
     *
     * @since 0.2.0
     */
    public Findings spelled(Spelling spelling) {
        Builder builder = builder().add(mapWarnings(w -> new Warning(w.code(), spelling.respell(w.message()))));
        builder.notes = Set.of();
        notes.forEach(note -> builder.note(spelling.respell(note)));
        return builder.build();
    }

    /**
     * Returns these findings with each warning changed by a function.
     *
     * @since 0.2.0
     */
    public Findings mapWarnings(UnaryOperator<Warning> change) {
        Builder builder = builder().add(this);
        builder.warnings = Set.of();
        warnings.forEach(warning -> builder.add(change.apply(warning)));
        return builder.build();
    }

    /** Collects findings. Apart from estimates, what is added twice is kept once, as measures may share a model. */
    public static final class Builder {
        private final List<Estimate> estimates = new ArrayList<>();
        private Set<TestResult> tests = Set.of();
        private Set<Fit> fits = Set.of();
        private Set<ResultTable> tables = Set.of();
        private Set<Warning> warnings = Set.of();
        private Set<String> notes = Set.of();
        private Set<Object> details = Set.of();

        private Builder() {}

        /** Most findings hold nothing of most kinds, so a set is made only for its first member. */
        private static <T> Set<T> plus(Set<T> set, T member) {
            Set<T> own = set.isEmpty() ? new LinkedHashSet<>() : set;
            own.add(member);
            return own;
        }

        private static <T> Set<T> plusAll(Set<T> set, List<T> members) {
            Set<T> all = set;
            for (int i = 0; i < members.size(); i++) {
                all = plus(all, members.get(i));
            }
            return all;
        }

        /** Adds an estimate. */
        public Builder add(Estimate estimate) {
            estimates.add(estimate);
            return this;
        }

        /** Adds a test. */
        public Builder add(TestResult test) {
            tests = plus(tests, test);
            return this;
        }

        /** Adds a fitted model. */
        public Builder add(Fit fit) {
            fits = plus(fits, fit);
            return this;
        }

        /** Adds a table. */
        public Builder add(ResultTable table) {
            tables = plus(tables, table);
            return this;
        }

        /** Adds a warning. */
        public Builder add(Warning warning) {
            warnings = plus(warnings, warning);
            return this;
        }

        /** Adds all of other findings. */
        public Builder add(Findings other) {
            estimates.addAll(other.estimates);
            tests = plusAll(tests, other.tests);
            fits = plusAll(fits, other.fits);
            tables = plusAll(tables, other.tables);
            warnings = plusAll(warnings, other.warnings);
            notes = plusAll(notes, other.notes);
            details = plusAll(details, other.details);
            return this;
        }

        /** Adds a warning with this code. */
        public Builder warn(String code, String message) {
            return add(new Warning(code, message));
        }

        /** Adds a sentence on how to read the results. */
        public Builder note(String sentence) {
            notes = plus(notes, sentence);
            return this;
        }

        /** Attaches an immutable object for programs. It is not printed, and must not hold on to the rows. */
        public Builder attach(Object detail) {
            details = plus(details, detail);
            return this;
        }

        /** Returns the findings so far. */
        public Findings build() {
            return new Findings(this);
        }
    }
}
