package org.spinwatch.cli.plays;

import org.jspecify.annotations.Nullable;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.PlayFilter;
import picocli.CommandLine.Option;

/** The flags that choose tracks, and groups of stations. */
public final class TrackOptions {
    @Option(names = "--track", paramLabel = "ID", description = "Only this track.")
    @Nullable
    String track;

    @Option(names = "--artist", paramLabel = "NAME", description = "Only this artist's tracks.")
    @Nullable
    String artist;

    @Option(names = "--owner", paramLabel = "NAME", description = "Only this rights owner's tracks.")
    @Nullable
    String owner;

    @Option(names = "--kind", paramLabel = "KIND", description = "Only tracks of this kind, such as song or advert.")
    @Nullable
    String kind;

    @Option(names = "--search", paramLabel = "WORDS", description = "Only tracks with these words in their metadata.")
    @Nullable
    String words;

    @Option(names = "--tag", paramLabel = "TAG", description = "Only the stations with this tag.")
    @Nullable
    String tag;

    @Option(names = "--country", paramLabel = "CODE", description = "Only the stations in this country, such as GB.")
    @Nullable
    String country;

    public PlayFilter filter(PeriodOptions when) {
        return when.checked(() -> filter(when.provisional(), when.station));
    }

    public PlayFilter filter(Period period, @Nullable String station) {
        return new PlayFilter(period, station, track, artist, owner, kind, words, tag, country);
    }
}
