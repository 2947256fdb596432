package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.SmallStrata;
import dev.fourfold.cohort.incidence.RateTable.Pair;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;

/** What the estimators of rate ratios and differences share: each level against the reference, in each period. */
abstract class RateContrasts implements Estimator {
    static final String ADJUSTED_FOR_INTERVALS =
            "A contrast of rates over all of follow-up is adjusted for the intervals of " + Vocabulary.CUT + ".";

    /**
     * One level against the reference level, in one interval or in all.
     *
     * @param pairs the strata and intervals in which both have person-time
     * @param crude all of their follow-up
     */
    record Row(String term, String name, int period, boolean overall, List<Pair> pairs, Pair crude) {}

    abstract Assessment merit(Request request, List<Row> overall);

    /** Adds the row's estimate to the answers, with its period, or skips it. */
    abstract void answer(Request request, Row row, RateFindings answers);

    @Override
    public Assessment assess(Request request) {
        if (request.sample().exposure().isEmpty()) {
            return Assessment.declined("There is no exposure whose groups it could compare.");
        }
        if (RateTable.of(request).cells().stream()
                .allMatch(cell -> cell.events().cases() == 0)) {
            return Assessment.declined("There are no cases.");
        }
        return SmallStrata.qualify(
                request,
                RepeatedEvents.qualify(
                        request,
                        describe().name(),
                        merit(
                                request,
                                rows(request).stream().filter(Row::overall).toList())));
    }

    @Override
    public Findings estimate(Request request) {
        RateFindings answers = new RateFindings(request);
        for (Row row : rows(request)) {
            if (row.pairs().isEmpty()) {
                answers.skip(row.name(), "it never has person-time beside the reference group");
            } else if (row.pairs().stream().allMatch(pair -> pair.cases() == 0)) {
                answers.skip(row.name(), "there are no cases to compare");
            } else {
                answer(request, row, answers);
            }
        }
        return answers.build();
    }

    private record Memo(List<Row> rows) {}

    private static List<Row> rows(Context context) {
        return context.shared(Memo.class, "", () -> new Memo(tabulate(context))).rows();
    }

    private static List<Row> tabulate(Context context) {
        RateTable table = RateTable.of(context);
        Variable exposure = context.sample().exposure().orElseThrow();
        List<Row> rows = new ArrayList<>();
        for (int level = 0; level < exposure.levels().size(); level++) {
            for (int period : level == exposure.reference() ? new int[0] : table.periods()) {
                List<Pair> pairs = table.pairs(level, period);
                String term = exposure.term(level);
                rows.add(new Row(
                        term,
                        table.name(term, period),
                        period,
                        period == table.periods()[0],
                        pairs.stream().filter(Pair::hasBoth).toList(),
                        RateTable.pooled(pairs)));
            }
        }
        return rows;
    }

    static Estimate dated(Request request, Row row, Estimate estimate) {
        return RateTable.of(request).dated(estimate, row.period());
    }

    /** Returns whether the data are several tables: strata, sets, or intervals of follow-up. */
    static boolean isStratified(Context context) {
        return context.sample().shape().adjustment() != Shape.Adjustment.NONE
                || context.settings().cuts().size() > 2;
    }

    static void remarkOnAdjustment(Request request, Row row, Estimate adjusted, RateFindings answers) {
        if (row.overall() && isStratified(request) && request.measure().equals(Measure.RATE_RATIO)) {
            double crude =
                    row.crude().exposed().rate() / row.crude().unexposed().rate();
            request.confounding(adjusted, crude).ifPresent(answers.findings()::add);
        }
        if (row.period() == RateTable.ALL_INTERVALS && RateTable.of(request).isCut()) {
            answers.findings().note(ADJUSTED_FOR_INTERVALS);
        }
    }
}
