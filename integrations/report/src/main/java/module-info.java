/** Results as text, Markdown, CSV, JSON and HTML. */
module dev.fourfold.report {
    requires transitive dev.fourfold.core;
    requires tools.jackson.core;

    exports dev.fourfold.report;
}
