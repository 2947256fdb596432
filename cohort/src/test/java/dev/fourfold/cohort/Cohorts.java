package dev.fourfold.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.design.Design;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.List;

/** The data that the tests share, and the ways to look at a result. */
final class Cohorts {
    private static final Fourfold FOURFOLD = Fourfold.load();
    private static final List<String> COLUMNS =
            List.of("id", "set", "entry", "exit", "event", "x", "dose", "level", "age", "sex", "n");

    private long state;

    Cohorts(long seed) {
        state = seed;
    }

    /** Park and Miller's generator, which R reproduces exactly in doubles. */
    double uniform() {
        state = state * 16_807 % 2_147_483_647;
        return (double) state / 2_147_483_647;
    }

    double below(int bound) {
        return Math.floor(bound * uniform());
    }

    /** Returns 254 episodes of 150 subjects, with late entry, many ties, and exposures that change. */
    static List<double[]> episodes() {
        Cohorts random = new Cohorts(20_240);
        List<double[]> rows = new ArrayList<>();
        for (int id = 0; id < 150; id++) {
            double age = 40 + random.below(30);
            double sex = random.below(2);
            double level = random.below(3);
            double count = 1 + random.below(3);
            double entry = random.below(4);
            double event = 0;
            for (int episode = 0; episode < 2 && event == 0; episode++) {
                double x = random.below(2);
                double dose = random.below(50) / 10;
                double hazard = 0.03 * (1 + 0.4 * dose) * Math.exp(0.5 * x + 0.02 * (age - 55) + 0.3 * sex);
                double onset = 1 + Math.floor(-Math.log(random.uniform()) / hazard);
                double censoring = 1 + random.below(8);
                double exit = entry + Math.min(onset, censoring);
                event = onset <= censoring ? 1 : 0;
                rows.add(new double[] {id, Math.floor(id / 3.0), entry, exit, event, x, dose, level, age, sex, count});
                entry = exit;
            }
        }
        return rows;
    }

    static int column(String name) {
        return COLUMNS.indexOf(name);
    }

    static Data data(List<double[]> rows) {
        Data data = Data.columns();
        for (String name : COLUMNS) {
            data = data.with(
                    name, rows.stream().mapToDouble(row -> row[column(name)]).toArray());
        }
        return data;
    }

    /** Returns the data with a weight of 0.5 to 6.5 for each subject, and the sets in three regions. */
    static Data surveyed(List<double[]> rows) {
        return data(rows)
                .with(
                        "w",
                        rows.stream()
                                .mapToDouble(row -> 0.5 + row[column("id")] % 7)
                                .toArray())
                .with(
                        "region",
                        rows.stream().mapToDouble(row -> row[column("set")] % 3).toArray())
                .with(
                        "years",
                        rows.stream()
                                .mapToDouble(row -> row[column("exit")] - row[column("entry")])
                                .toArray());
    }

    static Study followed(Design design, DataSource data) {
        return Study.of(design, data).outcome("event").entry("entry").exit("exit");
    }

    static Study simulated() {
        return followed(Design.cohort(), data(episodes()));
    }

    /** Returns subjects followed from time 0. */
    static Study small(double[] exit, double[] event, double... x) {
        Data data = Data.columns().with("exit", exit).with("event", event).with("x", x);
        return Study.of(Design.cohort(), data).outcome("event").exit("exit").exposure("x");
    }

    /** Returns coronary deaths among British doctors (Doll and Hill 1966, Natl Cancer Inst Monogr 19:205-268). */
    static Study doctors(Design design) {
        Data data = Data.columns()
                .with("age", "35-44", "45-54", "55-64", "65-74", "75-84", "35-44", "45-54", "55-64", "65-74", "75-84")
                .with("smoker", 1.0, 1, 1, 1, 1, 0, 0, 0, 0, 0)
                .with("deaths", 32.0, 104, 206, 186, 102, 2, 12, 28, 28, 31)
                .with("years", 52_407.0, 43_248, 28_612, 12_663, 5317, 18_790, 10_673, 5710, 2585, 1462);
        return Study.of(design, data).outcome("deaths").personTime("years").exposure("smoker");
    }

    static Analysis analyze(Study study) {
        Analysis analysis = FOURFOLD.analyze(study);
        assertThat(analysis.warnings())
                .filteredOn(w -> w.code().equals(Warning.PLUGIN_FAILED))
                .isEmpty();
        return analysis;
    }

    static List<String> codes(Result result) {
        return result.findings().warnings().stream().map(Warning::code).toList();
    }

    static double statistic(Analysis analysis, String test, String term) {
        return analysis.tests().stream()
                .filter(found -> found.test().equals(test) && found.term().equals(term))
                .findFirst()
                .orElseThrow()
                .statistic();
    }

    /** Asserts agreement to seven digits. */
    static void agrees(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-7 * Math.abs(expected)));
    }

    static void agrees(Estimate ratio, double logValue, double stdError) {
        agrees(Math.log(ratio.value()), logValue);
        agrees(ratio.stdError(), stdError);
    }
}
