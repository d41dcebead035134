package org.spinwatch.benchmarks;

import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command of {@code bin/bench} that measures whole processes. The script's flags come first, so a user's win. */
abstract class Benchmark implements Callable<Integer> {
    @Option(names = "--launcher", hidden = true, required = true)
    String launcher;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    final void runAndExit(Level logged, String[] args) {
        Locale.setDefault(Locale.ROOT);
        Logger.getLogger("").setLevel(logged);
        System.exit(new CommandLine(this).setOverwrittenOptionsAllowed(true).execute(args));
    }
}
