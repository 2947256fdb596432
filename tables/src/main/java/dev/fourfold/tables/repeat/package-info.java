/** Repeats an analysis over exposures and subgroups, whatever estimates it. Read {@code Exposures} first. */
@NullMarked
package dev.fourfold.tables.repeat;

import org.jspecify.annotations.NullMarked;
