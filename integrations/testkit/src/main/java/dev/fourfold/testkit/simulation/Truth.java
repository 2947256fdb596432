package dev.fourfold.testkit.simulation;

import dev.fourfold.design.Measure;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Shape;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The true value of each built-in measure, from its definition. */
final class Truth {
    private static final Pattern SEPARATORS = Pattern.compile("[ |,:]+");
    private static final Pattern LEVEL = Pattern.compile("(" + Columns.EXPOSURE + "|" + Columns.STRATUM + ")=(\\d)");
    private static final Set<String> EVERYONE = Set.of(Estimate.ALL, Columns.EXPOSURE, Columns.TEST, Columns.MARKER);

    private Truth() {}

    /** Reads a term such as {@code exposure=1} or {@code test | stratum=2} as the people that it speaks of. */
    static OptionalDouble of(Estimate estimate, Mixture population) {
        Mixture people = population;
        for (String part :
                SEPARATORS.splitAsStream(Scenario.inNumbers(estimate.term())).toList()) {
            Matcher level = LEVEL.matcher(part);
            if (level.matches()) {
                int number = Integer.parseInt(level.group(2));
                people = level.group(1).equals(Columns.STRATUM) ? people.inStratum(number) : people.atExposure(number);
            } else if (!EVERYONE.contains(part)) {
                return OptionalDouble.empty();
            }
        }
        if (people.kinds().isEmpty() || population.layout() == Shape.Layout.CATEGORIES) {
            return OptionalDouble.empty();
        }
        double value = FollowUp.isTimed(population.layout())
                ? ofRates(estimate, people, population)
                : ofRisks(estimate.measure(), people);
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static double ofRisks(Measure measure, Mixture people) {
        double exposed = people.ifExposed().risk();
        double unexposed = people.ifUnexposed().risk();
        return switch (measure.name()) {
            case "risk", "prevalence", "mean" -> people.risk();
            case "risk-ratio", "prevalence-ratio" -> exposed / unexposed;
            case "risk-difference", "prevalence-difference", "mean-difference" -> exposed - unexposed;
            case "odds-ratio", "rate-ratio" -> people.model().effect();
            case "attributable-fraction" -> 1 - unexposed / exposed;
            case "population-attributable-fraction" -> 1 - unexposed / people.risk();
            case "auc" -> Tails.normalAbove(-Mixture.MARKER_SHIFT / Math.sqrt(2));
            default -> ofTest(measure, people);
        };
    }

    private static double ofTest(Measure measure, Mixture people) {
        double sensitivity = people.exposureAmongCases();
        double specificity = 1 - people.exposureAmongNonCases();
        return switch (measure.name()) {
            case "sensitivity" -> sensitivity;
            case "specificity" -> specificity;
            case "false-positive-rate" -> 1 - specificity;
            case "false-negative-rate" -> 1 - sensitivity;
            case "ppv" -> people.exposed().risk();
            case "npv" -> 1 - people.unexposed().risk();
            case "accuracy" -> people.risk() * sensitivity + (1 - people.risk()) * specificity;
            case "lr-positive" -> sensitivity / (1 - specificity);
            case "lr-negative" -> (1 - sensitivity) / specificity;
            default -> Double.NaN;
        };
    }

    private static double ofRates(Estimate estimate, Mixture people, Mixture population) {
        Kind anyone = people.kinds().get(0);
        double exposed = people.model().hazard(anyone.withExposure(1));
        double unexposed = people.model().hazard(anyone.withExposure(0));
        return switch (estimate.measure().name()) {
            case "rate" -> Double.isNaN(estimate.to()) ? people.rate() : people.rate(estimate.from(), estimate.to());
            case "rate-ratio", "hazard-ratio", "subdistribution-hazard-ratio" -> exposed / unexposed;
            case "rate-difference", "hazard-difference" -> exposed - unexposed;
            case "excess-relative-risk" -> exposed / unexposed - 1;
            case "survival" -> people.survival(estimate.time());
            case "cumulative-hazard" -> -Math.log(people.survival(estimate.time()));
            case "cumulative-rate" -> cumulativeRate(people, estimate.to());
            case "standardized-rate" -> new Reference(population).standardizedRate(people);
            case "standardized-incidence-ratio" -> new Reference(population).incidenceRatio(people);
            default -> ofCurves(estimate.measure(), estimate.time(), people);
        };
    }

    private static double ofCurves(Measure measure, double time, Mixture people) {
        Mixture exposed = people.ifExposed();
        Mixture unexposed = people.ifUnexposed();
        return switch (measure.name()) {
            case "risk" -> 1 - people.survival(time);
            case "risk-ratio" -> (1 - exposed.survival(time)) / (1 - unexposed.survival(time));
            case "risk-difference" -> unexposed.survival(time) - exposed.survival(time);
            case "median-survival" -> people.medianSurvival();
            case "restricted-mean" -> people.restrictedMean(time);
            case "restricted-mean-difference" -> exposed.restrictedMean(time) - unexposed.restrictedMean(time);
            default -> Double.NaN;
        };
    }

    private static double cumulativeRate(Mixture people, double until) {
        double sum = Double.isNaN(until) ? Double.NaN : 0;
        for (double from = 0; from < until; from += FollowUp.TYPICAL_TIME) {
            sum += FollowUp.TYPICAL_TIME * people.rate(from, from + FollowUp.TYPICAL_TIME);
        }
        return sum;
    }
}
