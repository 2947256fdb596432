/**
 * The language of definitions, filters and the terms of formulas. An {@link dev.fourfold.study.expression.Expression}
 * is parsed from text alone. Given the columns' types it compiles to a {@link dev.fourfold.study.expression.Program},
 * which computes a batch at a time and can read nothing but that batch. Neither is held as a tree, so no length of
 * input can exhaust the stack.
 */
@NullMarked
package dev.fourfold.study.expression;

import org.jspecify.annotations.NullMarked;
