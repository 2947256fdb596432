/** Studies of cases alone, each compared with their own time. Start with {@link dev.fourfold.cohort.selfcontrolled.ConditionalPoisson}. */
@NullMarked
package dev.fourfold.cohort.selfcontrolled;

import org.jspecify.annotations.NullMarked;
