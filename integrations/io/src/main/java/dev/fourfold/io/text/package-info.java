/**
 * Delimited text. {@code TextReader} works out the dialect from the first rows, and then has blocks of whole rows
 * parsed on several threads, from bytes to numbers with no string between.
 *
 * <p>Rows may leave off their last, empty fields if three or more of the first rows do, none ends in an empty field, and
 * no value has shifted. {@code PaddedRows} judges those that have further empty fields.
 */
@NullMarked
package dev.fourfold.io.text;

import org.jspecify.annotations.NullMarked;
