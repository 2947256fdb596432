package dev.fourfold.io.text;

import dev.fourfold.data.Load;

/**
 * All that a thread must know to parse a block.
 *
 * @param delimiter what separates fields
 * @param fields how many fields a row has
 * @param header the header's bytes, by which a repeat of it is known
 * @param positions the field of each wanted column
 * @param marks each wanted column's decimal mark, or {@link #AS_TEXT} for an identifier
 * @param request what is wanted of them
 */
record Layout(char delimiter, FieldCounts fields, byte[] header, int[] positions, int[] marks, Load request) {
    /** No byte equals this. */
    static final int AS_TEXT = 256;
}
