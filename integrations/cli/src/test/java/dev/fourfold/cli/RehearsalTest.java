package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RehearsalTest {
    /** One that failed would leave its classes out of the archive, and nobody would hear of it. */
    @Test
    void everyAnalysisGivesAResult() throws IOException {
        assertThat(Rehearsal.run()).containsOnly(Cli.OK);
    }
}
