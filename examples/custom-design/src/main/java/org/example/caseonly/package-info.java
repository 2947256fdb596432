/** The case-only design. */
@NullMarked
package org.example.caseonly;

import org.jspecify.annotations.NullMarked;
