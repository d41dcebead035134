package org.spinwatch.archive.rescan;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a re-scan looks for: the plays that start from {@code from} up to {@code to}.
 *
 * @param station null for all
 * @param zone in which its warnings give times
 * @param tracks ids; empty for all
 * @param wideReach whether to look for tracks that aired much faster or slower too
 */
public record RescanScope(
        @Nullable String station, Instant from, Instant to, ZoneId zone, Set<String> tracks, boolean wideReach) {
    public RescanScope {
        requireNonNull(from, "from");
        requireNonNull(to, "to");
        requireNonNull(zone, "zone");
        tracks = Set.copyOf(tracks);
    }
}
