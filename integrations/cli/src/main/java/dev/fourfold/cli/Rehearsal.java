package dev.fourfold.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Runs a few analyses and discards their output. The launcher runs this once to learn which classes belong in
 * the class-data archive that makes later calls start quickly.
 */
public final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "table --design case-control --exposed 68 65 --unexposed 21 59 --plugins FOLDER",
            "table --design cohort --exposed 3 65 --unexposed 21 59 --estimator all --format json",
            "table --design case-control --pairs 27 29 3 4",
            "plan proportions --reference 0.1 --index 0.2 --power 0.8",
            "analyze FILE --design cohort --outcome y --exposure x --strata g",
            "analyze FILE --design cohort --outcome y --exposure x --adjust z+log(t) --format json",
            "analyze FILE --design case-control --outcome y --exposure x --adjust z --sets g",
            "analyze FILE --design cohort --outcome y --exposure x --adjust z --exit t",
            "analyze FILE --design cohort --outcome y --marker z,t",
            "analyze FILE --design cohort --outcome y --define a=sqrt(z)*2 --define b=x==1&t>9 --where g<9"
                    + " --exposure b --adjust a+cut(t,50) --label b=B",
            "analyze FILE --design case-control --outcome y --exposures x,z --adjust t --format json",
            "analyze FILE --design case-control --outcome y --exposure x --adjust z+t --missing 7 --impute 2",
            "describe FILE --by x",
            "analyze LARGE --design case-control --outcome y --exposure x --adjust z+t --format json",
            "analyze LARGE --design case-control --outcome y --exposure x --define a=log(z^2+1) --where z>0.1&t<90"
                    + " --adjust a+g --factor g --format json");

    private static final String HEADER = "y,x,z,t,g\n";
    private static final int ROWS = 200;
    /** Enough for the classes that read in blocks, work on threads and start from a sample. */
    private static final int COPIES_IN_LARGE = 512;

    private Rehearsal() {}

    /** Runs the analyses. */
    public static void main(String[] args) throws IOException {
        run();
        Main.main(new String[] {"--version"});
    }

    /** Returns the exit status of each analysis. */
    static List<Integer> run() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder rows = new StringBuilder();
        for (int row = 0; row < ROWS; row++) {
            rows.append(random.nextInt(2) + "," + random.nextInt(2) + "," + random.nextDouble() + ",")
                    .append(random.nextInt(1, 99) + "," + row % 10 + "\n");
        }
        Path folder = Files.createTempDirectory("fourfold");
        Path file = Files.writeString(folder.resolve("small.csv"), HEADER + rows);
        Path large = Files.writeString(
                folder.resolve("large.csv"), HEADER + rows.toString().repeat(COPIES_IN_LARGE));
        Map<String, String> paths =
                Map.of("FILE", file.toString(), "LARGE", large.toString(), "FOLDER", folder.toString());
        try {
            Writer nowhere = Writer.nullWriter();
            Cli cli = new Cli(
                    new Console(InputStream.nullInputStream(), nowhere, new PrintWriter(nowhere), Map.of(), false));
            List<Integer> statuses = new ArrayList<>();
            for (String command : COMMANDS) {
                statuses.add(cli.run(Arrays.stream(command.split(" ", -1))
                        .map(word -> paths.getOrDefault(word, word))
                        .toArray(String[]::new)));
            }
            return statuses;
        } finally {
            Files.delete(file);
            Files.delete(large);
            Files.delete(folder);
        }
    }
}
