package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.curves.Reading.Quantity;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a measure from the curves at each time that was asked for, and never beyond a group's follow-up. */
public final class AtTimes {
    private static final int FEW_EVENTS = 5;

    private final Request request;
    private final Curves curves;
    private final Quantity quantity;
    private final CurveVariances variances;
    private final List<String> outside = new ArrayList<>();
    private final Findings.Builder findings = Findings.builder();

    private AtTimes(Request request) {
        Measure measure = request.measure();
        this.request = request;
        curves = Curves.of(request);
        variances = CurveVariances.of(request);
        boolean area = measure.equals(Measure.RESTRICTED_MEAN) || measure.equals(Measure.RESTRICTED_MEAN_DIFFERENCE);
        quantity = area ? Quantity.AREA : measure.equals(Measure.CUMULATIVE_HAZARD) ? Quantity.HAZARD : Quantity.RISK;
    }

    /** Returns whether a measure stands for the whole curve, so that round times will do if none was asked for. */
    private static boolean isCurve(Measure measure) {
        return measure.equals(Measure.SURVIVAL) || measure.equals(Measure.CUMULATIVE_HAZARD);
    }

    /** Returns why the measure cannot be read from any curves, if it lacks a time or groups to compare. */
    public static Optional<String> obstacle(Request request) {
        Measure measure = request.measure();
        if (GroupValues.isContrast(measure)
                && Group.categories(request.sample()).isEmpty()) {
            return Optional.of(
                    request.sample().exposure().isEmpty()
                            ? "There is no exposure whose groups it could compare."
                            : "It compares groups, so a continuous exposure must be cut into some, as with "
                                    + Vocabulary.DEFINE + ".");
        }
        return isCurve(measure)
                        || measure.equals(Measure.MEDIAN_SURVIVAL)
                        || !request.settings().times().isEmpty()
                ? Optional.empty()
                : Optional.of("Under censoring, the " + measure.label() + " is up to a time of follow-up. Add "
                        + Vocabulary.AT + ".");
    }

    static Findings of(Request request) {
        return new AtTimes(request).findings();
    }

    private Findings findings() {
        List<Double> asked = request.settings().times();
        if (isCurve(request.measure())) {
            curves.all().forEach(curve -> addCurve(curve, asked.isEmpty() ? roundTimes(curve) : asked));
        } else {
            asked.forEach(this::addGroups);
        }
        String gap = "There is no " + request.measure().label() + " for " + Words.list(outside)
                + ", which is outside that group's follow-up.";
        if (findings.build().estimates().isEmpty()) {
            throw new DeclinedException(outside.isEmpty() ? "Neither group has an event by then." : gap);
        }
        if (!outside.isEmpty()) {
            findings.warn("undefined", gap);
        }
        if (asked.isEmpty()) {
            findings.note("Curves are reported at round times; " + Vocabulary.AT + " chooses others.");
        }
        if (quantity == Quantity.AREA) {
            findings.note("The restricted mean is the mean time free of the event, from "
                    + Words.exactly(curves.origin()) + " up to the time given.");
        }
        return findings.build();
    }

    private List<Double> roundTimes(Curve curve) {
        List<Double> within = Arrays.stream(NumbersAtRisk.of(request).roundTimes())
                .filter(time -> time > curve.time[0] && time <= curve.end)
                .boxed()
                .toList();
        return within.isEmpty() ? List.of(curve.end) : within;
    }

    private Optional<Reading> read(Curve curve, double time) {
        boolean settled =
                quantity != Quantity.HAZARD && curve.isComplete() && time > curve.end && Double.isFinite(time);
        int step = settled ? curve.steps() - 1 : curve.stepAt(time);
        if (step < 0) {
            outside.add(curve.term + " at " + Words.exactly(time));
            return Optional.empty();
        }
        return Optional.of(new Reading(curve, quantity, step, time));
    }

    private void addCurve(Curve curve, List<Double> times) {
        List<Reading> readings =
                times.stream().flatMap(time -> read(curve, time).stream()).toList();
        double[] stdErrors = variances.stdErrors(readings);
        CurveLimits limits = new CurveLimits(request);
        for (int r = 0; r < stdErrors.length; r++) {
            Reading reading = readings.get(r);
            Estimate estimate = quantity == Quantity.HAZARD
                    ? limits.hazard(request, curve.term, reading.value(), stdErrors[r])
                    : limits.survival(request, curve.term, curve.survival[reading.step()], stdErrors[r]);
            findings.add(estimate.withTime(reading.time()));
        }
    }

    private void addGroups(double time) {
        boolean contrast = GroupValues.isContrast(request.measure());
        List<Reading> readings = curves.all().stream()
                .filter(curve -> !contrast || curve.level >= 0)
                .flatMap(curve -> read(curve, time).stream())
                .toList();
        if (readings.isEmpty()) {
            return;
        }
        GroupValues values = new GroupValues(
                readings.stream()
                        .map(r -> new Group(r.curve().term, r.curve().level))
                        .toList(),
                readings.stream().mapToDouble(Reading::value).toArray(),
                variances.covariance(readings),
                quantity == Quantity.AREA ? time - curves.origin() : 1);
        values.estimates(request).forEach(estimate -> findings.add(estimate.withTime(time)));
        if (contrast) {
            warnOfContrasts(readings, time);
        }
    }

    private void warnOfContrasts(List<Reading> readings, double time) {
        List<String> sparse = readings.stream()
                .filter(reading -> reading.curve().eventsUpTo(reading.step()) < FEW_EVENTS)
                .map(reading -> reading.curve().term)
                .toList();
        if (!sparse.isEmpty()) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "By time " + Words.exactly(time) + " there are fewer than " + FEW_EVENTS + " events in "
                            + Words.list(sparse) + ", too few to trust the limits of contrasts then. A ratio with a"
                            + " risk of 0 has none.");
        }
        double firstEvent = readings.stream()
                .filter(reading -> reading.step() > 0)
                .mapToDouble(reading -> reading.curve().time[1])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        for (Reading reading : readings) {
            if (reading.curve().time[0] >= firstEvent) {
                findings.add(lateStart(reading.curve().term, reading.curve().time[0]));
            }
        }
    }

    /** Returns the warning that a group was not yet followed when others had events. */
    public static Warning lateStart(String group, double start) {
        return new Warning(
                "late-start",
                "Nobody in " + group + " is followed before time " + Words.about(start) + ", when others have had"
                        + " events already, so its risk covers less time than theirs. Start everyone's follow-up then.");
    }
}
