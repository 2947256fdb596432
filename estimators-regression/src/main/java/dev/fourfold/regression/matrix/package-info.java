/**
 * The matrix arithmetic that the solver and the models share. A {@link dev.fourfold.regression.matrix.DiagonalBlock}
 * keeps the information of a wide factor small, and an {@link dev.fourfold.regression.matrix.Inverse} its inverse.
 */
@NullMarked
package dev.fourfold.regression.matrix;

import org.jspecify.annotations.NullMarked;
