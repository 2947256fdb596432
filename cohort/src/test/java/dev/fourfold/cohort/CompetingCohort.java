package dev.fourfold.cohort;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.List;

/**
 * 300 simulated subjects, whose status is 1 after the event and 2 or 3 after a competing one. The column {@code time} has
 * no ties, and {@code years} has many, of every kind.
 */
final class CompetingCohort {
    private static final List<String> COLUMNS =
            List.of("clinic", "entry", "time", "years", "status", "any", "x", "level", "age", "sex", "w", "n");

    private final Cohorts random = new Cohorts(7321);

    private CompetingCohort() {}

    static List<double[]> rows() {
        CompetingCohort cohort = new CompetingCohort();
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            rows.add(cohort.subject(i));
        }
        return rows;
    }

    private double[] subject(int i) {
        double age = 40 + random.below(30);
        double sex = random.below(2);
        double level = random.below(3);
        double x = random.uniform() < (age - 25) / 60 ? 1 : 0;
        double weight = 1 + random.below(40) / 10;
        double count = 1 + random.below(3);
        double late = random.below(2);
        double event = -Math.log(random.uniform()) / (0.06 * Math.exp(0.6 * x + 0.03 * (age - 55) + 0.2 * level));
        double other = -Math.log(random.uniform()) / (0.05 * Math.exp(-0.4 * x + 0.05 * (age - 55) + 0.4 * sex));
        double time = Math.min(Math.min(event, other), 2 + 16 * random.uniform());
        double status = time == event ? 1 : time == other ? 3 - i % 2 : 0;
        double entry = late * time * random.uniform();
        return new double[] {
            Math.floor(i / 5.0),
            entry,
            time,
            Math.ceil(time),
            status,
            Math.signum(status),
            x,
            level,
            age,
            sex,
            weight,
            count
        };
    }

    static int column(String name) {
        return COLUMNS.indexOf(name);
    }

    private static Study study(List<double[]> rows) {
        Data data = Data.columns();
        for (String name : COLUMNS) {
            data = data.with(
                    name, rows.stream().mapToDouble(row -> row[column(name)]).toArray());
        }
        return Study.of(Design.cohort(), data).exposure("x").exit("years");
    }

    /** Returns the study of the first event of any kind. */
    static Study anyEvent() {
        return study(rows()).outcome("any");
    }

    static Study competing() {
        return competing(rows());
    }

    static Study competing(List<double[]> rows) {
        return study(rows).outcome("status", "1").competing("status", "2").competing("status", "3");
    }

    /** Returns subjects followed from time 0, with the status 2 for a competing event. */
    static Study small(double[] exit, double[] status, double... x) {
        Data data = Data.columns().with("exit", exit).with("status", status).with("x", x);
        return Study.of(Design.cohort(), data).outcome("status", "1").exit("exit");
    }

    static Estimate find(Analysis analysis, Measure measure, String term) {
        return analysis.estimates(measure).stream()
                .filter(e -> e.term().equals(term))
                .findFirst()
                .orElseThrow();
    }
}
