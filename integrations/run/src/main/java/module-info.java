/** A whole study, from its file to its report. */
module dev.fourfold.run {
    requires transitive dev.fourfold.spi;
    requires transitive dev.fourfold.io;
    requires transitive dev.fourfold.report;
    requires dev.fourfold.tables;

    exports dev.fourfold.run;
}
