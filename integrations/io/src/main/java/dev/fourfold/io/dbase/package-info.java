/** Reads dBase and FoxPro tables. Start with {@link dev.fourfold.io.dbase.DbaseReader}. */
@NullMarked
package dev.fourfold.io.dbase;

import org.jspecify.annotations.NullMarked;
