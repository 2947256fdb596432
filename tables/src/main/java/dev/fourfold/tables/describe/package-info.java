/** Summarizes columns by group. Read {@code Descriptives} first. */
@NullMarked
package dev.fourfold.tables.describe;

import org.jspecify.annotations.NullMarked;
