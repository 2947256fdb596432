package dev.fourfold.study.coding;

import dev.fourfold.data.Values;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.load.LoadedColumns;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Codes cells of follow-up as cases and person-time, whether that was given or comes from the numbers at risk. */
final class GroupedFollowUp {
    private final LoadedColumns loaded;
    private final Roles roles;

    GroupedFollowUp(LoadedColumns loaded, Roles roles) {
        this.loaded = loaded;
        this.roles = roles;
    }

    void code(Coding cases, Values count, RowChecks checks, RowFilter filter, Variables.Builder variables) {
        checks.casesHavePersonTime(cases.values(), filter);
        Coding personTime;
        if (roles.has(Vocabulary.AT_RISK)) {
            Coding atRisk = column(Vocabulary.AT_RISK);
            Coding width = column(Vocabulary.WIDTH);
            boolean wholeInterval = roles.statements()
                    .entry(Vocabulary.OPTION, Sample.PERSON_TIME_OPTION)
                    .filter(value -> value.get(0).equalsIgnoreCase("start"))
                    .isPresent();
            Values followed = lessShare(atRisk.values(), cases.values(), wholeInterval ? 0 : 0.5);
            personTime = Coding.continuous("person-time", product(width.values(), followed));
            variables.put(Vocabulary.AT_RISK, Coding.continuous(atRisk.name(), product(atRisk.values(), count)));
            variables.put(Vocabulary.WIDTH, width);
        } else {
            personTime = column(Vocabulary.PERSON_TIME);
        }
        variables.put(Vocabulary.OUTCOME, Coding.continuous(cases.name(), product(cases.values(), count)));
        variables.put(
                Vocabulary.PERSON_TIME, Coding.continuous(personTime.name(), product(personTime.values(), count)));
    }

    private Coding column(Statement role) {
        int column = loaded.indexOf(roles.column(role));
        return Coding.continuous(loaded.column(column).name(), Coding.column(column));
    }

    private static Values lessShare(Values atRisk, Values cases, double share) {
        return batch -> combine(atRisk.of(batch), cases.of(batch), (n, d) -> n - share * d);
    }

    private static Values product(Values left, Values right) {
        return batch -> combine(left.of(batch), right.of(batch), (x, y) -> x * y);
    }

    private static double[] combine(double[] left, double[] right, DoubleBinaryOperator operator) {
        double[] result = new double[left.length];
        Arrays.setAll(result, i -> operator.applyAsDouble(left[i], right[i]));
        return result;
    }
}
