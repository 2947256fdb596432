package dev.fourfold.report.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SpoolTest {
    @Test
    void everyNumberOfALongOutputReadsBackAsItself() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] numbers = random.doubles(20_000)
                .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(-320, 300)))
                .toArray();
        StringBuilder out = new StringBuilder();
        Spool spool = new Spool(out);
        for (double number : numbers) {
            spool.add(number);
            spool.endLine();
        }
        spool.drain();
        assertThat(out.toString().lines().mapToDouble(Double::parseDouble).toArray())
                .containsExactly(numbers);
    }
}
