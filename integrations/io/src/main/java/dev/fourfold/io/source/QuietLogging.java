package dev.fourfold.io.source;

import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/**
 * The SAS reader and some drivers log through SLF4J, and POI through Log4j. Each complains on standard error when it
 * starts with no provider. Shipping one would override the embedding program's choice, so they are started here with
 * their notices off.
 */
public final class QuietLogging {
    private QuietLogging() {}

    public static void start() {
        with(Map.of("slf4j.internal.verbosity", "ERROR"), LoggerFactory::getILoggerFactory);
    }

    /** Starts Log4j by an action that makes a class ask for its logger. */
    public static void startLog4j(Runnable firstUse) {
        with(Map.of("log4j2.statusLoggerLevel", "OFF", "org.apache.logging.log4j.simplelog.level", "OFF"), firstUse);
    }

    /** Runs the action with those of these system properties that the program has not set itself. */
    private static synchronized void with(Map<String, String> properties, Runnable action) {
        List<String> unset = properties.keySet().stream()
                .filter(key -> System.getProperty(key) == null)
                .toList();
        unset.forEach(key -> System.setProperty(key, properties.get(key)));
        try {
            action.run();
        } finally {
            unset.forEach(System::clearProperty);
        }
    }
}
