/** Bootstrap samples, drawn as the design drew the subjects. Start with {@code Resampler}. Not part of the API. */
@NullMarked
package dev.fourfold.study.resampling;

import org.jspecify.annotations.NullMarked;
