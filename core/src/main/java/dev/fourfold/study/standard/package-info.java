/** Standard populations, lined up with a sample's strata. Not part of the API. */
@NullMarked
package dev.fourfold.study.standard;

import org.jspecify.annotations.NullMarked;
