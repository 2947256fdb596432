/** Reads Parquet files and folders of them, through DuckDB. Start with {@link dev.fourfold.io.parquet.ParquetReader}. */
@NullMarked
package dev.fourfold.io.parquet;

import org.jspecify.annotations.NullMarked;
