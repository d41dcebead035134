package org.spinwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** Measures a running monitor from outside, on Linux. */
final class Vitals {
    static final List<String> COLUMNS =
            List.of("up", "lag s", "CPU %", "RSS MB", "heap MB", "native MB", "threads", "files");

    private final Process monitor;
    private final String dashboard;
    private final Admin admin;
    private final int stations;
    private long lastNanos = System.nanoTime();
    private long lastCpuNanos;

    Vitals(Process monitor, String dashboard, Admin admin, int stations) {
        this.monitor = monitor;
        this.dashboard = dashboard;
        this.admin = admin;
        this.stations = stations;
        lastCpuNanos = cpuNanos();
    }

    /**
     * One value for each column. Lag is the audio that the matcher has not committed, per station. Native memory is
     * the private memory that is resident beyond the committed heap, and means that only if the heap is pre-touched.
     */
    double[] take(boolean collectGarbage) throws IOException, InterruptedException, ExecutionException {
        double lag = lagSeconds();
        Path proc = Path.of("/proc", Long.toString(monitor.pid()));
        if (collectGarbage) {
            String jcmd =
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
            new ProcessBuilder(jcmd, Long.toString(monitor.pid()), "GC.run")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
        }
        String metrics;
        try (InputStream in = URI.create(dashboard + "metrics").toURL().openStream()) {
            metrics = new String(in.readAllBytes(), UTF_8);
        }
        String status = Files.readString(proc.resolve("status"));
        long files;
        try (Stream<Path> open = Files.list(proc.resolve("fd"))) {
            files = open.count();
        }
        double cpu = 100.0 * (cpuNanos() - lastCpuNanos) / (System.nanoTime() - lastNanos);
        lastCpuNanos = cpuNanos();
        lastNanos = System.nanoTime();
        return new double[] {
            sum(metrics, "spinwatch_station_up{"),
            lag,
            cpu,
            sum(status, "VmRSS:") * 1024 / 1e6,
            sum(metrics, "jvm_memory_used_bytes{area=\"heap\"") / 1e6,
            (sum(status, "RssAnon:") * 1024 - sum(metrics, "jvm_memory_committed_bytes{area=\"heap\"")) / 1e6,
            sum(status, "Threads:"),
            (double) files
        };
    }

    double peakRssMegabytes() throws IOException {
        return megabytes(monitor, "VmHWM:");
    }

    /** A line of a process's status. */
    static double megabytes(Process process, String line) throws IOException {
        return sum(Files.readString(Path.of("/proc/" + process.pid() + "/status")), line) * 1024 / 1e6;
    }

    double lagSeconds() throws InterruptedException, ExecutionException {
        return (double) new CommitLag(admin).chunks() / stations;
    }

    private long cpuNanos() {
        return monitor.info().totalCpuDuration().orElseThrow().toNanos();
    }

    /** Adds up the last number of each line with this start. */
    private static double sum(String text, String start) {
        return text.lines()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.replace(" kB", "").replaceFirst(".*\\s", "")))
                .sum();
    }
}
