package org.spinwatch.ingest.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads an HLS master playlist (RFC 8216, section 4.3.4). */
final class HlsVariants {
    private static final Pattern ATTRIBUTE = Pattern.compile("(?<=[:,])\\s?([A-Z0-9-]++)=(?:\"([^\"]*+)\"|([^,]*+))");
    private static final Pattern AUDIO_CODEC = Pattern.compile("(?i)mp4a|mp3|[ae]c-3|opus|flac");

    private record Variant(String uri, boolean silent, long bandwidth) {}

    private HlsVariants() {}

    static boolean isMaster(String text) {
        return text.contains("#EXT-X-STREAM-INF");
    }

    /** The playlists that carry the audio, cheapest first. */
    static List<String> audioPlaylists(String text) {
        List<String> lines = text.lines().map(String::strip).toList();
        Map<String, Map<String, String>> renditions = new HashMap<>();
        for (String line : lines) {
            Map<String, String> media = line.startsWith("#EXT-X-MEDIA:") ? attributes(line) : Map.of();
            if ("AUDIO".equals(media.get("TYPE"))) {
                renditions.merge(
                        media.getOrDefault("GROUP-ID", ""),
                        media,
                        (first, later) -> "YES".equals(later.get("DEFAULT")) ? later : first);
            }
        }
        List<Variant> variants = new ArrayList<>();
        Map<String, String> pending = null;
        for (String line : lines) {
            if (line.startsWith("#EXT-X-STREAM-INF")) {
                pending = attributes(line);
            } else if (pending != null && !line.isEmpty() && !line.startsWith("#")) {
                String apart =
                        renditions.getOrDefault(pending.get("AUDIO"), Map.of()).get("URI");
                String codecs = pending.get("CODECS");
                boolean silent = apart == null
                        && codecs != null
                        && !AUDIO_CODEC.matcher(codecs).find();
                String bandwidth = pending.getOrDefault("BANDWIDTH", "");
                long cost = bandwidth.matches("\\d{1,18}") ? Long.parseLong(bandwidth) : Long.MAX_VALUE;
                variants.add(new Variant(apart == null ? line : apart, silent, cost));
                pending = null;
            }
        }
        return variants.stream()
                .sorted(Comparator.comparing(Variant::silent).thenComparingLong(Variant::bandwidth))
                .map(Variant::uri)
                .distinct()
                .toList();
    }

    /** A tag's attribute list. */
    static Map<String, String> attributes(String line) {
        Map<String, String> attributes = new HashMap<>();
        ATTRIBUTE
                .matcher(line)
                .results()
                .forEach(found ->
                        attributes.put(found.group(1), found.group(2) != null ? found.group(2) : found.group(3)));
        return attributes;
    }
}
