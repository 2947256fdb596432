package dev.fourfold.study;

import dev.fourfold.data.Column;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Rows;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Turns a study's loaded columns into a {@link Sample}: checks them, counts them, and codes them in one mapping. */
final class Binding {
    /** Enough values to list in a message, and to tell labelled categories from measurements. */
    private static final int FEW_VALUES = 100;

    private static final int MAX_LEVELS = 5_000_000;

    private final Study study;
    private final Design design;
    private final Roles roles;
    private final Loaded loaded;
    private final RowChecks checks;
    private final RowFilter filter;
    private final Census census;
    private final Findings.Builder warnings = Findings.builder();
    private final ColumnCoder coder;
    private final Parts parts = new Parts();

    Binding(Study study, Loaded loaded) {
        this.study = study;
        this.design = study.design();
        this.roles = study.roles();
        this.loaded = loaded;
        checks = new RowChecks(loaded, roles);
        RowFilter rowFilter = checks.filter();
        int[] limits = tallyLimits(loaded, roles, Groupings.stratumNames(design, roles));
        filter = rowFilter;
        census = loaded.dataset().rows().fold(new Census.Pass(rowFilter, limits));
        coder = new ColumnCoder(loaded, census, roles, warnings);
    }

    private static int[] tallyLimits(Loaded loaded, Roles roles, List<String> strata) {
        int[] limits = new int[loaded.width()];
        Arrays.setAll(limits, c -> switch (loaded.column(c).type()) {
            case IDENTIFIER -> 0;
            case TEXT -> MAX_LEVELS;
            default -> roles.isFactor(loaded.column(c).name()) ? MAX_LEVELS : FEW_VALUES;
        });
        strata.forEach(name -> limits[loaded.indexOf(name)] = MAX_LEVELS);
        roles.yesLevels.keySet().forEach(role -> limits[loaded.indexOf(roles.column(role))] = MAX_LEVELS);
        return limits;
    }

    Sample sample() {
        Dataset dataset = loaded.dataset();
        dataset.origin().remarks().forEach(remark -> warnings.warn("source", remark));
        design.unusedStatements().forEach(statement -> warnings.warn(Warning.UNUSED, statement));
        checkFactorsAreUsed();
        List<SubjectFlow.Exclusion> exclusions = Exclusions.of(loaded, census, warnings);
        Usage.require(
                census.subjects() <= (double) TwoByTwo.MAX_COUNT,
                "The counts add up to more than 2^53.",
                "Check that they are numbers of subjects.");
        Mapping kept = census.rows(RowFilter.USED) == dataset.rowCount() ? batch -> batch : filter;

        Shape.Layout layout = codeOutcome();
        codeExposure();
        int[] samplingStratum = new Groupings(loaded, coder, parts).code(design, roles, kept);
        Covariates covariates = new Covariates(loaded, coder, parts);
        covariates.code(roles.adjustment);
        List<Variable> known = Lift.codeKnownValues(design, loaded, parts);

        Rows rows = dataset.rows().map(parts.mapping(kept));
        covariates.checkFinite(rows);
        Lift lift = known.isEmpty() ? null : Lift.of(rows, parts, known, samplingStratum);
        long used = census.rows(RowFilter.USED) + census.rows(RowFilter.NOBODY);
        OptionalLong subjects =
                layout == Shape.Layout.PERSON_TIME ? OptionalLong.empty() : OptionalLong.of((long) census.subjects());
        SubjectFlow flow = new SubjectFlow(dataset.rowCount(), used, subjects, exclusions);
        return new Sample(study, dataset, rows, parts, new Shape(layout, adjustment()), lift, flow, warnings.build());
    }

    private void checkFactorsAreUsed() {
        List<String> names =
                loaded.dataset().columns().stream().map(Column::name).toList();
        List<String> keys = names.stream().map(Names::key).toList();
        for (String name : Stream.concat(roles.factors.stream(), roles.references.keySet().stream())
                .toList()) {
            if (!keys.contains(Names.key(name))) {
                // Reading the column alone gives the usual error if its name is misspelt.
                String suggestion = Names.suggestion(name, names);
                Usage.require(
                        suggestion.isEmpty() || exists(name),
                        "There is no column " + Words.quote(name) + ", which --factor or --reference names.",
                        suggestion.strip());
                warnings.warn(
                        Warning.UNUSED,
                        Words.quote(name) + " is named in --factor or --reference, but plays no part in the analysis.");
            }
        }
    }

