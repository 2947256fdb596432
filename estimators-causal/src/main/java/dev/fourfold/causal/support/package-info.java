/** What this module's methods share: sums over the rows, and numbers in messages. */
@NullMarked
package dev.fourfold.causal.support;

import org.jspecify.annotations.NullMarked;
