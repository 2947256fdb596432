package dev.fourfold.cli;

import com.google.common.primitives.Ints;
import dev.fourfold.Fourfold;
import dev.fourfold.study.Study;
import dev.fourfold.text.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The flags that choose the measures and methods, and where they run. */
final class AnalysisFlags {
    static final Flag MEASURE =
            Flag.repeatable("--measure", "LIST", "By default, the usual ones that the design identifies.");
    static final Flag ESTIMATOR =
            Flag.repeatable("--estimator", "LIST|all", "By default, the best valid one for each measure.");
    static final Flag OPTION = Flag.repeatable(
            "--option", "KEY=VALUE", "For estimators, such as interval=profile, ties=breslow or variance=robust.");
    static final Flag LEVEL = Flag.of("--level", "P", "The confidence level; by default, 0.95.");
    static final Flag NULL = Flag.of("--null", "VALUE", "The value that p-values test.");
    static final Flag DIAGNOSE = Flag.of("--diagnose", "", "Add goodness of fit and influence.");
    static final Flag EXPLAIN = Flag.of("--explain", "", "Show why each estimator was chosen or passed over.");
    static final Flag PLUGINS = Flag.repeatable("--plugins", "DIR", "Load estimator jars from a folder.");
    static final Flag THREADS = Flag.of("--threads", "N", "By default, one for each processor.");
    static final Flag SPARK = Flag.of("--spark", "MASTER", "Run the passes over the data on Apache Spark.");
    static final Flag.Section SECTION = Flag.Section.of(
            "Analysis", MEASURE, ESTIMATOR, OPTION, LEVEL, NULL, DIAGNOSE, EXPLAIN, PLUGINS, THREADS, SPARK);

    private AnalysisFlags() {}

    static Study apply(Arguments arguments, Study described) {
        Study study = described.measure(arguments.list(MEASURE)).estimator(arguments.list(ESTIMATOR));
        Map<String, String> options = new LinkedHashMap<>();
        arguments.pairs(OPTION, (key, value) -> {
            if (options.put(Names.key(key), value) != null) {
                throw Arguments.bad(OPTION, key + "=" + value, "each key once");
            }
        });
        for (Map.Entry<String, String> option : options.entrySet()) {
            study = study.option(option.getKey(), option.getValue());
        }
        study = arguments.number(LEVEL).map(study::level).orElse(study);
        study = arguments.number(NULL).map(study::nullValue).orElse(study);
        if (arguments.has(THREADS)) {
            study = study.threads(Ints.saturatedCast(arguments.wholeNumbers(THREADS)[0]));
        }
        return arguments.has(DIAGNOSE) ? study.diagnose() : study;
    }

    /** Returns the folders given, and the installed package's own. */
    private static List<Path> pluginFolders(Arguments arguments) {
        Stream<Path> installed = Stream.ofNullable(System.getProperty("fourfold.plugins"))
                .map(Path::of)
                .filter(Files::isDirectory);
        return Stream.concat(installed, arguments.words(PLUGINS).stream().map(Arguments::path))
                .toList();
    }

    static Fourfold load(Arguments arguments) {
        return Fourfold.loadInBackground(pluginFolders(arguments));
    }
}