    private boolean exists(String column) {
        try (Dataset probe = study.data().load(Load.of(column))) {
            return !probe.columns().isEmpty();
        } catch (InputException e) {
            return e.reason() != Reason.UNKNOWN_NAME;
        }
    }

    private Shape.Layout codeOutcome() {
        Shape.Layout layout = roles.layout();
        int column = loaded.indexOf(roles.column(Role.OUTCOME));
        Coding.Values count = filter.count() < 0 ? Coding.constant(1) : Coding.column(filter.count());
        Variable ones = parts.add(Coding.continuous("1", Coding.constant(1)));
        parts.put(Role.COUNT, ones);
        parts.put(Role.SET_COUNT, ones);
        if (layout == Shape.Layout.PERSON_TIME) {
            new GroupedFollowUp(loaded, roles, study.settings()).code(cases(column), count, checks, filter, parts);
            return layout;
        }
        if (filter.count() >= 0) {
            Role role = roles.has(Role.SET_COUNT) ? Role.SET_COUNT : Role.COUNT;
            parts.put(role, Coding.continuous(loaded.column(filter.count()).name(), count));
        }
        boolean manyLevels = layout == Shape.Layout.COUNTS
                && roles.isFactor(loaded.column(column).name())
                && !roles.yesLevels.containsKey(Role.OUTCOME)
                && !coder.isYesNo(column);
        Coding outcome = manyLevels ? coder.categories(column) : coder.yesNo(Role.OUTCOME);
        parts.put(Role.OUTCOME, outcome);
        if (roles.has(Role.SUBCOHORT)) {
            Coding subcohort = coder.yesNo(Role.SUBCOHORT);
            checks.nonCasesAreInSubcohort(outcome.values(), subcohort.values());
            parts.put(Role.SUBCOHORT, subcohort);
        }
        codeFollowUp();
        return manyLevels ? Shape.Layout.CATEGORIES : layout;
    }

    private Coding cases(int column) {
        if (roles.yesLevels.containsKey(Role.OUTCOME) || coder.isYesNo(column)) {
            return coder.yesNo(Role.OUTCOME);
        }
        checks.wholeNumbers(loaded.numeric(roles.column(Role.OUTCOME)));
        return Coding.continuous(loaded.column(column).name(), Coding.column(column));
    }

    private void codeFollowUp() {
        Clock clock = filter.followUp();
        if (clock != null) {
            String entry = clock.entryColumn() < 0
                    ? "entry"
                    : loaded.column(clock.entryColumn()).name();
            parts.put(Role.ENTRY, Coding.continuous(entry, clock.entries()));
            parts.put(
                    Role.EXIT,
                    Coding.continuous(loaded.column(clock.exitColumn()).name(), clock.exits()));
            if (clock.dates()) {
                warnings.note("Times are in years of 365.25 days"
                        + (clock.originColumn() < 0
                                ? ", on the calendar: subjects are compared at the same date. Give --origin for another scale."
                                : " since "
                                        + loaded.column(clock.originColumn()).name() + "."));
            }
        }
        if (roles.has(Role.ID)) {
            int column = loaded.indexOfIdentifier(roles.column(Role.ID));
            parts.put(Role.ID, Coding.identifier(loaded.column(column).name(), Coding.column(column)));
        }
    }

    private void codeExposure() {
        if (roles.has(Role.EXPOSURE) || roles.has(Role.TEST)) {
            parts.put(Role.EXPOSURE, roles.has(Role.TEST) ? coder.yesNo(Role.TEST) : coder.exposure());
        }
        for (String marker : new LinkedHashSet<>(roles.markers)) {
            int column = loaded.indexOf(marker);
            parts.markers.add(parts.add(Coding.continuous(loaded.column(column).name(), coder.numbers(column))));
        }
    }

    private Shape.Adjustment adjustment() {
        boolean modelled = !parts.terms.isEmpty()
                || parts.get(Role.EXPOSURE)
                        .filter(exposure -> !exposure.hasLevels())
                        .isPresent();
        if (roles.has(Role.SET_COUNT)) {
            return Shape.Adjustment.PAIRS;
        }
        if (parts.sets != null) {
            return modelled ? Shape.Adjustment.COVARIATES_IN_SETS : Shape.Adjustment.SETS;
        }
        if (modelled) {
            return Shape.Adjustment.COVARIATES;
        }
        return parts.strata == null ? Shape.Adjustment.NONE : Shape.Adjustment.STRATA;
    }
}
