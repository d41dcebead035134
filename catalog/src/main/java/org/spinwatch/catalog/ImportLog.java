package org.spinwatch.catalog;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Passes on what an import has to say, and counts what failed. Thread-safe if the receiver is. */
public final class ImportLog {
    /** For a look at files that may never be imported. */
    static final ImportLog QUIET = new ImportLog(note -> {}, note -> {});

    private final Consumer<String> warnings;
    private final Consumer<String> failures;
    private final AtomicInteger failed = new AtomicInteger();

    public ImportLog(Consumer<String> warnings, Consumer<String> failures) {
        this.warnings = warnings;
        this.failures = failures;
    }

    void warn(String message) {
        warnings.accept(message);
    }

    /** Says that something was not added; the message names it and the cause. */
    void fail(String message) {
        failed.incrementAndGet();
        failures.accept(message);
    }

    public int failed() {
        return failed.get();
    }
}
