package org.spinwatch.discovery.items;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.discovery.items.TitleVote.Name;

class TitleVoteTest {
    private final TitleVote titles =
            new TitleVote(List.of(Fixtures.station("fm", "http://radio.example/", "Harbour Radio")));

    private static Item item(String id, int seconds, String... titles) {
        List<Item.Airing> airings = Arrays.stream(titles)
                .map(title ->
                        new Item.Airing("fm", Instant.EPOCH, Instant.ofEpochSecond(seconds), 0, 1, 1, title, false))
                .toList();
        return new Item(id, airings, airings.get(0), false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "The Keels - Stand by Me",
                "The Keels – Stand by Me",
                "Stand by Me by The Keels",
                "The Keels - text=\"Stand by Me\" song_spot=\"M\" MediaBaseId=\"1\" amgArtworkURL=\"http://a.example/\"",
                "title=\"Stand by Me\",artist=\"The Keels\",url=\"song_spot=\"F\" MediaBaseId=\"0\"\""
            })
    void readsEachFormOfTitle(String text) {
        assertThat(titles.vote(List.of(item("a", 200, text, text))))
                .containsEntry("a", new Name("Stand by Me", "The Keels", 2, true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Harbour Radio",
                "HARBOUR RADIO - The best mix",
                "Now on Harbour Radio",
                "www.harbour.example",
                "Listen - https://harbour.example",
                "Advertisement",
                "Advert - Advert",
                " - ",
                " - text=\"Spot Block End\" song_spot=\"T\""
            })
    void takesNoStationAddressOrBreakForAName(String text) {
        assertThat(titles.vote(List.of(item("a", 200, text, text)))).isEmpty();
    }

    @Test
    void aNameIsFirmOnlyForALongItemWhoseTitlesAgreeAndNameNoOther() {
        Map<String, Name> names = titles.vote(List.of(
                item("lagging", 200, "A - One", "a - one", "B - Before", null),
                item("split", 200, "A - Two", "B - Three"),
                item("short", 30, "A - Four", "A - Four"),
                item("half", 100, "A - Five", "A - Five"),
                item("rest", 100, "A - Five", "A - Five"),
                item("x", 30, "Your music", "Your music"),
                item("y", 30, "Your music", "Your music"),
                item("z", 30, "Your music", "Your music")));
        assertThat(names)
                .isEqualTo(Map.of(
                        "lagging", new Name("One", "A", 2, true),
                        "short", new Name("Four", "A", 2, false),
                        "half", new Name("Five", "A", 2, false),
                        "rest", new Name("Five", "A", 2, false)));
    }
}
