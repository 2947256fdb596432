/** Model formulas, expanded into their terms. Start with {@code FormulaParser}. Not part of the API. */
@NullMarked
package dev.fourfold.study.formula;

import org.jspecify.annotations.NullMarked;
