/** The second stage: derived columns and filters, which know nothing of roles. Not part of the API. */
@NullMarked
package dev.fourfold.study.prepare;

import org.jspecify.annotations.NullMarked;
