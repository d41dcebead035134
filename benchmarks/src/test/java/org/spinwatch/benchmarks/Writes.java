package org.spinwatch.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.spinwatch.core.kafka.Topics;

/** Counts the bytes written to an embedded broker, by watching its segments grow before they are compacted or deleted. */
final class Writes implements AutoCloseable {
    private final File log;
    private final Map<File, Long> largest = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the timer is shut down.
    Writes(Path log) {
        this.log = log.toFile();
        timer.scheduleWithFixedDelay(this::look, 0, 5, TimeUnit.SECONDS);
    }

    /** The audio, the matchers' state, offsets and transactions, and the plays, over the audio alone. */
    double forMatching() {
        look();
        return (double) bytes(topic -> topic.equals(Topics.AUDIO)
                        || topic.equals(Topics.PLAYS)
                        || topic.matches("spinwatch\\.(matcher|shard).*|__consumer_offsets|__transaction_state"))
                / bytes(Topics.AUDIO::equals);
    }

    private long bytes(Predicate<String> topics) {
        return largest.entrySet().stream()
                .filter(segment ->
                        topics.test(segment.getKey().getParentFile().getName().replaceFirst("-\\d+$", "")))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    private void look() {
        for (File partition : log.listFiles(File::isDirectory)) {
            for (File segment : partition.listFiles((folder, name) -> name.endsWith(".log"))) {
                largest.merge(segment, segment.length(), Math::max);
            }
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
