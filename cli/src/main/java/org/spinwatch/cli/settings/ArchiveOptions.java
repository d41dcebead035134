package org.spinwatch.cli.settings;

import java.time.Duration;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.Limits;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A mixin for the commands that keep audio: how much of it. These flags are settings too. */
public final class ArchiveOptions {
    @Option(
            names = "--archive-age",
            paramLabel = "TIME",
            converter = SettingValues.Time.class,
            description = "Keep audio this long, from now on (at first: 90d).")
    @Nullable
    Duration age;

    @Option(
            names = "--archive-size",
            paramLabel = "SIZE",
            converter = Budget.class,
            description = "Keep at most this much audio, from now on (at first: 10GB).")
    @Nullable
    Long bytes;

    @Option(
            names = "--evidence-age",
            paramLabel = "TIME",
            converter = SettingValues.Time.class,
            description = "Keep each play's own audio this long, from now on (at first: 400d).")
    @Nullable
    Duration evidenceAge;

    @Option(
            names = "--evidence-size",
            paramLabel = "SIZE",
            converter = Budget.class,
            description =
                    "Keep at most this much of the plays' own audio, beside the archive, from now on (at first: 10GB, or a fifth of an --archive-size that is given).")
    @Nullable
    Long evidenceBytes;

    /** Stores the limits that are given, and the defaults where there are none yet. */
    public Limits store(Cluster cluster) {
        try (Offsets offsets = new Offsets(cluster)) {
            return Limits.change(cluster, offsets, age, bytes, evidenceAge, evidenceBytes);
        }
    }

    /** Stores them, and tells them by label. */
    public void apply(Cluster cluster, int stations, BiConsumer<String, String> say) {
        Limits limits = store(cluster);
        int heard = Math.max(1, stations);
        Duration reach = limits.reach(heard);
        say.accept(
                "Archive",
                "the last " + time(limits.age()) + " of audio, up to " + size(limits.bytes()) + ": with " + heard
                        + (heard == 1 ? " station" : " stations") + " that reaches back "
                        + (reach.equals(limits.age()) ? "all the way" : "about " + time(reach)));
        say.accept(
                "Evidence",
                "each play's audio for " + time(limits.evidenceAge()) + ", up to " + size(limits.evidenceBytes())
                        + " more");
    }

    private static String time(Duration time) {
        if (time.toHours() > 72) {
            return Math.round(time.toHours() / 24.0) + " days";
        }
        if (time.toMinutes() >= 180 || (time.toSeconds() > 0 && time.toSeconds() % 3600 == 0)) {
            return Math.round(time.toMinutes() / 60.0) + " h";
        }
        return time.toSeconds() >= 180 ? Math.round(time.toSeconds() / 60.0) + " min" : time.toSeconds() + " s";
    }

    private static String size(long bytes) {
        return bytes < 1_000_000_000
                ? bytes / 1_000_000 + " MB"
                : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9).replace(".0 ", " ");
    }

    static final class Budget implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            long bytes = new SettingValues.Size().convert(text);
            if (bytes < Limits.LEAST_BYTES) {
                throw new TypeConversionException(
                        "the archive needs at least " + Limits.LEAST_BYTES / 1_000_000 + "MB");
            }
            return bytes;
        }
    }
}
