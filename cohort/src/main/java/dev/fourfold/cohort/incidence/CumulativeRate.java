package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.incidence.LifeTable.Step;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The cumulative rate H = &Sigma; h d/T over intervals of width h, with variance &Sigma; (h/T)&sup2; d, up to each
 * interval's end; and the risk 1 - exp(-H) that it implies (Day 1976).
 *
 * <p>A large-sample approximation. The risk is that of someone who dies of nothing else.
 */
public final class CumulativeRate implements Estimator {
    private static final int MOST_PRINTED = 30;

    @Override
    public Description describe() {
        return Providers.of("wald", "the sum of rate times width over intervals, with Wald limits")
                .citing("Day 1976")
                .estimates(Measure.CUMULATIVE_RATE)
                .from(Shapes.unmatched())
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        Sample sample = request.sample();
        if (request.settings().cuts().isEmpty() && sample.width().isEmpty()) {
            return Assessment.declined("It needs intervals of known width, from " + Vocabulary.CUT + " or from "
                    + Vocabulary.AT_RISK + " with " + Vocabulary.WIDTH + ".");
        }
        // The strata of a life table are its intervals, which are summed and not pooled.
        Optional<String> obstacle = Group.obstacleToPooling(sample)
                .filter(reason -> sample.width().isEmpty() || Group.of(sample).isEmpty());
        return obstacle.map(Assessment::declined)
                .orElseGet(() -> RepeatedEvents.qualify(
                        request,
                        describe().name(),
                        Assessment.suitable(
                                Assessment.PREFERRED, "The rate is taken to be constant in each interval.")));
    }

    @Override
    public Findings estimate(Request request) {
        RateFindings answers = new RateFindings(request);
        Function<Group, List<Step>> steps = group -> intervals(RateTable.of(request), group);
        if (request.sample().width().isPresent()) {
            LifeTable lifeTable = new LifeTable(request.sample());
            answers.findings().note(lifeTable.note());
            steps = lifeTable::steps;
        } else {
            Group.crudeNote(request.sample(), "cumulative rate is").ifPresent(answers.findings()::note);
        }
        for (Group group : Group.of(request.sample())) {
            accumulate(request, group.term(), steps.apply(group), answers);
        }
        Findings found = answers.build();
        // With competing or repeated events, 1 - exp(-H) is nobody's risk.
        if (request.settings().stated().has(Vocabulary.COMPETING)
                || RepeatedEvents.warning(request).isPresent()) {
            return found;
        }
        return Findings.builder()
                .add(found)
                .add(risks(found.estimates()))
                .note("The risk implied by a cumulative rate H is 1 - exp(-H). It is the risk of someone who dies of"
                        + " nothing else, and too high where deaths from other causes are common.")
                .build();
    }

    private static List<Step> intervals(RateTable table, Group group) {
        Intervals cuts = table.intervals();
        return IntStream.range(0, cuts.size())
                .mapToObj(k -> new Step(cuts.from(k), cuts.to(k), table.total(group, k)))
                .toList();
    }

    private static void accumulate(Request request, String term, List<Step> steps, RateFindings answers) {
        double start = Double.NaN;
        double sum = 0;
        double variance = 0;
        double cases = 0;
        for (Step step : steps) {
            double width = step.to() - step.from();
            String name = term + " to " + Words.about(step.to());
            if (step.events().personTime() == 0 || Double.isInfinite(width)) {
                answers.skip(
                        name, Double.isInfinite(width) ? "the interval is open" : "the interval has no person-time");
                if (Double.isNaN(start)) {
                    continue;
                }
                return;
            }
            start = Double.isNaN(start) ? step.from() : start;
            sum += width * step.events().rate();
            variance += width * width * step.events().variance();
            cases += step.events().cases();
            Estimate estimate =
                    cases == 0 ? request.estimate(term, 0) : RateFindings.waldAboveZero(request, term, sum, variance);
            answers.addApproximate(estimate.withPeriod(start, step.to()).withTime(step.to()), name, cases);
        }
    }

    private static ResultTable risks(List<Estimate> rates) {
        boolean printed = rates.size() <= MOST_PRINTED;
        ResultTable.Builder table = ResultTable.builder(
                        "impliedRisk",
                        "Risk implied by the cumulative rate",
                        printed ? ResultTable.Place.DETAILS : ResultTable.Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("from", "From", Kind.EXACT)
                .field("to", "To", Kind.EXACT)
                .field("risk", "Risk", Kind.NUMBER)
                .field("lower", "Lower", Kind.NUMBER)
                .field("upper", "Upper", Kind.NUMBER);
        for (Estimate rate : rates) {
            Interval risk = new Interval(rate.value(), rate.lower(), rate.upper()).map(h -> -Math.expm1(-h));
            table.row(rate.term(), rate.from(), rate.to(), risk.value(), risk.lower(), risk.upper());
        }
        return table.build();
    }
}
