package org.spinwatch.ingest.lists;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.ingest.lists.StationList.Entry;
import org.spinwatch.sheets.CellGrid;

/** The entries of an .m3u or .pls file, or of a bare list of URLs, with the fields of a station list's rows. */
final class StationPlaylist {
    private static final int MAX_LINE_CHARACTERS = 1 << 16;
    private static final Pattern START =
            Pattern.compile("(?i)#EXT(M3U|INF)|\\[playlist]|File\\d+\\s*=|[a-z]+://[^,;\t]*$");
    private static final Pattern PLS = Pattern.compile("(?i)(File|Title)(\\d{1,9})\\s*=(.*)");
    private static final Pattern ATTRIBUTE = Pattern.compile("(?<![\\w-])([\\w-]++)=\"([^\"]*+)\"");
    private static final Map<String, String> FIELDS =
            Map.of("tvg-name", "name", "tvg-country", "country", "group-title", "tags");

    /** How SHOUTcast and others number the servers of one station: {@code (#2 - 17/500)}. */
    private static final Pattern MIRROR_NUMBER = Pattern.compile(" ?\\(#\\d[^()]{0,20}\\)");

    private StationPlaylist() {}

    /** Whether the text starts as a playlist does, after any comments. */
    static boolean is(String text) {
        List<String> lines =
                linesOf(text).stream().filter(line -> !line.isEmpty()).toList();
        int first = 0;
        while (first + 1 < lines.size() && lines.get(first).matches("(?!#EXT)[#;].*")) {
            first++;
        }
        return !lines.isEmpty() && START.matcher(lines.get(first)).lookingAt();
    }

    static List<Entry> entries(String text) {
        List<String> lines = linesOf(text);
        return lines.stream().anyMatch(PLS.asMatchPredicate()) ? pls(lines) : m3u(lines);
    }

    private static List<Entry> pls(List<String> lines) {
        Map<Integer, Map<String, String>> fieldsByNumber = new LinkedHashMap<>();
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = PLS.matcher(lines.get(i));
            if (line.matches()) {
                boolean url = line.group(1).equalsIgnoreCase("File");
                Integer number = Integer.valueOf(line.group(2));
                Map<String, String> fields = fieldsByNumber.computeIfAbsent(number, any -> new HashMap<>());
                // Files that were joined count from 1 again.
                if (fields.containsKey(url ? "url" : "name")) {
                    fields = new HashMap<>();
                    fieldsByNumber.put(number, fields);
                }
                if (url) {
                    fields.put("url", line.group(3).strip());
                    entries.add(new Entry("line " + (i + 1), fields));
                } else {
                    fields.put("name", nameOf(line.group(3)));
                }
            }
        }
        return entries;
    }

    private static List<Entry> m3u(List<String> lines) {
        List<Entry> entries = new ArrayList<>();
        Map<String, String> fields = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String upper = line.toUpperCase(Locale.ROOT);
            if (upper.startsWith("#EXTINF")) {
                describe(line, fields);
            } else if (upper.startsWith("#EXTGRP:")) {
                fields.put("tags", line.substring(line.indexOf(':') + 1));
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                fields.put("url", line);
                entries.add(new Entry("line " + (i + 1), fields));
                fields = new HashMap<>();
            }
        }
        return entries;
    }

    /** The name follows the first comma that is in no attribute. */
    private static void describe(String line, Map<String, String> fields) {
        int comma = line.indexOf(',');
        Matcher attribute = ATTRIBUTE.matcher(line);
        while (attribute.find() && (comma < 0 || attribute.start() < comma)) {
            String field = FIELDS.get(attribute.group(1).toLowerCase(Locale.ROOT));
            if (field != null) {
                fields.put(field, attribute.group(2).strip());
            }
            comma = line.indexOf(',', attribute.end());
        }
        String name = comma < 0 ? "" : nameOf(line.substring(comma + 1));
        if (!name.isEmpty()) {
            fields.put("name", name);
        }
    }

    private static String nameOf(String title) {
        return MIRROR_NUMBER.matcher(title).replaceAll("").strip();
    }

    /** A line that is cut is still too long for a URL or a name, and is refused as that. */
    private static List<String> linesOf(String text) {
        return Arrays.stream(text.split("\n", -1))
                .map(line -> CellGrid.clean(line.substring(0, Math.min(line.length(), MAX_LINE_CHARACTERS))))
                .toList();
    }
}
