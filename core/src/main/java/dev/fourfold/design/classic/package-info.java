/** The designs that every installation has. Not part of the API. */
@NullMarked
package dev.fourfold.design.classic;

import org.jspecify.annotations.NullMarked;
