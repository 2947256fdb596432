/** The third stage: checked rows, coded by the part that each column plays. Start with {@code Coder}. Not part of the API. */
@NullMarked
package dev.fourfold.study.coding;

import org.jspecify.annotations.NullMarked;
