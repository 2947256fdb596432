package dev.fourfold.validation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.study.Shape.Layout;
import dev.fourfold.testkit.simulation.Blueprint;
import dev.fourfold.testkit.simulation.Blueprint.Grouping;
import dev.fourfold.testkit.simulation.Blueprint.Knowledge;
import dev.fourfold.testkit.simulation.Row;
import dev.fourfold.testkit.simulation.Scenario;
import dev.fourfold.validation.Setting.Size;
import java.util.ArrayList;
import java.util.List;

/** The settings that the conformance kit's {@link Scenario} can draw, each small, sparse and large. */
final class KitSettings {
    private static final Shape PERSON_TIME = new Shape(Layout.PERSON_TIME, Adjustment.NONE);
    private static final Shape PERSON_TIME_IN_STRATA = new Shape(Layout.PERSON_TIME, Adjustment.STRATA);
    private static final Shape FOLLOW_UP = new Shape(Layout.FOLLOW_UP, Adjustment.NONE);
    private static final Shape TEST = new Shape(Layout.TEST, Adjustment.NONE);
    private static final Shape MARKER = new Shape(Layout.MARKERS, Adjustment.NONE);

    private KitSettings() {}

    static List<Setting> followed() {
        List<Setting> all = new ArrayList<>();
        Blueprint survey = plain(Design.crossSectional());
        add(all, survey, Shape.TABLE, Measure.PREVALENCE, Measure.PREVALENCE_RATIO);
        add(all, survey, TEST, Measure.SENSITIVITY, Measure.LR_POSITIVE);
        add(all, survey, MARKER, Measure.AUC);
        Blueprint cohort = plain(Design.cohort());
        add(all, cohort, Shape.TABLE, Measure.RISK_RATIO, Measure.POPULATION_ATTRIBUTABLE_FRACTION);
        add(all, cohort, Shape.STRATA, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE);
        add(all, cohort, Shape.COVARIATES, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE);
        add(all, cohort, PERSON_TIME, Measure.RATE_RATIO, Measure.RATE_DIFFERENCE);
        add(all, cohort, PERSON_TIME_IN_STRATA, Measure.RATE_RATIO, Measure.STANDARDIZED_RATE);
        add(all, cohort, FOLLOW_UP, Measure.HAZARD_RATIO, Measure.SURVIVAL);
        add(all, plain(Design.exposureCohort()), Shape.TABLE, Measure.RISK_RATIO);
        add(all, within(Design.exposureCohort(), Grouping.SETS), Shape.PAIRS, Measure.RISK_RATIO);
        add(all, plain(Design.trial()), Shape.TABLE, Measure.RISK_DIFFERENCE);
        add(all, within(Design.trial(), Grouping.STRATA), Shape.STRATA, Measure.RISK_RATIO);
        return all;
    }

    static List<Setting> sampledByOutcome() {
        List<Setting> all = new ArrayList<>();
        Design caseControl = Design.caseControl();
        add(all, plain(caseControl), Shape.TABLE, Measure.ODDS_RATIO);
        add(all, plain(caseControl), Shape.COVARIATES, Measure.ODDS_RATIO);
        add(all, within(caseControl, Grouping.STRATA), Shape.STRATA, Measure.ODDS_RATIO);
        add(all, within(caseControl, Grouping.SETS), Shape.PAIRS, Measure.ODDS_RATIO);
        add(all, within(caseControl, Grouping.SETS), Shape.COVARIATES_IN_SETS, Measure.ODDS_RATIO);
        add(all, knowing(Knowledge.PREVALENCE), Shape.TABLE, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE);
        add(all, knowing(Knowledge.FRACTIONS), Shape.TABLE, Measure.RISK);
        add(all, knowing(Knowledge.RARITY), Shape.TABLE, Measure.POPULATION_ATTRIBUTABLE_FRACTION);
        add(all, within(Design.nestedCaseControl(), Grouping.SETS), Shape.SETS, Measure.RATE_RATIO);
        add(all, plain(Design.caseCohort()), Shape.TABLE, Measure.RISK_RATIO);
        return all;
    }

    private static Blueprint plain(Design design) {
        return within(design, Grouping.NONE);
    }

    private static Blueprint within(Design design, Grouping grouping) {
        return new Blueprint(design, grouping, Knowledge.NOTHING);
    }

    private static Blueprint knowing(Knowledge knowledge) {
        return new Blueprint(Design.caseControl(), Grouping.NONE, knowledge);
    }

    private static void add(List<Setting> all, Blueprint blueprint, Shape shape, Measure... measures) {
        for (Measure measure : measures) {
            for (Size size : List.of(Size.SMALL, Size.SPARSE, Size.LARGE)) {
                Scenario.Variant variant = size == Size.SPARSE ? Scenario.Variant.SPARSE : Scenario.Variant.PLAIN;
                Simulation<Row> simulation = simulation(new Scenario(measure, shape, blueprint, variant));
                all.add(new Setting(blueprint + "; " + data(shape), measure, size, 1, simulation));
            }
        }
    }

    private static Simulation<Row> simulation(Scenario scenario) {
        return new Simulation<>(
                scenario::draw,
                scenario::study,
                estimate -> scenario.population().truth(estimate).orElseThrow(),
                !scenario.isIndividual());
    }

    /** Returns the shape in a word or two, as in "person-time, strata". */
    private static String data(Shape shape) {
        String layout = Setting.words(shape.layout());
        String adjustment = Setting.words(shape.adjustment()).replace('-', ' ');
        if (shape.adjustment() == Adjustment.NONE) {
            return shape.equals(Shape.TABLE) ? "table" : layout;
        }
        return shape.layout() == Layout.COUNTS ? adjustment : layout + ", " + adjustment;
    }
}
