package org.spinwatch.cli.discovery;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.runtime.UserException;
import picocli.CommandLine.Option;

/** The flags that say what some audio is. */
final class NamingOptions {
    @Option(names = "--title", paramLabel = "TEXT", description = "Its title.")
    String title = "";

    @Option(names = "--artist", paramLabel = "TEXT", description = "Its artist or advertiser.")
    String artist = "";

    @Option(names = "--kind", paramLabel = "KIND", description = "Such as song, advert or jingle.")
    String kind = "";

    @Option(
            names = "--field",
            paramLabel = "NAME=TEXT",
            description = "Any other field of a track, as in isrc=GBAAA2600001. Repeatable.")
    Map<String, String> others = new LinkedHashMap<>();

    /** Those that are not blank, by {@link TrackFields#NAMES}. */
    Map<String, String> fields() {
        Map<String, String> fields = new HashMap<>(Map.of("title", title, "artist", artist, "kind", kind));
        others.forEach((name, text) -> {
            if (!TrackFields.NAMES.contains(name)) {
                throw new UserException(
                        "--field: '" + name + "' is not one of " + String.join(", ", TrackFields.NAMES));
            }
            fields.put(name, text);
        });
        fields.values().removeIf(String::isBlank);
        return fields;
    }
}
