/** How a filter leaves rows out with no second copy of the data. Not part of the API. */
@NullMarked
package dev.fourfold.data.reduction;

import org.jspecify.annotations.NullMarked;
