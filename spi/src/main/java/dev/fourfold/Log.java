package dev.fourfold;

import java.lang.System.Logger.Level;
import java.util.function.Supplier;

/**
 * The one logger, {@code dev.fourfold}. Nothing is above DEBUG, since the platform prints higher levels by default, and
 * whatever an analyst must know is in the result.
 */
final class Log {
    private static final System.Logger LOGGER = System.getLogger("dev.fourfold");

    private Log() {}

    static void debug(Supplier<String> message) {
        LOGGER.log(Level.DEBUG, message);
    }

    static void failure(String message, Throwable cause) {
        LOGGER.log(Level.DEBUG, message, cause);
    }
}
