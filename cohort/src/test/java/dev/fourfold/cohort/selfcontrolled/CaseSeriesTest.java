package dev.fourfold.cohort.selfcontrolled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Study;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Expected values are from R 4.2.2: each day of observation classified by itself, and then glm(family = poisson) with a
 * factor for each person. The robust error is from sandwich's vcovCL(type = "HC0", cadjust = FALSE).
 */
class CaseSeriesTest {
    private static final Fourfold FOURFOLD = Fourfold.load();
    private static final double NEVER = Double.NaN;

    private record Row(int id, double entry, double exit, double dose, double booster, double event) {}

    private static List<Row> series() {
        List<Row> rows = new ArrayList<>();
        for (int i = 1; i <= 120; i++) {
            int entry = 100 + i * 7 % 20;
            int exit = 400 + i * 13 % 60;
            double dose = i % 7 == 0 ? NEVER : 120 + i * 37 % 200;
            double booster = i % 3 == 0 ? dose + 20 + i * 11 % 60 : NEVER;
            double event = i % 4 == 0 && i % 7 != 0 ? dose + 1 + i * 5 % 28 : entry + 1 + i * 53 % (exit - entry);
            rows.add(new Row(i, entry, exit, dose, booster, event));
            if (i % 5 == 0) {
                rows.add(new Row(i, entry, exit, dose, booster, entry + 1 + i * 97 % (exit - entry)));
            }
        }
        return rows;
    }

    private static Study study(Data data) {
        return Study.of(Design.selfControlled(), data)
                .id("id")
                .entry("entry")
                .exit("exit")
                .eventAt("event");
    }

    private static Study study(List<Row> rows) {
        return study(Data.ofRecords(rows)).exposedAt("dose");
    }

    private static void agreesWithR(Study study) {
        List<Estimate> estimates =
                FOURFOLD.analyze(study.windows(-14, 0, 7, 28)).estimates();
        assertThat(estimates).extracting(Estimate::term).containsExactly("dose=(-14,0]", "dose=(0,7]", "dose=(7,28]");
        assertThat(estimates.stream().mapToDouble(Estimate::value).toArray())
                .containsExactly(new double[] {0.73270271565, 3.74562541422, 3.22769552010}, within(1e-7));
        assertThat(estimates.get(1).stdError()).isCloseTo(0.32696133793, within(1e-7));
    }

    @Test
    void dosesInColumnsAgreeWithR() {
        Study study = study(series()).exposedAt("dose", "booster").cut(200, 300);
        agreesWithR(study);
        Analysis robust = FOURFOLD.analyze(study.windows(-14, 0, 7, 28).option("variance", "robust"));
        assertThat(robust.estimates().get(1).stdError()).isCloseTo(0.33379124049, within(1e-7));
    }

    @Test
    void anEventThatIsListedForEachDoseCountsOnce() {
        List<Row> rows = series();
        for (Row row : series()) {
            if (!Double.isNaN(row.booster)) {
                rows.add(new Row(row.id, row.entry, row.exit, row.booster, NEVER, row.event));
            }
        }
        agreesWithR(study(rows).cut(0, 200, 300, 1000));
    }

    @Test
    void windowsAreInDaysWhereTimesAreDates() {
        List<Row> rows = series();
        Data data = Data.columns()
                .with("id", rows, Row::id)
                .with("born", rows, row -> date(row, 0))
                .with("entry", rows, row -> date(row, row.entry))
                .with("exit", rows, row -> date(row, row.exit))
                .with("dose", rows, row -> date(row, row.dose))
                .with("booster", rows, row -> date(row, row.booster))
                .with("event", rows, row -> date(row, row.event));
        agreesWithR(study(data).origin("born").exposedAt("dose", "booster").cut(200 / 365.25, 300 / 365.25));
    }

    private static LocalDate date(Row row, double age) {
        return Double.isNaN(age) ? null : LocalDate.of(2001, 1, 1).plusDays(9L * row.id + (long) age);
    }

