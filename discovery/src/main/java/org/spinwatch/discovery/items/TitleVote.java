package org.spinwatch.discovery.items;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.text.Names;

/** Names items by a vote of the stream titles at their airings. */
public final class TitleVote {
    /** A title that wins the vote of so many items is a slogan or a programme's name. */
    private static final int SLOGAN = 3;

    /** Titles lead or lag by up to 40 s, so a shorter item may well carry its neighbour's. */
    private static final int FIRM_SECONDS = 80;

    private static final Pattern FIELDS = Pattern.compile("\\b(title|artist|text|song_spot)=\"(.*?)\"(?=[,\\s]|$)");
    private static final Pattern DASH = Pattern.compile("(.*?)\\s+[-–—]\\s+(.*)");
    private static final Pattern BY = Pattern.compile("(.+)\\s+by\\s+(.+)");
    private static final Pattern NO_NAME = Pattern.compile(
            "(?iU).*(://|\\bwww\\.|\\w\\.(com|net|org|fm)\\b).*|\\W*|(advert(isement|ising)?s?|ads?|ad ?break|adw_ad.*"
                    + "|commercials?( break)?|spot ?block.*|werbung|publicit[eé]|publicidad|reklam[ae]?|jingle|promo"
                    + "|station id|news|unknown( artist)?|untitled|live|on air)");

    /**
     * What the titles call an item.
     *
     * @param votes how many of its airings bear this name
     * @param firm whether it can be accepted unheard
     */
    public record Name(String title, @Nullable String artist, int votes, boolean firm) {
        private String key() {
            return Names.fold(artist) + "\n" + Names.fold(title);
        }
    }

    private final Map<String, String> ownNames = new HashMap<>();
    private final Map<String, Optional<Name>> parsed = new HashMap<>();

    public TitleVote(Collection<Station> stations) {
        stations.forEach(station -> ownNames.put(station.id(), Names.fold(station.name())));
    }

    /** The name of each item that has one, by its id. */
    public Map<String, Name> vote(Collection<Item> items) {
        Map<String, Name> names = new HashMap<>();
        Map<String, Integer> wins = new HashMap<>();
        for (Item item : items) {
            vote(item).ifPresent(name -> {
                names.put(item.id(), name);
                wins.merge(name.key(), 1, Integer::sum);
            });
        }
        names.values().removeIf(name -> !name.firm && wins.getOrDefault(name.key(), 0) >= SLOGAN);
        Set<String> firm = new HashSet<>();
        Set<String> shared = new HashSet<>();
        names.values().stream()
                .filter(name -> name.firm && !firm.add(name.key()))
                .forEach(name -> shared.add(name.key()));
        names.replaceAll((id, name) ->
                shared.contains(name.key()) ? new Name(name.title, name.artist, name.votes, false) : name);
        return names;
    }

    private Optional<Name> vote(Item item) {
        long titled = item.airings().stream()
                .filter(airing -> airing.streamTitle() != null)
                .count();
        return item.airings().stream()
                .flatMap(airing -> nameOf(airing).stream())
                .collect(groupingBy(Name::key, TreeMap::new, toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .filter(votes -> 2L * votes.size() > titled)
                .map(votes -> {
                    Name name = votes.get(0);
                    boolean firm = name.artist != null
                            && votes.size() >= 2
                            && 3L * votes.size() >= 2 * titled
                            && item.sample().stretch().seconds() >= FIRM_SECONDS;
                    return new Name(name.title, name.artist, votes.size(), firm);
                });
    }

    private Optional<Name> nameOf(Item.Airing airing) {
        String text = airing.streamTitle();
        if (text == null) {
            return Optional.empty();
        }
        return parsed.computeIfAbsent(text, TitleVote::parse)
                .filter(name -> !isOwn(airing.station(), name.title) && !isOwn(airing.station(), name.artist));
    }

    private boolean isOwn(String station, @Nullable String text) {
        String folded = Names.fold(text);
        String own = ownNames.getOrDefault(station, "");
        return text != null
                && (folded.equals(Names.fold(station))
                        || folded.equals(own)
                        || (own.contains(" ") && folded.contains(own)));
    }

    static Optional<Name> parse(String text) {
        Map<String, String> fields = new HashMap<>();
        Matcher field = FIELDS.matcher(text);
        int firstField = text.length();
        while (field.find()) {
            firstField = Math.min(firstField, field.start());
            fields.putIfAbsent(field.group(1), field.group(2));
        }
        if (!fields.isEmpty()) {
            // M and F stand for music; anything else is a spot or a pause.
            boolean music = fields.getOrDefault("song_spot", "M").matches("[MF]");
            String before = text.substring(0, firstField).replaceFirst("\\s*-\\s*$", "");
            String title = fields.getOrDefault("title", fields.getOrDefault("text", ""));
            return music ? name(title, fields.getOrDefault("artist", before)) : Optional.empty();
        }
        Matcher dash = DASH.matcher(text);
        if (dash.matches()) {
            return name(dash.group(2), dash.group(1));
        }
        Matcher by = BY.matcher(text);
        return by.matches() ? name(by.group(1), by.group(2)) : name(text, "");
    }

    /** Songs are called "Live" and "News" too, so such a word spoils a name only as its artist, or alone. */
    private static Optional<Name> name(String title, String artist) {
        boolean hasArtist = !artist.isBlank();
        boolean spoilt = NO_NAME.matcher((hasArtist ? artist : title).strip()).matches()
                || title.isBlank()
                || title.matches("(?i).*(://|\\bwww\\.).*|\\s*advertisement\\s*");
        return spoilt
                ? Optional.empty()
                : Optional.of(new Name(title.strip(), hasArtist ? artist.strip() : null, 1, false));
    }
}
