package dev.fourfold.error;

import java.util.Map;

/** The input is sound, but a measure cannot be estimated from it. The command line exits with status 3. */
public final class NotEstimableException extends FourfoldException {
    private static final long serialVersionUID = 1;

    /** Creates an exception about the measure of this name. */
    public NotEstimableException(Reason reason, String measure, String problem, String remedy) {
        super(reason, problem, remedy, Map.of("measure", measure), null);
    }

    /**
     * Creates an exception that another one caused, such as a plugin's.
     *
     * @since 0.2.0
     */
    public NotEstimableException(Reason reason, String measure, String problem, String remedy, Throwable cause) {
        super(reason, problem, remedy, Map.of("measure", measure), cause);
    }
}
