package org.spinwatch.reports.verify.playlist;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Names;
import org.spinwatch.reports.verify.Codes;

/** Finds the tracks that a playlist's line may mean: by ISRC or code, else by title and artist. */
final class TrackFinder {
    /** No system cuts titles shorter than this, so a shorter one that begins another is a title of its own. */
    private static final int SHORTEST_CUT = 16;

    private static final Pattern GUESTS =
            Pattern.compile("[(\\[](?:feat|ft|featuring|with)\\b[^)\\]]*[)\\]]?|\\s(?:feat|ft|featuring)\\b[^(\\[]*");
    private static final Pattern VERSION = Pattern.compile("[(\\[][^)\\]]*[)\\]]?|\\s[-\u2013]\\s.*");
    private static final Pattern JOINT = Pattern.compile("\\s[-\u2013\u2014]\\s|\\sby\\s");
    private static final Set<String> IDLE_WORDS =
            Set.of("the", "and", "feat", "ft", "featuring", "with", "x", "vs", "");

    /**
     * The tracks of a line.
     *
     * @param sure false if only the titles' versions differ, as in "(Live)": such a line is the track's if it was heard
     */
    record Match(List<Track> tracks, boolean sure) {}

    private final Codes codes;
    private final NavigableMap<String, List<Track>> titles = new TreeMap<>();
    private final Map<String, List<Track>> plainTitles = new HashMap<>();
    private final Map<List<String>, Match> found = new HashMap<>();

    TrackFinder(List<Track> catalog) {
        codes = new Codes(catalog);
        for (Track track : catalog) {
            String title = requireNonNullElse(track.title(), track.id());
            titles.computeIfAbsent(key(title), first -> new ArrayList<>(1)).add(track);
            plainTitles
                    .computeIfAbsent(plainKey(title), first -> new ArrayList<>(1))
                    .add(track);
        }
        titles.remove("");
        plainTitles.remove("");
    }

    Match find(Entry entry) {
        return found.computeIfAbsent(
                List.of(entry.isrc(), entry.code(), entry.cut(), entry.title(), entry.artist()),
                first -> search(entry));
    }

    private Match search(Entry entry) {
        List<Supplier<List<Track>>> ways = List.of(
                () -> codes.withIsrc(entry.isrc()),
                () -> entry.code().isEmpty() ? List.of() : codes.find(entry.code(), entry.cut()),
                () -> named(entry, title -> titles.getOrDefault(key(title), List.of())),
                () -> named(entry, this::cutShort));
        for (Supplier<List<Track>> way : ways) {
            List<Track> tracks = way.get();
            if (!tracks.isEmpty()) {
                return new Match(tracks, true);
            }
        }
        return new Match(named(entry, title -> plainTitles.getOrDefault(plainKey(title), List.of())), false);
    }

    /** A line without an artist may have one before or after its title. */
    private static List<Track> named(Entry entry, Function<String, List<Track>> byTitle) {
        Set<Track> tracks = new LinkedHashSet<>();
        BiConsumer<String, String> look = (title, artist) -> byTitle.apply(title).stream()
                .filter(track -> sameArtist(artist, track.artist()))
                .forEach(tracks::add);
        if (entry.artist().isEmpty()) {
            for (Matcher joint = JOINT.matcher(entry.title()); joint.find(); ) {
                String before = entry.title().substring(0, joint.start());
                String after = entry.title().substring(joint.end());
                look.accept(after, before);
                look.accept(before, after);
            }
        }
        if (tracks.isEmpty()) {
            look.accept(entry.title(), entry.artist());
        }
        return List.copyOf(tracks);
    }

    private List<Track> cutShort(String title) {
        String key = key(title);
        boolean marked = title.endsWith("...") || title.endsWith("\u2026");
        if (key.length() < 4 || (title.length() < SHORTEST_CUT && !marked)) {
            return List.of();
        }
        return titles.subMap(key, key + Character.MAX_VALUE).values().stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Whether one's words are all among the other's, the log's last perhaps cut. An unknown artist fits any. */
    private static boolean sameArtist(String logged, @Nullable String known) {
        List<String> some = words(logged);
        List<String> others = words(known);
        return some.containsAll(others)
                || others.containsAll(some)
                || String.join("", others).equals(String.join("", some))
                || (logged.length() >= SHORTEST_CUT && String.join("", others).startsWith(String.join("", some)));
    }

    private static List<String> words(@Nullable String artist) {
        return Arrays.stream(Codes.words(artist).split(" ", -1))
                .filter(word -> !IDLE_WORDS.contains(word))
                .toList();
    }

    private static String key(String title) {
        return Codes.letters(GUESTS.matcher(Names.fold(title)).replaceAll(" ").replace("&", "and"));
    }

    private static String plainKey(String title) {
        return key(VERSION.matcher(title).replaceAll(" "));
    }
}
