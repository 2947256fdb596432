package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;

/** What the estimators that read their values from curves share: when they are valid, and what a reader must know. */
abstract class CurveEstimator implements Estimator {
    static List<Shape> shapes() {
        return Shapes.individual(Shape.Adjustment.NONE, Shape.Adjustment.STRATA, Shape.Adjustment.COVARIATES);
    }

    /** Returns why competing events rule the method out, if there are any and they do. */
    Optional<String> obstacle(boolean competing) {
        return Optional.empty();
    }

    @Override
    public Assessment assess(Request request) {
        Sample sample = request.sample();
        return obstacle(Causes.of(sample).hasCompeting())
                .or(() -> Group.obstacleToPooling(sample))
                .or(() -> isHazard(request)
                        ? Optional.empty()
                        : Histories.of(request).obstacleToRisks())
                .or(() -> AtTimes.obstacle(request))
                .or(() -> Optional.of("Subjects move between the groups, so a median is given only when asked for.")
                        .filter(reason -> Medians.isIncidental(request)
                                && Histories.of(request).changeGroup()))
                .map(Assessment::declined)
                .orElse(Assessment.suitable(Assessment.PREFERRED, "It allows for late entry and for censoring."));
    }

    private static boolean isHazard(Request request) {
        return request.measure().equals(Measure.CUMULATIVE_HAZARD);
    }

    @Override
    public Findings estimate(Request request) {
        List<Curve> curves = Curves.of(request).all();
        Findings.Builder findings = Findings.builder()
                .add(request.measure().equals(Measure.MEDIAN_SURVIVAL) ? Medians.of(request) : AtTimes.of(request));
        if (!isHazard(request)) {
            remarkOnRisks(request, curves, findings);
        } else if (Histories.of(request).areRecurrent()) {
            findings.note("With repeated events, the cumulative hazard is the mean number of events for a subject who"
                    + " stays at risk, and its limits allow for each subject's events being correlated.");
        }
        if (curves.stream().anyMatch(curve -> curve.time[0] != 0)) {
            findings.note(
                    "Each curve starts at its group's first entry, and is for those still free of the event then.");
        }
        if (!request.settings().cuts().isEmpty()) {
            findings.note("Curves use all of follow-up, whatever the cuts.");
        }
        if (curves.stream().allMatch(curve -> curve.hazard[curve.steps() - 1] == 0)) {
            findings.note("There are no events, so the curves are flat and have no limits.");
        }
        Group.crudeNote(request.sample(), "Kaplan-Meier or Nelson-Aalen curve is")
                .ifPresent(findings::note);
        return (Medians.isIncidental(request) ? findings : findings.add(StepTable.of(request))).build();
    }

    private static void remarkOnRisks(Request request, List<Curve> curves, Findings.Builder findings) {
        if (!Causes.of(request.sample()).hasCompeting() && !request.measure().equals(Measure.MEDIAN_SURVIVAL)) {
            findings.note("One minus survival is a risk only if nothing else can end follow-up first: competing deaths"
                    + " make 1 - Kaplan-Meier too high. Name them with " + Vocabulary.COMPETING + ".");
        }
        if (Histories.of(request).changeGroup()) {
            findings.warn(
                    "changing-exposure",
                    "Some subjects move between the levels of the exposure. Each curve is then that of someone who"
                            + " stayed at one level throughout, and holds only if those who move are like those who stay.");
        }
        for (Curve curve : curves) {
            double gap = curve.firstGap();
            if (!Double.isNaN(gap)) {
                findings.warn(
                        Warning.SMALL_COUNTS,
                        "Everyone at risk in " + curve.term + " had an event at " + Words.about(gap)
                                + ", so survival stays at 0 although others enter later. Start follow-up after that"
                                + " time, or read the cumulative hazard.");
            }
        }
    }
}
