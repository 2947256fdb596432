package dev.fourfold.causal.imputation;

import dev.fourfold.causal.Imputation;
import dev.fourfold.causal.imputation.CompletedSource.Donors;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Lineage;
import dev.fourfold.study.Study;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The source's columns behind the exposure, the covariates and the auxiliary columns, and which of them to impute. */
final class IncompleteColumns {
    private static final List<Statement> IMPUTED_ROLES =
            List.of(Vocabulary.EXPOSURE, Vocabulary.TEST, Vocabulary.FORM, Vocabulary.ADJUST, Vocabulary.STRATA);

    /** A column to impute, under the source's spelling of its name, with the rows of the source that lack it. */
    record Incomplete(String name, BitSet missing, int rows) {}

    private final Lineage lineage;
    private final List<String> analysed;
    private final List<String> auxiliary;
    private final Map<String, Incomplete> imputed = new LinkedHashMap<>();
    private final Set<String> leftIncomplete = new HashSet<>();
    private final Findings.Builder remarks = Findings.builder();

    private IncompleteColumns(Study study) {
        lineage = Lineage.of(study);
        analysed = IMPUTED_ROLES.stream()
                .flatMap(role -> lineage.namedBy(role).stream())
                .toList();
        auxiliary = study.stated().arguments(Imputation.IMPUTE_WITH);
    }

    /** Returns all that imputation asks of the source. */
    static Load request(Study study) {
        Load own = study.loadRequest();
        Set<Load.Wanted> all = new LinkedHashSet<>(own.columns());
        Lineage.of(study)
                .sourcesOf(study.stated().arguments(Imputation.IMPUTE_WITH))
                .forEach(name -> all.add(new Load.Wanted(name, false)));
        return own.withColumns(List.copyOf(all));
    }

    /** Looks at the data, which must be on this machine. */
    static IncompleteColumns of(Study study) {
        IncompleteColumns columns = new IncompleteColumns(study);
        Load request = request(study);
        try (Dataset loaded = study.data().load(request)) {
            if (loaded.rows().isDistributed()) {
                throw new DeclinedException("It matches each missing value with a donor among all the rows, which must"
                        + " be on one machine. Data that were imputed elsewhere can be pooled on a cluster, with "
                        + Imputation.IMPUTATION + ".");
            }
            Batches rows = Batches.of(loaded.rows());
            Map<String, String> reserved = columns.reserved(study);
            for (String name : columns.lineage.sourcesOf(columns.named())) {
                int c = request.columns().indexOf(new Load.Wanted(name, false));
                columns.add(loaded.columns().get(c).name(), rows.bySourceRow(c), reserved);
            }
        }
        return columns;
    }

    static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    private List<String> named() {
        return Stream.concat(analysed.stream(), auxiliary.stream()).distinct().toList();
    }

    /** Returns the columns whose imputation would change who is analysed, or what for, each with the reason. */
    private Map<String, String> reserved(Study study) {
        Map<String, String> reasons = new HashMap<>();
        lineage.testedForMissing().forEach(name -> reasons.put(key(name), "an expression asks whether it is missing"));
        for (Statement statement : study.stated().list()) {
            if (!IMPUTED_ROLES.contains(statement)) {
                lineage.sourcesOf(lineage.namedBy(statement))
                        .forEach(name -> reasons.put(key(name), statement + " rests on it"));
            }
        }
        return reasons;
    }

    private void add(String name, double[] values, Map<String, String> reserved) {
        BitSet missing = new BitSet();
        IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).forEach(missing::set);
        if (missing.isEmpty()) {
            return;
        }
        String reason = reserved.get(key(name));
        if (reason != null) {
            leftIncomplete.add(key(name));
            remarks.warn(
                    "not-imputed",
                    "'" + name + "' has " + Wording.count(missing.cardinality(), "missing value")
                            + ", but is not imputed, since " + reason + ". Rows that need it are left out.");
        } else if (missing.cardinality() == values.length) {
            throw new DeclinedException("'" + name + "' has no values to impute from.");
        } else {
            imputed.put(key(name), new Incomplete(name, missing, values.length));
        }
    }

    Optional<Incomplete> imputed(String name) {
        return Optional.ofNullable(imputed.get(key(name)));
    }

    /** Returns whether any of these columns, defined or not, is computed from one that is imputed. */
    boolean restOnImputed(Collection<String> names) {
        return lineage.sourcesOf(names).stream().anyMatch(name -> imputed.containsKey(key(name)));
    }

    /** Returns the columns that stand for these in the imputation models: the sources of those that change. */
    List<String> standingFor(Collection<String> names) {
        return names.stream()
                .flatMap(name ->
                        restOnImputed(List.of(name)) ? lineage.sourcesOf(List.of(name)).stream() : Stream.of(name))
                .filter(name -> !leftIncomplete.contains(key(name)))
                .distinct()
                .toList();
    }

    List<String> inModels() {
        return standingFor(named());
    }

    List<String> auxiliary() {
        return standingFor(auxiliary);
    }

    /** Returns whether the analysis itself rests on a column of the source. */
    boolean isAnalysed(String name) {
        return lineage.sourcesOf(analysed).stream()
                .anyMatch(source -> key(source).equals(key(name)));
    }

    /** Returns whether only the imputation models read a column as it stands. */
    boolean isOnlyInModels(String name) {
        return inModels().stream().map(IncompleteColumns::key).anyMatch(key(name)::equals)
                && analysed.stream().map(IncompleteColumns::key).noneMatch(key(name)::equals);
    }

    Findings remarks() {
        return remarks.build();
    }

    /**
     * Returns donors that merely fill every gap, so that coding shows which rows the study would use.
     *
     * @param usable rows that are known to hold values which the study accepts; there may be none
     */
    Map<String, Donors> placeholders(int[] usable) {
        Map<String, Donors> all = new HashMap<>();
        for (Incomplete column : imputed.values()) {
            IntPredicate observed = row -> !column.missing().get(row);
            int[] preferred = Arrays.stream(usable).filter(observed).toArray();
            int[] pool = preferred.length > 0
                    ? preferred
                    : IntStream.range(0, column.rows()).filter(observed).toArray();
            int[] recipients = column.missing().stream().toArray();
            int[] donors = new int[recipients.length];
            Arrays.setAll(donors, k -> pool[k % pool.length]);
            all.put(column.name(), new Donors(recipients, donors));
        }
        return all;
    }
}
