/** Least squares, for an outcome that is a number. Start with {@link dev.fourfold.regression.linear.Linear}. */
@NullMarked
package dev.fourfold.regression.linear;

import org.jspecify.annotations.NullMarked;
