package org.spinwatch.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spinwatch.catalog.CueSheet.Cue;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.SampleSink;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.UnusableAudioException;

/** A file of several tracks. It is decoded once, when the first of their fingerprints is asked for. Thread-safe. */
final class Album {
    /** One of its tracks, which runs to the start of the next. */
    record Part(Album album, int index) {
        Cue cue() {
            return album.cues.get(index);
        }

        /** Changes when the cue sheet says anything else of it. */
        String description() {
            boolean last = index + 1 == album.cues.size();
            return cue().startSeconds() + "-"
                    + (last ? "" : album.cues.get(index + 1).startSeconds()) + new TreeMap<>(cue().fields());
        }
    }

    private final ImportFile file;
    private final List<Cue> cues;
    private final Map<Integer, Fingerprint> fingerprints = new HashMap<>();
    private final Map<Integer, String> faults = new HashMap<>();

    Album(ImportFile file, List<Cue> cues) {
        this.file = file;
        this.cues = cues;
    }

    ImportFile file() {
        return file;
    }

    /** Hands a track's fingerprint over, and keeps it no longer. */
    synchronized Fingerprint take(int index, Scheme scheme) throws AudioException {
        if (scheme instanceof Mp3Scheme) {
            throw new AudioException("the scheme " + scheme.name() + " cannot divide a file by its cue sheet");
        }
        if (!fingerprints.containsKey(index) && !faults.containsKey(index)) {
            Splitter splitter = new Splitter(scheme);
            try (AudioFile audio = AudioFile.open(file.path())) {
                audio.decode(scheme.sampleRate(), splitter);
            }
            splitter.endTrack();
            for (int i = splitter.track + 1; i < cues.size(); i++) {
                faults.put(i, "its cue sheet has it start after the end of the file");
            }
        }
        Fingerprint fingerprint = fingerprints.remove(index);
        if (fingerprint == null) {
            throw new AudioException(String.valueOf(faults.get(index)));
        }
        return fingerprint;
    }

    private final class Splitter implements SampleSink {
        private final Scheme scheme;
        private Extractor extractor;
        private int track = -1;
        private long position;

        Splitter(Scheme scheme) {
            this.scheme = scheme;
            extractor = scheme.newExtractor();
        }

        @Override
        public void accept(short[] samples, int offset, int length) {
            for (int done = 0; done < length; ) {
                long next = track + 1 < cues.size()
                        ? Math.round(cues.get(track + 1).startSeconds() * scheme.sampleRate())
                        : Long.MAX_VALUE;
                int count = (int) Math.min(length - done, next - position);
                extractor.accept(samples, offset + done, count);
                done += count;
                position += count;
                if (position == next) {
                    endTrack();
                    extractor = scheme.newExtractor();
                    track++;
                }
            }
        }

        void endTrack() {
            try {
                if (track >= 0) {
                    fingerprints.put(track, extractor.finish());
                }
            } catch (UnusableAudioException e) {
                faults.put(track, String.valueOf(e.getMessage()));
            }
        }
    }
}
