package dev.fourfold.study.coding;

import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.ClusterDesign;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.study.scan.Scan;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;

/** Checks a study's prepared columns, counts their values, and codes them all in one mapping. */
public final class Coder {
    /** Enough values to list in a message, and to tell labelled categories from measurements. */
    private static final int FEW_VALUES = 100;

    private static final int MAX_LEVELS = 5_000_000;

    private final Prepared prepared;
    private final Design design;
    private final Roles roles;
    private final LoadedColumns loaded;
    private final RowChecks checks;
    private final RowFilter filter;
    private final Census census;
    private final Findings.Builder remarks = Findings.builder();
    private final ColumnCoder coder;
    private final Variables.Builder variables = new Variables.Builder();

    private Coder(Prepared prepared, Design design, Roles roles) {
        this.prepared = prepared;
        this.design = design;
        this.roles = roles;
        this.loaded = prepared.columns();
        checks = new RowChecks(loaded, roles);
        RowFilter rowFilter = checks.filter();
        filter = rowFilter;
        if (rowFilter.followUp() != null) {
            TimeChecks.check(loaded, roles, rowFilter.followUp(), remarks);
        }
        Scan scan = Scan.of(loaded.dataset().origin()).orElse(null);
        census = loaded.dataset().rows().fold(new Census.Pass(rowFilter, listingLimits(loaded, roles), scan));
        coder = new ColumnCoder(loaded, census, roles, remarks);
    }

    /**
     * Codes the columns.
     *
     * @param exists whether the source has a column of some name, which is asked only about a suspected slip
     */
    public static Coded code(Prepared prepared, Design design, Roles roles, Predicate<String> exists) {
        Prepared complete = TimedExposure.withNever(CaseCounts.totalled(prepared, roles), roles);
        return new Coder(complete, design, CaseCounts.counted(roles)).code(exists);
    }

    private static int[] listingLimits(LoadedColumns loaded, Roles roles) {
        int[] limits = new int[loaded.width()];
        Arrays.setAll(limits, c -> switch (loaded.column(c).type()) {
            case IDENTIFIER -> 0;
            case TEXT -> MAX_LEVELS;
            default -> roles.isFactor(loaded.column(c).name()) ? MAX_LEVELS : FEW_VALUES;
        });
        for (Statement statement : roles.statements().list()) {
            boolean levelled = statement.syntax() == Syntax.COLUMN_LEVEL
                    && roles.statements().entries(statement).stream().anyMatch(entry -> entry.size() > 1);
            if (statement
                    .role()
                    .filter(role -> levelled || role == Role.CATEGORY)
                    .isPresent()) {
                roles.columns(statement).forEach(name -> limits[loaded.indexOf(name)] = MAX_LEVELS);
            }
        }
        return limits;
    }

    private Coded code(Predicate<String> exists) {
        Dataset dataset = loaded.dataset();
        dataset.origin().remarks().forEach(remark -> remarks.warn("source", remark));
        remarks.add(prepared.remarks());
        design.unusedStatements().forEach(statement -> remarks.warn(Warning.UNUSED, statement));
        checkFactorsAreUsed(exists);
        List<SubjectFlow.Exclusion> exclusions = Exclusions.of(prepared, census, remarks);
        Checks.require(
                census.subjects() <= (double) TwoByTwo.MAX_COUNT,
                "The counts add up to more than 2^53.",
                "Check that they are numbers of subjects.");
        Mapping kept = census.rows(RowFilter.USED) == dataset.rowCount() ? batch -> batch : filter;

        Shape.Layout layout = new Outcomes(loaded, roles, coder, variables, remarks).code(checks, filter);
        codeExposure();
        Optional<TimedExposure> timed = Optional.ofNullable(filter.followUp())
                .filter(scale -> TimedExposure.isStated(roles))
                .map(scale -> new TimedExposure(loaded, roles, design, scale, variables, remarks));
        new Groupings(loaded, coder, variables).code(design, roles, kept);
        FormulaVariables named = new FormulaVariables(prepared, coder, variables, kept, remarks);
        new Covariates(named, variables, remarks).code(roles, census.subjects());
        List<Variable> known = KnownTotals.code(design, loaded, variables);
        ClusterDesign clusters = new SurveyCoder(prepared, roles, variables).code(census, remarks);
        codeOtherRoles();

        Rows rows = dataset.rows().map(variables.mapping(kept));
        named.checkFinite(rows);
        Variables coded = variables.build();
        new MisreadingChecks(loaded, roles, census, remarks).check(rows, coded);
        if (timed.isPresent()) {
            rows = timed.get().split(rows, coded);
        } else if (roles.has(Vocabulary.CASES)) {
            rows = CaseCounts.divide(rows, coded);
        }
        long used = census.rows(RowFilter.USED) + census.rows(RowFilter.NOBODY);
        return new Coded(
                rows,
                coded,
                layout,
                known.isEmpty() ? null : KnownTotals.of(rows, coded, known),
                clusters,
                new SubjectFlow(prepared.rowsRead(), used, subjects(layout, rows, coded), exclusions),
                remarks.build());
    }

    private OptionalLong subjects(Shape.Layout layout, Rows rows, Variables coded) {
        if (layout == Shape.Layout.PERSON_TIME) {
            return OptionalLong.empty();
        }
        if (!roles.has(Vocabulary.ID)) {
            return OptionalLong.of((long) census.subjects());
        }
        try (Rows bySubject = rows.groupedBy(coded.require(Vocabulary.ID).column())) {
            return OptionalLong.of(
                    Episodes.check(bySubject, coded, loaded.dataset().origin()));
        }
    }

    private void checkFactorsAreUsed(Predicate<String> exists) {
        List<String> names =
                loaded.dataset().columns().stream().map(Column::name).toList();
        List<String> keys = names.stream().map(Names::key).toList();
        String either = Vocabulary.FACTOR + " or " + Vocabulary.REFERENCE;
        for (String name : roles.namedAsFactors()) {
            if (!keys.contains(Names.key(name))) {
                String suggestion = Names.suggestion(name, names);
                Checks.require(
                        suggestion.isEmpty() || exists.test(name),
                        "There is no column " + Words.quote(name) + ", which " + either + " names.",
                        suggestion.strip());
                remarks.warn(
                        Warning.UNUSED,
                        Words.quote(name) + " is named in " + either + ", but plays no part in the analysis.");
            }
        }
    }

    private void codeExposure() {
        if (roles.has(Vocabulary.TEST)) {
            Variable test = variables.put(Vocabulary.TEST, coder.yesNo(Vocabulary.TEST));
            variables.put(Vocabulary.EXPOSURE, List.of(test));
        } else if (roles.has(Vocabulary.EXPOSURE)) {
            variables.put(Vocabulary.EXPOSURE, coder.exposure());
        }
    }

    /** Codes the roles that need no rule of their own, such as markers and those that plugins declare. */
    private void codeOtherRoles() {
        for (Statement statement : roles.statements().list()) {
            if (statement.role().isPresent() && !variables.has(statement)) {
                variables.put(
                        statement,
                        coder.role(statement).stream().map(variables::add).toList());
            }
        }
    }
}
