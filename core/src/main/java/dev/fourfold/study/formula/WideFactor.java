package dev.fourfold.study.formula;

/** The limits of the one factor that may take a formula past the usual number of coefficients. */
public final class WideFactor {
    /** Its most levels. It must not involve the exposure. */
    public static final int MAX_LEVELS = 25_000;

    /** The most coefficients of the formula's other terms. */
    public static final int MAX_BESIDE_LEVELS = 200;

    private WideFactor() {}
}
