package dev.fourfold.design;

import java.util.List;
import java.util.ServiceLoader;

/**
 * Brings designs, and is found with {@link ServiceLoader}. It has a public constructor with no arguments. A design needs
 * no estimator of its own: those that are installed serve whatever it identifies.
 *
 * @since 0.2.0
 */
public interface DesignProvider {
    /** Returns the designs. Each name must be new, or stand for the same scheme as it does elsewhere. */
    List<Scheme> schemes();
}
