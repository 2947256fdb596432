package dev.fourfold.classical.table;

import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import java.util.List;

/**
 * Patients who sought care and were tested. If the vaccine does not affect the illnesses of those who test negative,
 * they show its coverage among people who would seek care (Jackson and Nelson 2013, Vaccine 31:2165-2168).
 */
public final class TestNegativeDesign implements DesignProvider {
    @Override
    public List<Scheme> schemes() {
        return List.of(Scheme.of(
                        "test-negative",
                        Sampling.OUTCOME,
                        "it holds only patients who were tested, so the share who are positive is not a risk",
                        "Ask for the odds ratio or vaccine effectiveness instead.")
                .showing(Distribution.ASSOCIATION, Distribution.RELATIVE_INCIDENCE)
                .readingOddsRatioAs(Measure.VACCINE_EFFECTIVENESS)
                .noting("Vaccine effectiveness is 1 - the odds ratio, against illness that is brought to care. It is"
                        + " biased if vaccination changes the risk of the other illnesses or who gets tested, and"
                        + " towards 0 by false test results. Adjust for calendar time, with which both coverage and"
                        + " the share of positive tests change."));
    }
}
