package org.spinwatch.core.catalog;

import static java.util.Objects.requireNonNull;

import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;

/**
 * A record of the catalog topic, keyed by the track's id.
 *
 * @param recording names the fingerprint: random, and new each time that audio is added
 * @param samples the track's length at the scheme's sample rate
 * @param parts how many records of the fingerprints topic hold the fingerprint
 * @param parameters the scheme's parameters when the fingerprint was made
 */
public record CatalogEntry(
        Track track, long recording, long samples, int parts, String scheme, String parameters, Source source) {
    private static final int VERSION = 1;

    public CatalogEntry {
        requireNonNull(track, "track");
        requireNonNull(scheme, "scheme");
        requireNonNull(parameters, "parameters");
        requireNonNull(source, "source");
    }

    /**
     * The file that the audio came from, by which a later import tells whether it has changed.
     *
     * @param path absolute, or the name alone for an upload
     * @param sha256 of the whole file, in hexadecimal
     */
    public record Source(String path, long bytes, long modifiedMillis, String sha256) {
        public Source {
            requireNonNull(path, "path");
            requireNonNull(sha256, "sha256");
        }
    }

    public byte[] encode() {
        return Json.encode(VERSION, this);
    }

    /** Reads an entry, or throws {@link FormatException}. */
    public static CatalogEntry decode(byte[] bytes) {
        return Json.decode("a catalogue entry", bytes, VERSION, CatalogEntry.class);
    }
}
