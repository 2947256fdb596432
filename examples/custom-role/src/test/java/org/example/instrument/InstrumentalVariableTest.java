package org.example.instrument;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Analysis;
import dev.fourfold.study.Study;
import java.util.List;
import org.junit.jupiter.api.Test;

class InstrumentalVariableTest {
    @Test
    void givesTheEffectAmongThoseWhoComplied() {
        // The vitamin A trial of Sommer and Zeger 1991, Stat Med 10:45-52.
        Data trial = Data.columns()
                .with("assigned", 0, 0, 1, 1, 1, 1)
                .with("treated", 0, 0, 0, 0, 1, 1)
                .with("died", 0, 1, 0, 1, 0, 1)
                .with("n", 11514, 74, 2385, 34, 9663, 12);
        Study study = Study.of(Design.cohort(), trial)
                .outcome("died")
                .exposure("treated")
                .count("n")
                .state(InstrumentalVariable.INSTRUMENT, "assigned");
        Analysis analysis = Fourfold.load().analyze(study);

        // The difference in deaths between the arms, over the difference in treatment.
        double expected = (46.0 / 12094 - 74.0 / 11588) / (9675.0 / 12094);
        assertEquals(expected, analysis.estimate(Measure.RISK_DIFFERENCE).value(), 1e-12);
        assertEquals(List.of(), analysis.question().adjustedFor());
        assertTrue(analysis.findings().notes().contains("The instrument is given by assigned."));
    }
}
