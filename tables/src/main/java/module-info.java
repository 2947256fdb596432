/** The tables of a paper: descriptions, several exposures and subgroups. */
module dev.fourfold.tables {
    requires transitive dev.fourfold.core;

    exports dev.fourfold.tables;

    provides dev.fourfold.estimator.Repeater with
            dev.fourfold.tables.repeat.AllTerms,
            dev.fourfold.tables.repeat.Exposures,
            dev.fourfold.tables.repeat.Subgroups;
}
