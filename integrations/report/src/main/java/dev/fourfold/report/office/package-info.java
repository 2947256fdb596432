/**
 * Word documents and Excel workbooks, in Office Open XML (ECMA-376). Only paragraphs, tables and cells are written, so no
 * library is needed, and nothing in a file depends on the time or the machine.
 */
@NullMarked
package dev.fourfold.report.office;

import org.jspecify.annotations.NullMarked;
