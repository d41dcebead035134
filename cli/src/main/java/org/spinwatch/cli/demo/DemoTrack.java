package org.spinwatch.cli.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** A track of the demo's catalogue. The music is composed from the seed, and the names are made up. */
record DemoTrack(int seed, int seconds, String title, String artist, String album, String label, String kind) {
    static final int RATE = 16_000;
    static final List<DemoTrack> ALL = List.of(
            new DemoTrack(1, 24, "Carrier Wave", "The Oscillators", "Long Wave", "Sine Records", "song"),
            new DemoTrack(2, 32, "Night Transmitter", "The Oscillators", "Long Wave", "Sine Records", "song"),
            new DemoTrack(3, 28, "Paper Antenna", "Square Root Trio", "Harmonics", "Sine Records", "song"),
            new DemoTrack(4, 12, "Spring Sale", "Example Furniture", "Adverts", "Example Agency", "advert"),
            new DemoTrack(5, 36, "Café Fréquence", "Les Sinusoïdes", "Ondes", "Cosine Music", "song"),
            new DemoTrack(6, 26, "Low Pass", "Sawtooth Choir", "Filters", "Cosine Music", "song"),
            new DemoTrack(7, 30, "Standing Wave", "Sawtooth Choir", "Filters", "Cosine Music", "song"),
            new DemoTrack(8, 34, "Last Sample", "Square Root Trio", "Harmonics", "Sine Records", "song"),
            new DemoTrack(9, 12, "Summer Preview", "Example Furniture", "Adverts", "Example Agency", "advert"));

    /** How many of them the live stations play. The last has aired in {@link DemoPast} alone. */
    static final int IN_ROTATION = 8;

    static DemoTrack of(int seed) {
        return ALL.get(seed - 1);
    }

    /** Writes every track into a new folder, and returns the manifest that lists them. */
    static Path writeCatalog(Path folder, List<float[]> music) throws IOException {
        Files.createDirectory(folder);
        List<String> rows = new ArrayList<>(List.of("file,title,artist,album,label,owner,isrc,kind,cart"));
        for (int i = 0; i < ALL.size(); i++) {
            DemoTrack track = ALL.get(i);
            String file = "demo-" + track.seed + ".wav";
            Encoding.WAV.at(RATE, 1, 0).write(folder.resolve(file), Audio.toPcm(music.get(i)), RATE, Tags.NONE);
            String isrc = String.format(Locale.ROOT, "ZZDEM00%05d", track.seed);
            rows.add(String.join(
                    ",",
                    file,
                    track.title,
                    track.artist,
                    track.album,
                    track.label,
                    track.label,
                    isrc,
                    track.kind,
                    track.cart()));
        }
        return Files.write(folder.resolveSibling("manifest.csv"), rows);
    }

    /** An advert's copy code; empty for a song. */
    String cart() {
        return kind.equals("advert") ? "EXFU" + seed + "012" : "";
    }

    float[] compose() {
        return Tune.compose(seed, seconds, RATE);
    }
}
