package org.spinwatch.evaluate.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.evaluate.Effects;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Music and speech at the matcher's rate, and a catalogue of the music in which a track's id is its number. */
final class Corpus {
    static final int RATE = Schemes.standard().sampleRate();
    static final double LEVEL = 0.07;

    private static final int LONGEST_TRACK = 240 * RATE;
    private static final int SHORTEST_TRACK = 45 * RATE;

    /** Composed tunes all share their instruments, as one composer's library music does. */
    private static final int TUNES = 30;

    final List<String> names = new ArrayList<>();
    final List<short[]> tracks = new ArrayList<>();
    final MemoryIndex index = new MemoryIndex();

    /** How many of the tracks are music. The rest are spoken, by the voices that also talk on air. */
    final int musicTracks;

    private final float[] speech;

    Corpus(List<Path> music, List<Path> voices, long seed) {
        List<Path> files = filesIn(music);
        List<short[]> decoded = files.parallelStream()
                .map(Corpus::read)
                .map(all -> Arrays.copyOf(all, Math.min(all.length, LONGEST_TRACK)))
                .toList();
        for (int i = 0; i < files.size(); i++) {
            add(files.get(i).getFileName().toString(), decoded.get(i));
        }
        new Random(seed).longs(TUNES).forEach(tune -> add("tune " + tune, Audio.toPcm(Tune.compose(tune, 60, RATE))));
        musicTracks = tracks.size();
        List<float[]> talk = new ArrayList<>();
        for (Path file : filesIn(voices)) {
            float[] voice = withShortPauses(Audio.atLevel(floats(read(file)), LEVEL));
            int at = 0;
            for (; at + SHORTEST_TRACK < voice.length / 3; at += SHORTEST_TRACK) {
                float[] bed = Tune.compose(seed << 32 | tracks.size(), (double) SHORTEST_TRACK / RATE, RATE);
                float[] words = Arrays.copyOfRange(voice, at, at + SHORTEST_TRACK);
                add("words " + at / RATE, Audio.toPcm(Effects.under(words, bed, 6 + tracks.size() % 4 * 6)));
            }
            talk.add(Arrays.copyOfRange(voice, at, voice.length));
        }
        speech = Audio.join(talk.toArray(float[][]::new));
    }

    private void add(String name, short[] samples) {
        if (samples.length >= SHORTEST_TRACK) {
            fingerprint(samples).ifPresent(fingerprint -> {
                index.add(String.valueOf(tracks.size()), fingerprint);
                tracks.add(samples);
                names.add(name);
            });
        }
    }

    static Optional<Fingerprint> fingerprint(short[] samples) {
        Extractor extractor = Schemes.standard().newExtractor();
        extractor.accept(samples, 0, samples.length);
        try {
            return Optional.of(extractor.finish());
        } catch (UnusableAudioException e) {
            return Optional.empty();
        }
    }

    /** Someone talking on and on. Slowing it down makes other voices, and deeper ones. */
    float[] talk(Random random, int samples) {
        double speed = random.nextBoolean() ? 1 : random.nextDouble(0.6, 1.05);
        int needed = (int) (samples * speed) + 2;
        int from = random.nextInt(speech.length - needed);
        float[] spoken = Arrays.copyOfRange(speech, from, from + needed);
        return Audio.atLevel(Arrays.copyOf(speed == 1 ? spoken : Audio.atSpeed(spoken, speed), samples), LEVEL);
    }

    /** A stretch of a track, filled up with silence if the track ends. */
    float[] music(int track, int from, int samples) {
        return Audio.atLevel(floats(Arrays.copyOfRange(tracks.get(track), from, from + samples)), LEVEL);
    }

    boolean isSpoken(String trackId) {
        return !trackId.equals(Scene.MADE) && Integer.parseInt(trackId) >= musicTracks;
    }

    double hours() {
        return tracks.stream().mapToLong(track -> track.length).sum() / 3600.0 / RATE;
    }

    static float[] floats(short[] samples) {
        float[] out = new float[samples.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = samples[i] / 32768f;
        }
        return out;
    }

    /** Cuts each pause to a quarter of a second, as on the radio. */
    private static float[] withShortPauses(float[] audio) {
        int block = RATE / 100;
        List<float[]> kept = new ArrayList<>();
        int quiet = 0;
        for (int at : IntStream.range(0, audio.length / block).toArray()) {
            float[] part = Arrays.copyOfRange(audio, at * block, (at + 1) * block);
            quiet = Effects.level(part) < LEVEL / 20 ? quiet + 1 : 0;
            if (quiet <= 25) {
                kept.add(part);
            }
        }
        return Audio.join(kept.toArray(float[][]::new));
    }

    private static List<Path> filesIn(List<Path> folders) {
        List<Path> files = new ArrayList<>();
        for (Path folder : folders) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.filter(file -> file.toString().matches("(?i).*\\.(ogg|opus|mp3|flac|wav|m4a)"))
                        .sorted()
                        .forEach(files::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return files;
    }

    static short[] read(Path file) {
        try {
            return AudioFile.readAll(file, RATE);
        } catch (IOException e) {
            throw new UncheckedIOException(file.toString(), e);
        }
    }
}
