/** What the analyses of many exposures have in common. Start with {@code Scan}. Not part of the API. */
@NullMarked
package dev.fourfold.study.scan;

import org.jspecify.annotations.NullMarked;
