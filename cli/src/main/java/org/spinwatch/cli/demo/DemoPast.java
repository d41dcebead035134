package org.spinwatch.cli.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.spinwatch.archive.recording.Recording;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/**
 * What the demo's stations aired before it started, as a logger's recordings, and the papers that go with it: an
 * advertiser's order and a station's playlist. The air breaks their promises in each way that a verdict can name.
 */
final class DemoPast {
    /** The recordings are minutes long, so the usual quarter of an hour would reach beyond them. */
    static final String TOLERANCE = "20s";

    private static final int SALE = 4;
    private static final int PREVIEW = 9;
    private static final int SALE_CUT_SHORT = -1;
    private static final int NEWS = -2;

    /** The seeds of the tracks that each station aired: in this week, the one before, and the one before that. */
    private static final Map<String, List<List<Integer>>> AIRED = Map.of(
            "clean",
            List.of(
                    List.of(1, SALE, 2, NEWS, 5, SALE_CUT_SHORT, 3, PREVIEW, 1),
                    List.of(2, SALE, 5, 1, 2, 6, 3),
                    List.of(2, 5, 6)),
            "pitched",
            List.of(List.of(3, SALE, 1, 7, SALE, 8, 1), List.of(2, 3, SALE, 6, 5, 2), List.of(5, 1, 2)),
            "noisy",
            List.of(List.of(6, 1, SALE, 7, 8, 3), List.of(2, 6, 7, 5, 3), List.of(6, 5, 7)));

    private static final DateTimeFormatter FILE = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);
    private static final DateTimeFormatter CELLS = DateTimeFormatter.ofPattern("uuuu-MM-dd,HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private final List<float[]> music;
    private final ZonedDateTime now;
    private final Map<String, float[]> treated = new HashMap<>();

    /** Takes the audio of {@link DemoTrack#ALL}. */
    DemoPast(List<float[]> music, ZonedDateTime now) {
        this.music = music;
        this.now = now.truncatedTo(ChronoUnit.MINUTES);
    }

    /** Writes a station's recordings into a new folder, named by their starts in UTC. */
    List<Recording> writeRecordings(Path folder, DemoChannel channel) throws IOException {
        Files.createDirectories(folder);
        List<Recording> recordings = new ArrayList<>();
        for (int weeksAgo = 0; weeksAgo < weeks(channel).size(); weeksAgo++) {
            float[] audio = Audio.join(parts(channel, weeksAgo).toArray(float[][]::new));
            String name = FILE.format(start(weeksAgo).withZoneSameInstant(ZoneOffset.UTC)) + ".wav";
            Encoding.WAV
                    .at(DemoTrack.RATE, 1, 0)
                    .write(folder.resolve(name), Audio.toPcm(audio), DemoTrack.RATE, Tags.NONE);
            recordings.add(Recording.of(folder.resolve(name)));
        }
        return recordings;
    }

    /** The last two spots are still to come: the live stations will air them. */
    Path writeOrder(Path file) throws IOException {
        String soon = now.toLocalDate() + "," + CLOCK.format(now) + "-" + CLOCK.format(now.plusMinutes(15));
        return Files.write(
                file,
                List.of(
                        "Station,Date,Time,ISCI,Len,Rate,Advertiser",
                        spot(DemoChannel.CLEAN, at(DemoChannel.CLEAN, 1, 1, 3), SALE),
                        spot(DemoChannel.PITCHED, at(DemoChannel.PITCHED, 1, 2, -5), SALE),
                        spot(DemoChannel.NOISY, at(DemoChannel.NOISY, 1, 2, 0), SALE),
                        spot(DemoChannel.CLEAN, CELLS.format(start(0).minusDays(1)), SALE),
                        spot(DemoChannel.CLEAN, at(DemoChannel.CLEAN, 0, 1, 6), SALE),
                        spot(DemoChannel.CLEAN, at(DemoChannel.CLEAN, 0, 5, 0), SALE),
                        spot(DemoChannel.CLEAN, at(DemoChannel.CLEAN, 0, 7, 2), PREVIEW),
                        spot(DemoChannel.PITCHED, at(DemoChannel.PITCHED, 0, 1, 0), PREVIEW),
                        spot(DemoChannel.PITCHED, at(DemoChannel.PITCHED, 0, 4, -35), SALE),
                        spot(DemoChannel.NOISY, at(DemoChannel.NOISY, 0, 4, 0), PREVIEW),
                        spot(DemoChannel.CLEAN, soon, SALE),
                        spot(DemoChannel.PITCHED, soon, SALE)));
    }

    /** The clean station's own log of this week. Its clock is 40 s fast, and it has one song in place of another. */
    Path writePlaylist(Path file) throws IOException {
        List<String> rows = new ArrayList<>(List.of("Date,Time,Artist,Title"));
        List<Integer> aired = weeks(DemoChannel.CLEAN).get(0);
        for (int place = 0; place < aired.size(); place++) {
            int seed = aired.get(place);
            DemoTrack track = DemoTrack.of(seed == 3 ? 6 : seed < 0 ? SALE : seed);
            rows.add(at(DemoChannel.CLEAN, 0, place, 40) + ","
                    + (seed == NEWS ? ",News" : track.artist() + "," + track.title()));
        }
        return Files.write(file, rows);
    }

    private static String spot(DemoChannel channel, String when, int seed) {
        DemoTrack copy = DemoTrack.of(seed);
        return String.join(",", channel.id(), when, copy.cart(), ":" + copy.seconds(), "$45.00", copy.artist());
    }

    /** The date and time of some seconds after a part of a recording begins. */
    private String at(DemoChannel channel, int weeksAgo, int place, int seconds) {
        int samples = parts(channel, weeksAgo).stream()
                .limit(place)
                .mapToInt(part -> part.length)
                .sum();
        return CELLS.format(start(weeksAgo).plusSeconds(samples / DemoTrack.RATE + (long) seconds));
    }

    /** So long before now that no live airing is taken for a late spot. */
    private ZonedDateTime start(int weeksAgo) {
        return now.minusMinutes(70).minusWeeks(weeksAgo);
    }

    private List<float[]> parts(DemoChannel channel, int weeksAgo) {
        return weeks(channel).get(weeksAgo).stream()
                .map(seed -> treated.computeIfAbsent(
                        channel.id() + seed, first -> channel.treatment().apply(audio(seed))))
                .toList();
    }

    private float[] audio(int seed) {
        return switch (seed) {
            case NEWS -> Tune.compose(3_000, 15, DemoTrack.RATE);
            case SALE_CUT_SHORT -> Arrays.copyOf(music.get(SALE - 1), 6 * DemoTrack.RATE);
            default -> music.get(seed - 1);
        };
    }

    private static List<List<Integer>> weeks(DemoChannel channel) {
        return Objects.requireNonNull(AIRED.get(channel.id()));
    }
}
