/** Designs, measures, the estimator SPI, the data path and results. */
module dev.fourfold.core {
    requires transitive org.jspecify;
    requires com.google.common;
    requires commons.math3;
    requires org.apache.commons.statistics.distribution;

    exports dev.fourfold.data;
    exports dev.fourfold.design;
    exports dev.fourfold.error;
    exports dev.fourfold.estimator;
    exports dev.fourfold.math;
    exports dev.fourfold.result;
    exports dev.fourfold.statement;
    exports dev.fourfold.study;
    exports dev.fourfold.variance;
    exports dev.fourfold.study.coding to
            dev.fourfold.tables;
    exports dev.fourfold.study.formula to
            dev.fourfold.regression,
            dev.fourfold.tables;
    exports dev.fourfold.study.scan to
            dev.fourfold.regression,
            dev.fourfold.tables;
    exports dev.fourfold.text to
            dev.fourfold.spi,
            dev.fourfold.classical,
            dev.fourfold.regression,
            dev.fourfold.cohort,
            dev.fourfold.diagnostics,
            dev.fourfold.tables,
            dev.fourfold.io,
            dev.fourfold.report,
            dev.fourfold.run,
            dev.fourfold.testkit;

    uses dev.fourfold.design.DesignProvider;

    provides dev.fourfold.design.DesignProvider with
            dev.fourfold.design.classic.ClassicDesigns;
}
