package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.StandardPopulation;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the estimators of a directly standardized rate share: the weighted sum of each group's rates. */
abstract class DirectRates implements Estimator {
    /**
     * A standardized rate.
     *
     * @param largestStep the most that one more case could add to it
     */
    record Sum(String term, double rate, double variance, double largestStep, double cases) {}

    abstract Assessment merit();

    abstract void answer(Request request, Sum sum, RateFindings answers);

    @Override
    public Assessment assess(Request request) {
        return obstacle(request)
                .map(Assessment::declined)
                .orElseGet(() -> RepeatedEvents.qualify(request, describe().name(), merit()));
    }

    static Optional<String> obstacle(Request request) {
        if (request.settings().standard().isEmpty()) {
            return Optional.of("It needs a standard population, given with " + Vocabulary.STANDARD + ".");
        }
        if (!request.design().identifies(Distribution.WHOLE_POPULATION)) {
            return Optional.of(
                    "The sampling set the sizes of the strata, so the study's own are no population's weights.");
        }
        return Standardization.of(request).standard().hasWeights()
                ? Optional.empty()
                : Optional.of("The standard has rates but no column 'weight'.");
    }

    @Override
    public Findings estimate(Request request) {
        Standardization study = Standardization.of(request);
        StandardPopulation standard = study.standard();
        int[] weighted = IntStream.range(0, standard.size())
                .filter(cell -> standard.weight(cell) > 0)
                .toArray();
        RateFindings answers = new RateFindings(request);
        for (Group group : Group.of(request.sample())) {
            Events[] cells = study.cells(group);
            List<String> empty = Arrays.stream(weighted)
                    .filter(cell -> cells[cell].personTime() == 0)
                    .mapToObj(standard::label)
                    .toList();
            if (empty.isEmpty()) {
                answer(request, sum(group.term(), cells, weighted, standard), answers);
            } else {
                answers.skip(group.term(), "it has no person-time in " + Words.quote(empty));
            }
        }
        if (standard.remarks().notes().isEmpty()) {
            answers.findings().note("Rates are standardized to " + standard.description() + ".");
        }
        answers.findings().add(standard.remarks());
        return answers.build();
    }

    private static Sum sum(String term, Events[] cells, int[] weighted, StandardPopulation standard) {
        double rate = 0;
        double variance = 0;
        double largestStep = 0;
        double cases = 0;
        for (int cell : weighted) {
            double step = standard.weight(cell) / cells[cell].personTime();
            rate += step * cells[cell].cases();
            variance += step * step * cells[cell].cases();
            largestStep = Math.max(largestStep, step);
            cases += cells[cell].cases();
        }
        return new Sum(term, rate, variance, largestStep, cases);
    }
}
