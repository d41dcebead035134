package org.spinwatch.cli.console;

import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows on stderr how far long work has come: a bar on a terminal, else a line every ten seconds. Work that ends
 * within a second shows nothing. Thread-safe.
 */
public final class ProgressDisplay implements AutoCloseable {
    private static final long BAR_DELAY_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long LINE_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** The launcher says whether stderr is a terminal, which Java cannot tell. */
    private static final boolean TERMINAL = Boolean.getBoolean("spinwatch.terminal");

    private final String task;
    private final long total;
    private long done;
    private String remark = "";
    private long shownNanos = System.nanoTime();
    private @Nullable ProgressBar bar;

    private ProgressDisplay(String task, long total) {
        this.task = task;
        this.total = total;
    }

    /** Starts work of {@code total} steps, or of an unknown number if that is not positive. */
    public static ProgressDisplay start(String task, long total) {
        return new ProgressDisplay(task, total);
    }

    public synchronized void advance(long steps) {
        done += steps;
        long waited = System.nanoTime() - shownNanos;
        if (TERMINAL && bar == null && waited > BAR_DELAY_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total > 0 ? total : -1)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, 79))
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.setExtraMessage(remark);
            bar.stepTo(total > 0 ? Math.min(done, total) : done);
        } else if (waited > LINE_NANOS) {
            shownNanos += waited;
            System.err.println(task + ": " + (total > 0 ? Math.min(100, 100 * done / total) + "%" : done)
                    + (remark.isEmpty() ? "" : ", " + remark));
        }
    }

    /** Sets what is shown beside how far it has come. */
    public synchronized void remark(String text) {
        remark = text;
    }

    /** Prints a line on stderr without garbling the bar. */
    public synchronized void note(String line) {
        System.err.println((bar == null ? "" : "\r\033[K") + line);
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
