/** Weighted proportions and means. Start with {@link dev.fourfold.regression.survey.Linearized}. */
@NullMarked
package dev.fourfold.regression.survey;

import org.jspecify.annotations.NullMarked;
