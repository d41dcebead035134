package org.spinwatch.benchmarks.archive;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** What this process has used so far, as Linux counts it. */
final class ProcessUsage {
    private static final double TICKS_A_SECOND = 100;

    private ProcessUsage() {}

    /** Processor seconds, less those of the living threads whose names match. */
    static double secondsWithout(String threads) throws IOException {
        double seconds = seconds(Files.readString(Path.of("/proc/self/stat")));
        for (File thread : new File("/proc/self/task").listFiles()) {
            try {
                String stat = Files.readString(thread.toPath().resolve("stat"));
                if (stat.substring(stat.indexOf('(') + 1, stat.lastIndexOf(')')).matches(threads)) {
                    seconds -= seconds(stat);
                }
            } catch (NoSuchFileException e) {
                System.err.println("A thread ended while it was counted");
            }
        }
        return seconds;
    }

    static double seconds() throws IOException {
        return secondsWithout("");
    }

    /** From files and sockets alike, so a record that the broker sends to a client here counts twice. */
    static long bytesRead() throws IOException {
        return Long.parseLong(
                Files.readAllLines(Path.of("/proc/self/io")).get(0).replace("rchar: ", ""));
    }

    private static double seconds(String stat) {
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(fields[11]) + Long.parseLong(fields[12])) / TICKS_A_SECOND;
    }
}
