/** The tables of a paper: descriptions, several exposures and subgroups. */
module dev.fourfold.tables {
    requires transitive dev.fourfold.core;

    exports dev.fourfold.tables;
}
