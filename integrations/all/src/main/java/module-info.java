/** Brings the entry point, every estimator and the file readers. */
module dev.fourfold.all {
    requires transitive dev.fourfold.spi;
    requires transitive dev.fourfold.classical;
    requires transitive dev.fourfold.regression;
    requires transitive dev.fourfold.cohort;
    requires transitive dev.fourfold.diagnostics;
    requires transitive dev.fourfold.causal;
    requires transitive dev.fourfold.tables;
    requires transitive dev.fourfold.io;
}
