/** Readers for text, Excel, Stata, SPSS, SAS, dBase, JSON and Parquet files and for databases. */
module dev.fourfold.io {
    requires transitive dev.fourfold.core;
    requires transitive java.sql;
    requires ch.randelshofer.fastdoubleparser;
    requires com.google.common;
    requires java.logging;
    requires java.xml;
    requires org.apache.poi.poi;
    requires org.slf4j;
    requires org.snakeyaml.engine;
    requires parso;
    requires tools.jackson.core;

    exports dev.fourfold.io;
    exports dev.fourfold.io.study;
    exports dev.fourfold.io.source to
            dev.fourfold.run;

    uses java.sql.Driver;
}
