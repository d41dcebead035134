package org.spinwatch.ingest.lists;

import java.text.Normalizer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;
import org.spinwatch.ingest.lists.StationList.Entry;

/**
 * What a list means for the stations that are known. An entry without an id is the station that has its URL, or else a
 * new one: a name is no proof, and a station that took another's stream would be given its plays.
 */
public final class StationImport {
    /** What the list does to a station. */
    public enum Change {
        ADDED,
        CHANGED,
        UNCHANGED
    }

    /** Leaves room for a number. */
    private static final int MAX_ID_CHARACTERS = 56;

    private final StationList list;
    private final Consumer<String> warnings;
    private final Map<String, Station> known = new HashMap<>();
    private final Map<String, String> idOfUrl = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final Map<List<String>, Entry> firstOfName = new HashMap<>();
    private final Map<String, Station> stations = new LinkedHashMap<>();
    private final Map<String, String> placeOf = new HashMap<>();
    private final List<String> mistakes = new ArrayList<>();

    /** {@code warnings} is told of what is left out of a station, and of ids that may surprise. */
    public StationImport(StationList list, List<Station> known, Consumer<String> warnings) {
        this.list = list;
        this.warnings = warnings;
        for (Station station : known) {
            this.known.put(station.id(), station);
            idOfUrl.putIfAbsent(station.url(), station.id());
            taken.add(Names.fold(station.id()));
        }
        list.entries.forEach(entry -> taken.add(Names.fold(entry.get("id"))));
        for (Entry entry : list.entries) {
            try {
                add(entry);
            } catch (UserException e) {
                mistakes.add(about(entry, String.valueOf(e.getMessage())));
            }
        }
    }

    /** The listed stations. One that is known keeps what the list does not give. */
    public List<Station> stations() {
        return List.copyOf(stations.values());
    }

    public Change changeOf(Station station) {
        Station old = known.get(station.id());
        return old == null ? Change.ADDED : old.equals(station) ? Change.UNCHANGED : Change.CHANGED;
    }

    public List<String> ids(Change change) {
        return stations().stream()
                .filter(station -> changeOf(station) == change)
                .map(Station::id)
                .toList();
    }

    public void store(Stations into) {
        into.put(stations().stream()
                .filter(station -> changeOf(station) != Change.UNCHANGED)
                .toList());
    }

    /** One message for each entry that gives no station. */
    public List<String> mistakes() {
        return mistakes;
    }

    private void add(Entry entry) {
        String name = entry.get("name").replaceAll("\\s+", " ");
        String url = entry.get("url");
        if (isMirror(entry, name)) {
            return;
        }
        String given = entry.get("id").isEmpty() ? idOfUrl.get(url) : entry.get("id");
        Station old = given == null ? null : known.get(given);
        if (old != null && (url.isEmpty() || url.equals(old.safeUrl()))) {
            url = old.url();
        } else if (url.isEmpty()) {
            throw new UserException("the url is missing");
        }
        String stem = idFrom(name, url);
        String id = given == null ? freeId(stem) : given;
        ZoneId zone = optional(entry, "zone", Station::zoneOf);
        String country = optional(entry, "country", Station::countryOf);
        List<String> tags = optional(entry, "tags", StationImport::tagsOf);
        Station station = new Station(id, url, name, zone, country, tags == null ? List.of() : tags).over(old);
        Station earlier = stations.putIfAbsent(id, station);
        if (earlier != null && !earlier.equals(station)) {
            throw new UserException("station " + id + " is already in " + placeOf.get(id) + ", which is kept");
        }
        placeOf.putIfAbsent(id, entry.place());
        idOfUrl.putIfAbsent(url, id);
        taken.add(Names.fold(id));
        firstOfName.putIfAbsent(mirrorKey(entry, name), entry);
        if (given == null && !id.equals(stem)) {
            warnings.accept(about(
                    entry,
                    "it gets the id " + id + ", as " + stem
                            + " has another URL; to change that station, list it with its id"));
        }
    }

    /** A playlist names each of a station's servers, and monitoring them all would log each play as often. */
    private boolean isMirror(Entry entry, String name) {
        Entry first = list.playlist && !name.isEmpty() ? firstOfName.get(mirrorKey(entry, name)) : null;
        if (first != null && !first.get("url").equals(entry.get("url"))) {
            warnings.accept(about(entry, "passed over as another server of \"" + name + "\" in " + first.place()));
        }
        return first != null;
    }

    private static List<String> mirrorKey(Entry entry, String name) {
        return List.of(Names.fold(name), entry.get("country"));
    }

    /** A station can do without these, so a bad one does not cost its row. */
    private <T> @Nullable T optional(Entry entry, String field, Function<String, @Nullable T> parser) {
        try {
            return entry.get(field).isEmpty() ? null : parser.apply(entry.get(field));
        } catch (UserException e) {
            warnings.accept(
                    about(entry, Objects.toString(e.getMessage()).replace("station any: ", "") + "; it was left out"));
            return null;
        }
    }

    private static List<String> tagsOf(String cell) {
        return new Station("any", "http://any", null, null, null, List.of(cell.split("[,;|\\n]"))).tags();
    }

    private String freeId(String stem) {
        String id = stem;
        while (taken.contains(Names.fold(id))) {
            id = stem + "-" + (uses.merge(stem, 1, Integer::sum) + 1);
        }
        return id;
    }

    /** Such as {@code jazz-fm}: from the name, or else from the URL without its login, parameters and extension. */
    private static String idFrom(String name, String url) {
        String id = slug(name);
        id = id.isEmpty()
                ? slug(url.replaceFirst("^\\w+://([^/]*@)?(www\\.)?", "")
                        .replaceFirst("(?s)[?#;].*", "")
                        .replaceFirst("(/[^/.]*)\\.\\w+$", "$1"))
                : id;
        return id.isEmpty() ? "station" : id;
    }

    private static String slug(String text) {
        String words = Normalizer.normalize(Names.fold(text), Normalizer.Form.NFC)
                .replaceAll("['’]", "")
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceFirst("^[-\\p{M}]+", "");
        int length = Math.min(MAX_ID_CHARACTERS, words.codePointCount(0, words.length()));
        return words.substring(0, words.offsetByCodePoints(0, length)).replaceFirst("-$", "");
    }

    private String about(Entry entry, String cause) {
        return list.file + ", " + entry.place() + ": " + cause;
    }
}
