package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.StandardPopulation;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the estimators of a standardized incidence ratio share: each group's observed and expected cases. */
abstract class IndirectRatios implements Estimator {
    static final String MIX_WAS_SAMPLED = "the sampling decided the mix of strata, and standard rates do not undo that";

    abstract Assessment merit();

    /** RateFindings for a group, whose expected cases stand in the place of person-time. */
    abstract void answer(Request request, String term, Events observedOfExpected, RateFindings answers);

    @Override
    public Assessment assess(Request request) {
        return obstacle(request)
                .map(Assessment::declined)
                .orElseGet(() -> RepeatedEvents.qualify(request, describe().name(), merit()));
    }

    static Optional<String> obstacle(Request request) {
        boolean hasRates = request.settings().standard().isPresent()
                && Standardization.of(request).standard().hasRates();
        return hasRates
                ? Optional.empty()
                : Optional.of("It needs standard rates: give " + Vocabulary.STANDARD + " a file with a column 'rate'.");
    }

    @Override
    public Findings estimate(Request request) {
        Standardization study = Standardization.of(request);
        StandardPopulation standard = study.standard();
        ResultTable.Builder table = ResultTable.builder(
                        "expected",
                        "Cases observed, and expected from " + standard.description(),
                        ResultTable.Place.COUNTS)
                .field("term", "Group", Kind.TEXT)
                .field("observed", "Observed", Kind.COUNT)
                .field("expected", "Expected", Kind.NUMBER);
        RateFindings answers = new RateFindings(request);
        for (Group group : Group.of(request.sample())) {
            if (group.term().equals(Estimate.ALL) && !request.design().shows(Distribution.WHOLE_POPULATION)) {
                answers.skip(group.term(), MIX_WAS_SAMPLED);
                continue;
            }
            Events[] cells = study.cells(group);
            Events sum = IntStream.range(0, cells.length)
                    .mapToObj(c -> new Events(cells[c].cases(), cells[c].personTime() * standard.rate(c)))
                    .reduce(Events.NONE, Events::plus);
            table.row(group.term(), sum.cases(), sum.personTime());
            if (sum.personTime() == 0) {
                answers.skip(group.term(), "no case is expected");
            } else {
                answer(request, group.term(), sum, answers);
            }
        }
        answers.findings().add(table.build()).add(standard.remarks());
        return answers.build();
    }
}
