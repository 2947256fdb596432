package dev.fourfold.study;

import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Roles;
import dev.fourfold.study.formula.FormulaParser;
import dev.fourfold.study.prepare.Preparation;
import java.util.Collection;
import java.util.List;

/**
 * Which of the source's own columns a study's statements rest on, through its formulas and definitions. A plugin needs
 * this if it changes the data before they are prepared. Names are spelt as the analyst spelt them.
 *
 * @since 0.2.0
 */
public final class Lineage {
    private final Statements statements;
    private final Preparation preparation;

    private Lineage(Statements statements) {
        this.statements = statements;
        preparation = Preparation.of(statements, new Roles(statements).preparedTerms());
    }

    /**
     * Returns the lineage of a study's columns. It reads no data.
     *
     * @throws dev.fourfold.error.InputException if an expression cannot be parsed
     */
    public static Lineage of(Study study) {
        return new Lineage(study.settings().stated());
    }

    /** Returns the columns, defined or not, that a role, a formula or a filter names; none for any other statement. */
    public List<String> namedBy(Statement statement) {
        if (statement.equals(Vocabulary.WHERE) || statement.equals(Vocabulary.WITHIN)) {
            return preparation.columnsOfFilters(statement);
        }
        if (statement.syntax() == Syntax.FORMULA) {
            return statements
                    .text(statement)
                    .map(formula -> FormulaParser.parse(formula).columns())
                    .orElse(List.of());
        }
        return statement.role().isPresent() ? statements.columns(statement) : List.of();
    }

    /** Returns the source's columns that these are computed from. One that is not defined stands for itself. */
    public List<String> sourcesOf(Collection<String> columns) {
        return preparation.sourcesOf(columns);
    }

    /** Returns the source's columns of which some expression asks whether they are missing. */
    public List<String> testedForMissing() {
        return sourcesOf(preparation.columnsTestedForMissing());
    }
}
