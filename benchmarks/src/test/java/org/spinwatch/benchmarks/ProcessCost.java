package org.spinwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a whole process cost, from Linux's accounts. Only one may run at a time.
 *
 * @param cpu user and system seconds, on all its threads
 */
record ProcessCost(double cpu, double wall, String output) {
    private static final double TICKS_PER_SECOND = 100;

    /** Runs a command to its end, and fails unless it succeeds. */
    static ProcessCost run(Path work, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Path out = work.resolve("stdout");
        Path err = work.resolve("stderr");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(variable -> variable.startsWith("SPINWATCH_"));
        builder.environment().putAll(environment);
        double cpu = childrenCpu();
        long began = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IOException(builder.command() + " failed:\n" + Files.readString(err));
        }
        return new ProcessCost(childrenCpu() - cpu, (System.nanoTime() - began) / 1e9, Files.readString(out));
    }

    static ProcessCost median(List<ProcessCost> rounds) {
        return rounds.stream()
                .sorted(Comparator.comparingDouble(ProcessCost::cpu))
                .toList()
                .get(rounds.size() / 2);
    }

    private static double childrenCpu() throws IOException {
        String stat = Files.readString(Path.of("/proc/self/stat"));
        String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(afterName[13]) + Long.parseLong(afterName[14])) / TICKS_PER_SECOND;
    }
}
