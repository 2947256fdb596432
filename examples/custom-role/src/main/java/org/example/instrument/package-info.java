/** An instrumental variable. */
@NullMarked
package org.example.instrument;

import org.jspecify.annotations.NullMarked;
