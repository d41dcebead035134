package org.spinwatch.core.model;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.spinwatch.core.runtime.UserException;

/** Reads time zones and countries as people write them. */
final class Places {
    private static final Map<String, String> USUAL_NAMES = Map.of(
            "uk", "GB",
            "great britain", "GB",
            "united states of america", "US",
            "czech republic", "CZ",
            "türkiye", "TR",
            "turkey", "TR",
            "the netherlands", "NL",
            "kosovo", "XK",
            "xk", "XK");

    private Places() {}

    static ZoneId zone(String text) {
        String name = text.strip().replace(' ', '_');
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            return ZoneId.getAvailableZoneIds().stream()
                    .filter(name::equalsIgnoreCase)
                    .findAny()
                    .map(ZoneId::of)
                    .orElseThrow(() -> new UserException(
                            "'" + text + "' is not a time zone; give a name such as Europe/London or UTC"));
        }
    }

    /** The two-letter code of ISO 3166, from that, the three-letter one, or the name in English. */
    static String country(String text) {
        String name = text.strip();
        String usual = USUAL_NAMES.get(name.toLowerCase(Locale.ROOT));
        if (usual != null) {
            return usual;
        }
        return Arrays.stream(Locale.getISOCountries())
                .filter(code -> name.length() == 2 ? name.equalsIgnoreCase(code) : isCalled(code, name))
                .findAny()
                .orElseThrow(() ->
                        new UserException("'" + text + "' is not a country; give its two letters, such as GB or US"));
    }

    private static boolean isCalled(String code, String name) {
        Locale place = new Locale.Builder().setRegion(code).build();
        return Stream.of(place.getISO3Country(), place.getDisplayCountry(Locale.ENGLISH))
                .anyMatch(name::equalsIgnoreCase);
    }
}
