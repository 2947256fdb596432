/**
 * Finds the table in what people lay out around it, in text files and sheets alike: titles, units, totals and notes.
 * {@code Header} looks at the first rows, and {@code Table} takes the rest. These rows are passed over:
 *
 * <ul>
 *   <li>titles, which lie above the row that has the wanted column names;
 *   <li>up to two rows of units, which come first, with no number and no value that recurs below;
 *   <li>empty rows, comments and exact repeats of the header;
 *   <li>footnotes, which come last, with one phrase in the row;
 *   <li>totals and margins, by a word such as "Total" and numbers that add up;
 *   <li>totals that include hidden cells, as in CDC WONDER, by "Total" in a first column that is otherwise empty and
 *       numbers at least as large as the sums;
 *   <li>a single first or last "Total" that does not add up, by a gap, a value the size of a sum, or the word as a level
 *       of its own;
 *   <li>a last row without such a word, by sums in its wanted numbers and no level that the other rows have;
 *   <li>a closing "Mean", "Average" or "Median", by a gap or the mean of a column.
 * </ul>
 */
@NullMarked
package dev.fourfold.io.table;

import org.jspecify.annotations.NullMarked;
