package org.spinwatch.dashboard.report;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.spinwatch.events.Track;

/** What went into a report, and how many plays its format left out. */
public final class Contents {
    private static final Set<String> NOT_MUSIC = Set.of("advert", "jingle");

    private final Set<Track> tracks = new HashSet<>();
    long plays;
    long millis;
    long notMusic;
    long incidental;

    Contents() {}

    static boolean isMusic(Track track) {
        String kind = track.kind();
        return kind == null || !NOT_MUSIC.contains(kind.strip().toLowerCase(Locale.ROOT));
    }

    void count(Track track, long morePlays, long moreMillis) {
        tracks.add(track);
        plays += morePlays;
        millis += moreMillis;
    }

    /** The ids of the tracks that fit, in order. */
    List<String> tracks(Predicate<Track> test) {
        return tracks.stream()
                .filter(test)
                .map(Track::id)
                .distinct()
                .sorted(Comparator.naturalOrder())
                .toList();
    }
}
