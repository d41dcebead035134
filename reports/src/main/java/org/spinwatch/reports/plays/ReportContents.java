package org.spinwatch.reports.plays;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Track;

/** What went into a report, and how many plays its format left out. */
public final class ReportContents {
    private final Set<Track> tracks = new HashSet<>();
    long plays;
    long millis;
    long rejected;
    long advertsAndJingles;
    long promosAndSpeech;
    long incidental;

    ReportContents() {}

    void leaveOutAsNoMusic(Track track) {
        if (Set.of("advert", "jingle").contains(Kinds.key(track.kind()))) {
            advertsAndJingles++;
        } else {
            promosAndSpeech++;
        }
    }

    /** The kinds that {@link Kinds} does not know, in order, each in one of its spellings. */
    List<String> unknownKinds() {
        Map<String, String> kinds = new TreeMap<>();
        for (Track track : tracks) {
            String kind = track.kind();
            if (kind != null && Kinds.of(kind).isEmpty()) {
                kinds.merge(Kinds.key(kind), kind.strip(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        return List.copyOf(kinds.values());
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
