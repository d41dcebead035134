package org.spinwatch.evaluate;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.BlockTracker;
import org.spinwatch.index.FingerprintParts;

/** One scheme with its catalogue. Once that is filled, any number of threads may scan. */
final class Entrant {
    final Scheme scheme;
    private final MemoryIndex index = new MemoryIndex();
    private final Map<String, Reference> tracks = new LinkedHashMap<>();
    private long bytes;
    private long samples;

    Entrant(Scheme scheme) {
        this.scheme = scheme;
    }

    /** Fingerprints a track on any thread, and returns what adds it. A refused track still airs, and is missed. */
    Runnable prepare(String id, Sound sound, Consumer<String> warnings) throws IOException {
        try {
            Fingerprint fingerprint = fingerprint(sound);
            return () -> {
                tracks.put(id, index.add(id, fingerprint));
                bytes += FingerprintParts.encode(fingerprint).stream()
                        .mapToLong(part -> part.length)
                        .sum();
                samples += fingerprint.samples();
            };
        } catch (UnusableAudioException e) {
            return () -> warnings.accept(scheme.name() + " refuses it: " + e.getMessage());
        }
    }

    /** The size of the fingerprints and their postings, for an hour of tracks. */
    double megabytesPerHour() {
        return bytes / 1e6 / (samples / 3600.0 / scheme.sampleRate());
    }

    Tally scan(TrialBroadcast broadcast) throws IOException {
        Tally tally = new Tally();
        List<PlayReport> plays = new ArrayList<>();
        Consumer<PlayReport> listener = report -> {
            if (report.ended() && !report.isLookAlike()) {
                plays.add(report);
            }
        };
        if (scheme instanceof BlockScheme blocks) {
            short[] air = broadcast.sound().samples(scheme.sampleRate());
            double began = cpuSeconds();
            int[] frames = track(blocks, air, listener);
            tally.cpuSeconds = cpuSeconds() - began;
            BlockTrials trials = new BlockTrials(blocks, index, tracks, tally);
            broadcast.airings().forEach(airing -> trials.run(airing, air, frames));
        } else {
            tally.cpuSeconds = match(broadcast.sound(), listener);
        }
        tally.seconds = broadcast.seconds();
        List<PlayReport> right = tally.judge(broadcast.airings(), plays, scheme.sampleRate());
        if (!(scheme instanceof BlockScheme)) {
            // These schemes show their bits only as the strength of a play, which is 0 where half are wrong.
            right.forEach(play -> play.strength().forEach(percent -> tally.errorRates.accept((100 - percent) / 200.0)));
        }
        return tally;
    }

    private Fingerprint fingerprint(Sound sound) throws IOException, UnusableAudioException {
        if (scheme instanceof Mp3Scheme coded) {
            return coded.fingerprint(new ByteArrayInputStream(sound.mp3()));
        }
        short[] track = sound.samples(scheme.sampleRate());
        Extractor extractor = scheme.newExtractor();
        extractor.accept(track, 0, track.length);
        return extractor.finish();
    }

    /** Does what the scheme's matcher does, but keeps the frames, so that the block trials need not hash again. */
    private int[] track(BlockScheme blocks, short[] air, Consumer<PlayReport> listener) {
        int[] frames = blocks.frames(air);
        int words = blocks.framing().words();
        BlockTracker tracker = new BlockTracker(blocks, index, listener);
        for (int at = 0; at < frames.length; at += words) {
            tracker.push(Arrays.copyOfRange(frames, at, at + words));
        }
        tracker.finish();
        return frames;
    }

    /** Returns the processor time that it took, without making the scheme's input. */
    private double match(Sound sound, Consumer<PlayReport> listener) throws IOException {
        if (scheme instanceof Mp3Scheme coded) {
            byte[] mp3 = sound.mp3();
            double began = cpuSeconds();
            try {
                coded.scan(new ByteArrayInputStream(mp3), index, listener);
            } catch (UnusableAudioException e) {
                throw new IllegalStateException("the encoder's MP3 was refused", e);
            }
            return cpuSeconds() - began;
        }
        short[] air = sound.samples(scheme.sampleRate());
        double began = cpuSeconds();
        Matcher matcher = scheme.newMatcher(index, listener);
        matcher.accept(air, 0, air.length);
        matcher.finish();
        return cpuSeconds() - began;
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
