package dev.fourfold.cli;

/** The flags that every command takes. */
final class Flags {
    static final Flag FORMAT = Flag.of("--format", "NAME", "text (the default), json, csv or markdown.");
    static final Flag TABLE = Flag.of(
            "--table",
            "NAME",
            "Print this one table as CSV, such as balance or coefficients. An unknown name lists them.");
    static final Flag REPORT = Flag.of("--report", "FILE.html", "Also write a self-contained report with plots.");
    static final Flag DEBUG = Flag.of("--debug", "", "Show the stack trace of a failure.");
    static final Flag HELP = Flag.of("--help", "", "Show this help.");
    static final Flag.Section OUTPUT = Flag.Section.of("Output", FORMAT, TABLE, REPORT, DEBUG, HELP);

    private Flags() {}
}
