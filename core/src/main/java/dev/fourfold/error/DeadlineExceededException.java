package dev.fourfold.error;

import java.time.Instant;
import java.util.concurrent.CancellationException;

/**
 * The work was stopped because its deadline had passed.
 *
 * @since 0.2.0
 */
public final class DeadlineExceededException extends CancellationException {
    private static final long serialVersionUID = 1;

    /** Creates an exception for a deadline that has passed. */
    public DeadlineExceededException(Instant deadline) {
        super("The analysis was stopped at its deadline, " + deadline + ".");
    }
}
