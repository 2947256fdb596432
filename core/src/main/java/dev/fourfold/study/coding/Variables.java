package dev.fourfold.study.coding;

import com.google.common.collect.Lists;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import dev.fourfold.study.formula.Formula;
import dev.fourfold.study.formula.Regressor;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The coded variables of a sample, by the part that they play.
 *
 * @param byRole the variables that each statement names. {@link Vocabulary#STRATA} has the sampling strata too, and
 *     {@link Vocabulary#PAIRS} the number of sets that each one stands for
 * @param strata the combinations of the stratum columns that occur
 * @param combinations for each stratum, its level of each column
 * @param samplingStratum for each stratum, the number of the one within which its subjects were sampled
 * @param sets the matched sets, split by stratum; {@link Vocabulary#SETS} has them whole
 * @param width the number of columns in a batch
 */
public record Variables(
        Map<Statement, List<Variable>> byRole,
        List<Term> terms,
        @Nullable Variable strata,
        List<int[]> combinations,
        int[] samplingStratum,
        @Nullable Variable sets,
        int width) {
    /** Returns the variables in a role, which may be none. */
    public List<Variable> all(Statement role) {
        return byRole.getOrDefault(role, List.of());
    }

    /** Returns the variable in a role. */
    public Optional<Variable> get(Statement role) {
        List<Variable> all = all(role);
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(0));
    }

    /** Returns the variable in a role that every sample of this shape has. */
    public Variable require(Statement role) {
        return get(role).orElseThrow(() -> new IllegalStateException("The study has no " + role.name()));
    }

    /** Returns the terms of a formula that names nothing but these variables. */
    public List<Term> terms(Formula formula) {
        Map<String, Set<Variable>> byName = new LinkedHashMap<>();
        Stream.concat(
                        terms.stream().flatMap(term -> term.variables().stream()),
                        byRole.values().stream().flatMap(List::stream))
                .filter(variable -> variable.kind() != Variable.Kind.IDENTIFIER)
                .forEach(variable -> byName.computeIfAbsent(
                                Names.key(new Term(List.of(variable)).name()), key -> new LinkedHashSet<>())
                        .add(variable));
        return formula.terms().stream()
                .flatMap(product ->
                        Lists.cartesianProduct(product.stream()
                                        .map(factor -> find(factor, byName))
                                        .toList())
                                .stream())
                .map(Term::new)
                .toList();
    }

    private static List<Variable> find(Regressor factor, Map<String, Set<Variable>> byName) {
        String name = factor.name(column -> column);
        Map<String, Variable> columns = new LinkedHashMap<>();
        // One column may be coded for several roles.
        byName.getOrDefault(Names.key(name), Set.of()).stream()
                .filter(variable -> variable.hasLevels() || !factor.factor())
                .forEach(variable -> columns.putIfAbsent(variable.name(), variable));
        if (columns.isEmpty()) {
            throw new InputException(
                    Reason.UNKNOWN_NAME,
                    "The study has no " + (factor.factor() ? "factor " : "variable ") + Words.quote(name) + ".",
                    "A model can use only what the study names, as it does in " + Vocabulary.ADJUST + ".");
        }
        return List.copyOf(columns.values());
    }

    /** Returns these variables with a role given to a new column, which follows the others. */
    Variables plus(Statement role, String name, Variable.Kind kind) {
        return with(role, List.of(Variable.of(name, width, kind))).widened();
    }

    Variables with(Statement role, List<Variable> variables) {
        Map<Statement, List<Variable>> changed = new HashMap<>(byRole);
        changed.put(role, variables);
        return new Variables(Map.copyOf(changed), terms, strata, combinations, samplingStratum, sets, width);
    }

    Variables widened() {
        return new Variables(byRole, terms, strata, combinations, samplingStratum, sets, width + 1);
    }

    /** Returns these variables with nothing to adjust for but the matched sets. */
    public Variables unadjusted() {
        Map<Statement, List<Variable>> fewer =
                with(Vocabulary.STRATA, List.of()).byRole();
        Variable wholeSets = get(Vocabulary.SETS).orElse(null);
        return new Variables(fewer, List.of(), null, List.of(), new int[1], wholeSets, width);
    }

    /** Returns what an analysis of these variables must allow for. */
    public Shape.Adjustment adjustment(boolean countedPairs) {
        boolean modelled = !terms.isEmpty()
                || get(Vocabulary.EXPOSURE)
                        .filter(exposure -> !exposure.hasLevels())
                        .isPresent();
        if (countedPairs) {
            return Shape.Adjustment.PAIRS;
        }
        if (sets != null) {
            return modelled ? Shape.Adjustment.COVARIATES_IN_SETS : Shape.Adjustment.SETS;
        }
        if (modelled) {
            return Shape.Adjustment.COVARIATES;
        }
        return strata == null ? Shape.Adjustment.NONE : Shape.Adjustment.STRATA;
    }

    /** Collects the variables as they are coded, and the one mapping that computes them all. */
    static final class Builder {
        private final List<Values> columns = new ArrayList<>();
        private final Map<Statement, List<Variable>> byRole = new HashMap<>();

        final List<Term> terms = new ArrayList<>();
        List<int[]> combinations = List.of();
        int[] samplingStratum = new int[1];

        @Nullable
        Variable strata;

        @Nullable
        Variable sets;

        Variable add(Coding coding) {
            columns.add(coding.values());
            return coding.asVariable(columns.size() - 1);
        }

        void put(Statement role, List<Variable> variables) {
            byRole.put(role, List.copyOf(variables));
        }

        Variable put(Statement role, Coding coding) {
            Variable variable = add(coding);
            put(role, List.of(variable));
            return variable;
        }

        /** Returns how a variable that has been added is computed from the loaded columns. */
        Values values(Variable variable) {
            return columns.get(variable.column());
        }

        List<Variable> all(Statement role) {
            return byRole.getOrDefault(role, List.of());
        }

        boolean has(Statement role) {
            return byRole.containsKey(role);
        }

        Optional<Variable> get(Statement role) {
            return byRole.getOrDefault(role, List.of()).stream().findFirst();
        }

        Mapping mapping(Mapping filter) {
            List<Values> all = List.copyOf(columns);
            return loaded -> {
                Batch used = filter.apply(loaded);
                return used.withColumns(
                        all.stream().map(values -> values.of(used)).toArray(double[][]::new));
            };
        }

        Variables build() {
            return new Variables(
                    Map.copyOf(byRole),
                    List.copyOf(terms),
                    strata,
                    combinations,
                    samplingStratum,
                    sets,
                    columns.size());
        }
    }
}
