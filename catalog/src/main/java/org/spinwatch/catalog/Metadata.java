package org.spinwatch.catalog;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.model.Track;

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

    /** A bad tag is no reason to refuse the audio: long text is cut, and a malformed code is left out. */
    static Track of(Map<String, String> tags, Consumer<String> warnings) {
        Map<String, String> fields = new HashMap<>();
        tags.forEach((name, text) -> fields.put(name, cut(text)));
        keepIfValid(fields, "isrc", TrackFields::isrc, warnings);
        keepIfValid(fields, "iswc", TrackFields::iswc, warnings);
        return TrackFields.fromMap("", 0, fields::get);
    }

    private static void keepIfValid(
            Map<String, String> fields,
            String name,
            Function<String, Optional<String>> parser,
            Consumer<String> warnings) {
        String written = fields.remove(name);
        if (written != null) {
            parser.apply(written)
                    .ifPresentOrElse(
                            code -> fields.put(name, code),
                            () -> warnings.accept("its tag \"" + written + "\" is not an "
                                    + name.toUpperCase(Locale.ROOT) + ", and was left out"));
        }
    }

    private static String cut(String tag) {
        String line = tag.replaceAll("\\p{Cc}+", " ").strip();
        int end = Math.min(line.length(), TrackFields.MAX_TEXT_CHARACTERS);
        return line.substring(0, end > 0 && Character.isHighSurrogate(line.charAt(end - 1)) ? end - 1 : end);
    }
}
