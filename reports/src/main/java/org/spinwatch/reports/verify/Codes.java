package org.spinwatch.reports.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Names;

/**
 * Finds tracks by a copy code: an id, a cart number with or without its cut, a cut number or an ISRC. A cart with
 * several cuts stands for them all.
 */
public final class Codes {
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![^ ])0+(?=\\d+(?: |$))");

    private final Map<String, Track> ids = new HashMap<>();
    private final Map<String, List<Track>> looseIds = new HashMap<>();
    private final Map<String, List<Track>> carts = new HashMap<>();
    private final Map<String, List<Track>> cuts = new HashMap<>();
    private final Map<String, List<Track>> isrcs = new HashMap<>();

    public Codes(List<Track> tracks) {
        for (Track track : tracks) {
            ids.put(track.id(), track);
            add(looseIds, track.id(), track);
            add(carts, track.cart(), track);
            add(cuts, track.cut(), track);
            add(isrcs, track.isrc(), track);
            if (track.cart() != null && track.cut() != null) {
                add(carts, track.cart() + " " + track.cut(), track);
            }
        }
    }

    /** The letters and digits of a text, in the form in which names are compared. */
    public static String letters(@Nullable String text) {
        return NOT_LETTERS.matcher(Names.fold(text)).replaceAll("");
    }

    /** Its words in that form, with one space between them. */
    public static String words(@Nullable String text) {
        return NOT_LETTERS.matcher(Names.fold(text)).replaceAll(" ").strip();
    }

    /**
     * The tracks that a code stands for; none if it is unknown.
     *
     * @param cut of the cart that the code names; empty for any
     */
    public List<Track> find(String code, String cut) {
        List<Track> named = cut.isEmpty() ? List.of() : carts.getOrDefault(key(code + " " + cut), List.of());
        if (!named.isEmpty()) {
            return named;
        }
        Track exact = ids.get(code);
        if (exact != null) {
            return List.of(exact);
        }
        String key = key(code);
        List<Track> inCart = carts.getOrDefault(key, List.of()).stream()
                .filter(track -> cut.isEmpty() || track.cut() == null)
                .toList();
        // Every cart has a cut 001, so a cut's number alone names a track only if no other has it.
        List<Track> byCut = cuts.getOrDefault(key, List.of());
        return Stream.of(
                        inCart,
                        looseIds.getOrDefault(key, List.of()),
                        byCut.size() == 1 ? byCut : List.<Track>of(),
                        withIsrc(code))
                .filter(tracks -> !tracks.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    public List<Track> withIsrc(String isrc) {
        return isrcs.getOrDefault(key(letters(isrc)), List.of());
    }

    /** Spreadsheets drop the zeros in front of a number. */
    private static String key(@Nullable String code) {
        return LEADING_ZEROS.matcher(words(code)).replaceAll("");
    }

    private static void add(Map<String, List<Track>> index, @Nullable String code, Track track) {
        String key = code == null ? "" : key(code);
        if (!key.isEmpty()) {
            index.computeIfAbsent(key, first -> new ArrayList<>(1)).add(track);
        }
    }
}
