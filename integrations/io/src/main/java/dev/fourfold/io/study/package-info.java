/** Studies as text, in YAML or JSON, apart from their data. Start with {@link dev.fourfold.io.study.StudyFile}. */
@NullMarked
package dev.fourfold.io.study;

import org.jspecify.annotations.NullMarked;
