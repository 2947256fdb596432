/**
 * Logistic, Poisson and linear models of any response, for plugins. Start with {@link
 * dev.fourfold.regression.glm.Regression}.
 */
@NullMarked
package dev.fourfold.regression.glm;

import org.jspecify.annotations.NullMarked;
