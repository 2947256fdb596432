/** Runs every analysis of a study file, on data that are read once. */
@NullMarked
package dev.fourfold.run;

import org.jspecify.annotations.NullMarked;
