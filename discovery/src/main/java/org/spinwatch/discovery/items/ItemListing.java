package org.spinwatch.discovery.items;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.discovery.items.Item.Airing;
import org.spinwatch.discovery.items.ItemDecision.Cut;
import org.spinwatch.discovery.items.ItemDecision.State;

/**
 * An item as users see it: trimmed, named, and with the airings of the items that were merged into it.
 *
 * @param kind a guess from its length
 * @param name what the stream titles call it
 * @param target the item that it was merged into, or the track that it became or gave way to
 * @param audio where its audio is taken from
 * @param count its airings, of which {@code airings} may hold the latest alone
 * @param stations how many of them each station had
 * @param last when the latest began
 */
public record ItemListing(
        String id,
        State state,
        double seconds,
        String kind,
        TitleVote.@Nullable Name name,
        @Nullable String target,
        Cut audio,
        int count,
        Map<String, Integer> stations,
        Instant first,
        Instant last,
        List<Airing> airings) {
    /** The same with only its latest airings. */
    public ItemListing withLatest(int most) {
        List<Airing> latest = airings.subList(Math.max(0, airings.size() - most), airings.size());
        return new ItemListing(id, state, seconds, kind, name, target, audio, count, stations, first, last, latest);
    }

    /** Whether it waits, and can be accepted unheard. */
    public boolean namedFirmly() {
        return state == State.WAITING && name != null && name.firm();
    }

    /** Whether it aired in a period: on one station, or on any if that is null. */
    public boolean aired(@Nullable String station, Instant from, Instant to) {
        return airings.stream()
                .anyMatch(airing -> (station == null || station.equals(airing.station()))
                        && airing.start().isBefore(to)
                        && airing.end().isAfter(from));
    }
}
