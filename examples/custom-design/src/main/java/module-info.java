/** The case-only design. On the class path, the file in META-INF/services does the work of this one. */
module org.example.caseonly {
    requires dev.fourfold.core;

    provides dev.fourfold.design.DesignProvider with
            org.example.caseonly.CaseOnly;
}
