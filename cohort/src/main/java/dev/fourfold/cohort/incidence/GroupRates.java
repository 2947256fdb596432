package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import java.util.function.UnaryOperator;

/** What the estimators of each group's rate share: a row for all of follow-up, and one for each interval. */
abstract class GroupRates implements Estimator {
    abstract Assessment merit();

    abstract void answer(Request request, Row row, RateFindings answers);

    /** One group in one period, which has person-time. */
    record Row(String term, String name, Events events, UnaryOperator<Estimate> dated) {}

    @Override
    public Assessment assess(Request request) {
        return Group.obstacleToPooling(request.sample())
                .map(Assessment::declined)
                .orElseGet(() -> RepeatedEvents.qualify(request, describe().name(), merit()));
    }

    @Override
    public Findings estimate(Request request) {
        RateTable table = RateTable.of(request);
        RateFindings answers = new RateFindings(request);
        for (Group group : Group.of(request.sample())) {
            for (int period : table.periods()) {
                Events events = table.total(group, period);
                String name = table.name(group.term(), period);
                if (events.personTime() == 0) {
                    answers.skip(name, "it has no person-time");
                } else {
                    answer(request, new Row(group.term(), name, events, e -> table.dated(e, period)), answers);
                }
            }
        }
        Group.crudeNote(request.sample(), "rate is").ifPresent(answers.findings()::note);
        return answers.build();
    }
}
