/** The first stage: the columns that a study names, as its source has loaded them. Not part of the API. */
@NullMarked
package dev.fourfold.study.load;

import org.jspecify.annotations.NullMarked;
