/** An instrumental variable. On the class path, the file in META-INF/services does the work of this one. */
module org.example.instrument {
    requires dev.fourfold.regression;

    provides dev.fourfold.estimator.Estimator with
            org.example.instrument.InstrumentalVariable;
}
