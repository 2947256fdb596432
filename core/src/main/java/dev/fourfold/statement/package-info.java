/**
 * What an analyst can say about a study. Each {@link dev.fourfold.statement.Statement} is declared once, in the
 * {@link dev.fourfold.statement.Vocabulary} or by a plugin. The flags, the keys of a study file, provenance and the
 * wording of remedies all follow from that declaration.
 */
@NullMarked
package dev.fourfold.statement;

import org.jspecify.annotations.NullMarked;
