package org.spinwatch.core.model;

import java.util.List;

/** Records with only the fields that most tests care about. */
public final class Fixtures {
    private Fixtures() {}

    public static Track track(
            String id,
            String title,
            String artist,
            String album,
            String label,
            String isrc,
            String owner,
            String kind,
            double seconds) {
        return new Track(id, title, artist, album, label, isrc, owner, kind, seconds, null, null, null, null, null);
    }

    public static Station station(String id, String url, String name) {
        return new Station(id, url, name, null, null, List.of());
    }
}
