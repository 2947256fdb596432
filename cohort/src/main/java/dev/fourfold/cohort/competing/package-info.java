/** Fine and Gray's model and Gray's test, which compare cumulative incidence. Start with {@link FineGray}. */
@NullMarked
package dev.fourfold.cohort.competing;

import org.jspecify.annotations.NullMarked;
