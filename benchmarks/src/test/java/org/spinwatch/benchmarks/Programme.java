package org.spinwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/**
 * What every station plays, round and round, each from a different point: a track from the catalogue, then music from
 * outside it.
 *
 * @param start when station 0 airs the first track
 */
record Programme(Instant start, int stations) {
    static final int RATE = 16_000;
    static final int TRACKS = 20;
    static final int TRACK_SECONDS = 40;
    static final int SLOT_SECONDS = 48;
    static final int SECONDS = TRACKS * SLOT_SECONDS;

    /** Writes the catalogue and returns the programme's samples. Tracks are composed unless {@code music} is given. */
    static short[] produce(Path catalog, Path music) throws IOException {
        List<short[]> tracks = music == null ? new ArrayList<>() : excerpts(music);
        short[] all = new short[SECONDS * RATE];
        Files.createDirectories(catalog);
        for (int i = 0; i < TRACKS; i++) {
            short[] track = music == null ? Audio.toPcm(Tune.compose(i, TRACK_SECONDS, RATE)) : tracks.get(i);
            short[] filler = Audio.toPcm(Tune.compose(1_000 + i, SLOT_SECONDS - TRACK_SECONDS, RATE));
            System.arraycopy(track, 0, all, i * SLOT_SECONDS * RATE, track.length);
            System.arraycopy(filler, 0, all, i * SLOT_SECONDS * RATE + track.length, filler.length);
            Encoding.WAV.at(RATE, 1, 0).write(catalog.resolve("track-" + i + ".wav"), track, RATE, Tags.NONE);
        }
        Encoding.WAV.at(RATE, 1, 0).write(catalog.resolve("advert.wav"), advert(), RATE, Tags.NONE);
        return all;
    }

    /** In the catalogue, and never on air: some servers send it all the same. */
    static short[] advert() {
        return Audio.toPcm(Tune.compose(2_000, 12, RATE));
    }

    static String id(int station) {
        return "station-" + station;
    }

    /** With faults, every second station has them. */
    static boolean faulty(int station) {
        return station % 2 == 1;
    }

    /** When a station began its first round. */
    Instant start(int station) {
        return start.minusMillis(1_000L * SECONDS * station / stations + 137L * station);
    }

    /** When a station's slot of this number goes on air. */
    Instant airs(int station, long slot) {
        return start(station).plusSeconds(slot * SLOT_SECONDS);
    }

    static String track(long slot) {
        return "track-" + slot % TRACKS;
    }

    /** From half a minute into files spread over the folder. */
    private static List<short[]> excerpts(Path music) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(music)) {
            files = all.sorted().toList();
        }
        List<short[]> excerpts = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            for (int i = round; i < files.size() && excerpts.size() < TRACKS; i += 3) {
                short[] samples = AudioFile.readAll(files.get(i), RATE);
                if (samples.length >= (30 + TRACK_SECONDS) * RATE) {
                    excerpts.add(Arrays.copyOfRange(samples, 30 * RATE, (30 + TRACK_SECONDS) * RATE));
                }
            }
        }
        if (excerpts.size() < TRACKS) {
            throw new IOException(music + " has fewer than " + TRACKS + " files of 70 s or more");
        }
        return excerpts;
    }
}
