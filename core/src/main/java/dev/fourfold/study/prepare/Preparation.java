package dev.fourfold.study.prepare;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.expression.Expression;
import dev.fourfold.study.expression.Tokens;
import dev.fourfold.study.load.NumericCodes;
import dev.fourfold.study.load.SourceColumns;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A study's definitions and filters, parsed and checked as far as they can be before any row is read. */
public final class Preparation {
    final Statements statements;
    final List<Definition> definitions = new ArrayList<>();
    final List<Expression> filters = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    private Preparation(Statements statements) {
        this.statements = statements;
    }

    /**
     * Parses the statements.
     *
     * @param terms the terms of formulas that are to be columns, each under its own text
     */
    public static Preparation of(Statements statements, List<Expression> terms) {
        Preparation preparation = new Preparation(statements);
        for (List<String> entry : statements.entries(Vocabulary.DEFINE)) {
            preparation.add(Definition.parse(entry.get(0), entry.get(1)));
        }
        terms.forEach(term -> preparation.add(Definition.ofTerm(term)));
        for (Statement kind : List.of(Vocabulary.WHERE, Vocabulary.WITHIN)) {
            for (List<String> entry : statements.entries(kind)) {
                preparation.filters.add(Expression.parse(new Tokens("filter", Names.strip(entry.get(0)))));
            }
        }
        return preparation;
    }

