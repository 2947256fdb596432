package dev.fourfold.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Runs one command and exits with its status. */
public final class Main {
    private Main() {}

    /** Runs the command line. */
    public static void main(String[] args) {
        // Not System.out, which would swallow a failure to write, such as a full disk.
        Writer out = writer(FileDescriptor.out);
        PrintWriter err = new PrintWriter(writer(FileDescriptor.err), true);
        Console console = new Console(System.in, out, err, System.getenv(), Boolean.getBoolean("fourfold.terminal"));
        System.exit(new Cli(console).run(args));
    }

    private static Writer writer(FileDescriptor stream) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }
}
