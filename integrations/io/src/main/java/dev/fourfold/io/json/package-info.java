/** Reads JSON records. Start with {@link dev.fourfold.io.json.JsonReader}. */
@NullMarked
package dev.fourfold.io.json;

import org.jspecify.annotations.NullMarked;