    private void add(Definition definition) {
        if (numbers.putIfAbsent(Names.key(definition.name()), definitions.size()) == null) {
            definitions.add(definition);
        } else if (!definition.isTerm()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    Words.quote(definition.name()) + " is defined twice.",
                    "Give each a name of its own.");
        }
    }

    /** Returns the codes that the statements say are missing. */
    public MissingValues missing() {
        return MissingValues.including(statements.arguments(Vocabulary.MISSING))
                .keeping(statements.arguments(Vocabulary.KEEP_TEXT));
    }

    /** Returns whether there is a definition with this name. */
    public boolean defines(String name) {
        return numberOf(name) >= 0;
    }

    /** Returns the number of the definition with this name, or -1. */
    int numberOf(String name) {
        return numbers.getOrDefault(Names.key(name), -1);
    }

    private Stream<Expression> expressions() {
        return Stream.concat(definitions.stream().map(Definition::expression), filters.stream());
    }

    /** Returns the columns that the filters of one kind read. */
    public List<String> columnsOfFilters(Statement kind) {
        int wheres = statements.entries(Vocabulary.WHERE).size();
        return (kind.equals(Vocabulary.WHERE) ? filters.subList(0, wheres) : filters.subList(wheres, filters.size()))
                .stream().flatMap(filter -> filter.columns().stream()).toList();
    }

    /** Returns the columns of which some expression asks whether they are missing. */
    public List<String> columnsTestedForMissing() {
        return expressions()
                .flatMap(expression -> expression.columnsTestedForMissing().stream())
                .toList();
    }

    /** Returns the source's columns behind these. A definition uses only earlier ones, so one sweep finds them. */
    public List<String> sourcesOf(Collection<String> columns) {
        Set<String> names = new LinkedHashSet<>(columns);
        for (int d = definitions.size() - 1; d >= 0; d--) {
            int number = d;
            if (names.removeIf(name -> numberOf(name) == number)) {
                names.addAll(definitions.get(d).expression().columns());
            }
        }
        return List.copyOf(names);
    }

    /** Returns the request for the source's own columns, from which these can be made. */
    public Load inSource(Load wanted) {
        Set<Load.Wanted> columns = new LinkedHashSet<>(wanted.columns());
        expressions()
                .flatMap(expression -> expression.columns().stream())
                .forEach(name -> columns.add(new Load.Wanted(name, false)));
        columns.removeIf(column -> defines(column.name()));
        return wanted.withColumns(List.copyOf(columns)).withCategories(categories(wanted));
    }

    /** Returns the columns whose codes must come as they are written. */
    private List<String> categories(Load wanted) {
        List<String> names = new ArrayList<>(statements.arguments(Vocabulary.FACTOR));
        for (Statement statement : statements.list()) {
            if (statement.role().equals(Optional.of(Role.CATEGORY))) {
                names.addAll(statements.columns(statement));
            } else if (statement.syntax() == Syntax.COLUMN_LEVEL
                    || statement.equals(Vocabulary.REFERENCE)
                    || statement.equals(Vocabulary.LEVELS)) {
                statements.entries(statement).stream()
                        .filter(entry -> entry.size() > 1)
                        .forEach(entry -> names.add(entry.get(0)));
            }
        }
        expressions()
                .flatMap(expression -> expression.columnsUsedAsCodes().stream())
                .filter(name -> !isAmong(name, wanted))
                .forEach(names::add);
        return names;
    }

    private static boolean isAmong(String name, Load wanted) {
        return wanted.columns().stream()
                .anyMatch(column ->
                        !column.identifier() && Names.key(column.name()).equals(Names.key(name)));
    }

    /** Loads what is needed, and returns the wanted columns in the rows that pass. The caller closes the result. */
    public Prepared apply(DataSource source, Load wanted) {
        checkNames(new SourceColumns(source), wanted);
        Load request = inSource(wanted);
        if (request.columns().isEmpty()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The study uses no column of the data.",
                    "Define its columns from some that exist.");
        }
        Dataset loaded = load(source, request);
        try {
            // A column that only an expression matches with quoted digits stays as it is written.
            loaded = NumericCodes.settle(
                    loaded,
                    c -> request.isCategorical(c)
                            && isAmong(request.columns().get(c).name(), wanted));
            return new Preparer(this, request.columns(), loaded).prepare(wanted.columns());
        } catch (RuntimeException | Error e) {
            loaded.close();
            throw e;
        }
    }

    private void checkNames(SourceColumns source, Load wanted) {
        for (int d = 0; d < definitions.size(); d++) {
            Definition definition = definitions.get(d);
            if (!definition.isTerm() && source.has(definition.name())) {
                throw new InputException(
                                Reason.BAD_USAGE,
                                "Cannot define " + Words.quote(definition.name())
                                        + ": the data already have a column of that name.",
                                "Give the new column a name of its own.")
                        .with("column", definition.name());
            }
        }
        for (int d = 0; d < definitions.size(); d++) {
            Expression expression = definitions.get(d).expression();
            for (String name : expression.columns()) {
                if (numberOf(name) >= d) {
                    throw expression.errorAt(
                            name,
                            Reason.UNKNOWN_NAME,
                            Words.quote(name) + " is not yet defined",
                            "A definition may use the columns of the data, and the definitions before it.");
                }
            }
        }
        List<String> used = wanted.columns().stream()
                .map(column -> Names.key(column.name()))
                .toList();
        for (Statement statement : List.of(Vocabulary.LABEL, Vocabulary.LEVELS)) {
            for (List<String> entry : statements.entries(statement)) {
                String name = entry.get(0);
                if (!used.contains(Names.key(name)) && !defines(name) && !source.has(name)) {
                    List<String> all = Stream.concat(source.names().stream(), definedNames())
                            .toList();
                    throw new InputException(
                                    Reason.UNKNOWN_NAME,
                                    "There is no column " + Words.quote(name) + ", which " + statement + " names.",
                                    Names.suggestion(name, all) + "Name a column of the data, or one that is defined.")
                            .with("column", name);
                }
            }
        }
    }

    private Stream<String> definedNames() {
        return definitions.stream().filter(definition -> !definition.isTerm()).map(Definition::name);
    }

    /** The source knows neither where a misspelt name was written, nor that it may be meant for a definition. */
    private Dataset load(DataSource source, Load request) {
        try {
            return source.load(request);
        } catch (InputException e) {
            String name = e.facts().get("column");
            if (e.reason() != Reason.UNKNOWN_NAME || name == null || (definitions.isEmpty() && filters.isEmpty())) {
                throw e;
            }
            List<String> defined = definedNames().toList();
            String remedy = (e.remedy().startsWith("Did you mean") ? "" : Names.suggestion(name, defined))
                    + e.remedy()
                    + (defined.isEmpty() ? "" : " The study defines " + Words.quote(defined) + ".");
            throw expressions()
                    .filter(expression -> expression.columns().contains(name))
                    .findFirst()
                    .map(expression -> expression.errorAt(
                            name,
                            Reason.UNKNOWN_NAME,
                            "there is no column " + Words.quote(name),
                            remedy + " Text needs quotation marks."))
                    .orElseGet(() -> new InputException(e.reason(), e.problem(), remedy).with("column", name));
        }
    }
}
