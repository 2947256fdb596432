/** The tables of a paper. {@link dev.fourfold.tables.Describe} gives Table 1 and the codebook; Table 2 and subgroups are asked for on a {@code Study}. */
@NullMarked
package dev.fourfold.tables;

import org.jspecify.annotations.NullMarked;