    @Test
    void periodsOfOneLengthGiveTheRatioOfEvents() {
        // With equal times the estimate is 12 / 4, and its log has variance 1/12 + 1/4. Sex is fixed, and cancels.
        Data data = Data.columns()
                .with("id", 1, 1, 2, 2)
                .with("x", 0, 1, 0, 1)
                .with("sex", 0, 0, 1, 1)
                .with("events", 1, 5, 3, 7)
                .with("days", 10, 10, 30, 30);
        Study study = Study.of(Design.selfControlled(), data)
                .id("id")
                .outcome("events")
                .personTime("days");
        Analysis analysis = FOURFOLD.analyze(study.exposure("x").adjust("sex"));
        assertThat(analysis.estimate(Measure.RATE_RATIO).value()).isCloseTo(3, within(1e-9));
        assertThat(analysis.estimate(Measure.RATE_RATIO).stdError()).isCloseTo(Math.sqrt(1 / 3.0), within(1e-9));
        assertThat(codes(analysis)).contains(Warning.CONSTANT_WITHIN_SETS);
        assertThatThrownBy(() -> FOURFOLD.analyze(study.exposure("sex"))).hasMessageContaining("within no case");
        assertThatThrownBy(() -> FOURFOLD.analyze(study.exposure("x").measure(Measure.RATE_DIFFERENCE)))
                .hasMessageContaining("cases alone");
    }

    @Test
    void eachBrokenAssumptionHasItsWarning() {
        assertThat(codes(simulated(0, 0))).isEmpty();
        assertThat(codes(simulated(0.15, 0))).containsExactly("event-dependent-exposure");
        assertThat(codes(simulated(0, 0.2))).contains("event-dependent-observation");
    }

    @Test
    void theEventsByTimeSinceExposureAreAllThere() {
        List<Row> rows = List.of(
                new Row(1, 0, 40, 20, NEVER, 20), new Row(1, 0, 40, 20, NEVER, 21), new Row(2, 0, 40, 20, NEVER, 21));
        ResultTable table = FOURFOLD.analyze(study(rows)).findings().tables().stream()
                .filter(found -> found.name().equals("eventsSinceExposure"))
                .findFirst()
                .orElseThrow();
        assertThat(table.rowCount()).isEqualTo(40);
        for (int bin = 0; bin < 40; bin++) {
            assertThat(table.number(bin, "to")).isEqualTo(bin - 19);
            assertThat(table.number(bin, "events")).isEqualTo(bin == 19 ? 1 : bin == 20 ? 2 : 0);
            assertThat(table.number(bin, "expected")).isCloseTo(3 / 40.0, within(1e-12));
        }
    }

    @Test
    void theTimeSinceExposureHasItsUnit() {
        ResultTable table = FOURFOLD.analyze(study(series()).timeUnit("days")).table("eventsSinceExposure");
        assertThat(table.fields().get(0).heading()).startsWith("Days since ");
    }

    @Test
    void nothingIsLostInSilence() {
        List<Row> rows = series();
        rows.add(new Row(999, 0, 100, 50, NEVER, 0));
        assertThat(codes(FOURFOLD.analyze(study(rows)))).contains("events-outside-follow-up");
        Data ageAtEvent = Data.ofRecords(rows).with("age", rows, Row::event);
        assertThatThrownBy(() ->
                        FOURFOLD.analyze(study(ageAtEvent).exposedAt("dose").adjust("age")))
                .hasMessageContaining("'age' differs");
        assertThatThrownBy(() -> FOURFOLD.analyze(study(rows).windows(0, 900, 1000)))
                .hasMessageContaining("(900,1000]");
    }

    /** Exposure has no effect. Some events lead to exposure, and some end observation. */
    private static Analysis simulated(double treatedAfter, double fatal) {
        Random random = new Random(1);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            double event = 1 + random.nextInt(365);
            double dose = random.nextDouble() < treatedAfter ? event + 1 + random.nextInt(7) : random.nextInt(365);
            rows.add(new Row(i, 0, random.nextDouble() < fatal ? event + 2 : 365, dose, NEVER, event));
        }
        return FOURFOLD.analyze(study(rows).windows(0, 28));
    }

    private static List<String> codes(Analysis analysis) {
        return analysis.warnings().stream().map(Warning::code).toList();
    }
}
