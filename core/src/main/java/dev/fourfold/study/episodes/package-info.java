/** Splits follow-up where exposure changes. Start with {@link dev.fourfold.study.episodes.Splitting}. */
@NullMarked
package dev.fourfold.study.episodes;

import org.jspecify.annotations.NullMarked;
