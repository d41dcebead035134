package org.spinwatch.ingest;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a few seconds of listening to a URL found. Nothing in it holds a password.
 *
 * @param steps the way to the audio, such as redirects and playlists
 * @param audio null if none could be heard
 * @param problem why none could be heard, or null
 * @param warnings what is odd about a stream that can be heard
 */
public record StreamReport(
        List<String> steps, @Nullable Audio audio, @Nullable String problem, List<String> warnings) {
    /**
     * The audio as the station sends it.
     *
     * @param codec FFmpeg's name for it
     * @param bitRate bits per second, as measured
     * @param level the mean power in dBFS
     * @param title what the stream says is playing
     */
    public record Audio(
            String codec,
            int sampleRate,
            int channels,
            int bitRate,
            double level,
            @Nullable String title) {}

    public StreamReport {
        steps = List.copyOf(steps);
        warnings = List.copyOf(warnings);
    }
}
