/** The statements of this module, for {@code Study.state}. Read {@link dev.fourfold.causal.Bias} first. */
@NullMarked
package dev.fourfold.causal;

import org.jspecify.annotations.NullMarked;
