/** Reads results back from JSON. Start with {@link dev.fourfold.report.stored.ResultReader}. */
@NullMarked
package dev.fourfold.report.stored;

import org.jspecify.annotations.NullMarked;
