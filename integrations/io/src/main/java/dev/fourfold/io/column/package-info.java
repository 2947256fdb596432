/**
 * Decides what a column's text means once the whole column is known: its decimal mark, the order of its dates, and its
 * character set. Read {@code RawColumn} first.
 *
 * <p>Where a column's own numbers leave the mark open, 1.234 has a decimal point unless the delimiter is a semicolon.
 * 1,234 has a decimal comma among semicolons, and a group of thousands among commas if other columns have decimal
 * points; both are remarked on. Any other such column is refused.
 */
@NullMarked
package dev.fourfold.io.column;

import org.jspecify.annotations.NullMarked;
