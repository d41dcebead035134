package org.spinwatch.catalog;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Track;
import org.spinwatch.events.catalog.TrackFields;
import org.spinwatch.ingest.codec.Tags;

/** Puts a track's metadata together from the manifest, the tags and what the catalogue already has. */
final class Metadata {
    private Metadata() {}

    /** Each field from the first of {@code sources} that has it. */
    static Track merge(String id, double durationSeconds, Track... sources) {
        Map<String, String> fields = new HashMap<>();
        for (Track source : sources) {
            TrackFields.toMap(source).forEach(fields::putIfAbsent);
        }
        return TrackFields.fromMap(id, durationSeconds, fields::get);
    }

    /** A bad tag is no reason to refuse the audio: long text is cut, and a malformed ISRC is left out. */
    static Track of(Tags tags, Consumer<String> warnings) {
        String written = cut(tags.isrc());
        String isrc = written == null ? null : TrackFields.isrc(written).orElse(null);
        if (written != null && isrc == null) {
            warnings.accept("its tag \"" + written + "\" is not an ISRC, and was left out");
        }
        return new Track(
                "", cut(tags.title()), cut(tags.artist()), cut(tags.album()), cut(tags.label()), isrc, null, null, 0);
    }

    private static @Nullable String cut(@Nullable String tag) {
        if (tag == null) {
            return null;
        }
        String line = tag.replaceAll("\\p{Cc}+", " ").strip();
        int end = Math.min(line.length(), TrackFields.MAX_TEXT_CHARACTERS);
        return line.substring(0, end > 0 && Character.isHighSurrogate(line.charAt(end - 1)) ? end - 1 : end);
    }
}
