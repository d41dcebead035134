package org.spinwatch.reports;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.Clip;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.time.Interval;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.Spins;
import org.spinwatch.reports.chart.Chart;
import org.spinwatch.reports.chart.TrackWeeks;
import org.spinwatch.reports.verify.campaign.UnmatchedAudio;
import org.spinwatch.reports.verify.proof.ProofFormat;

/** What a cluster has heard, for verdicts, proofs and charts. Thread-safe. */
public final class AirSource implements ProofFormat.Audio {
    private final Cluster cluster;
    private final LogKeeper keeper;
    private final KeptAudio archive;

    public AirSource(Cluster cluster, LogKeeper keeper, KeptAudio archive) {
        this.cluster = cluster;
        this.keeper = keeper;
        this.archive = archive;
    }

    /** A view in which all that is not a gap has been matched, and has reached the log. The order of steps sees to that. */
    public AirplayView air() {
        Instant now = Instant.now();
        Function<String, Instant> newestAudio = archive.newestAudio(now);
        List<Interval> unmatched = UnmatchedAudio.of(cluster).stream().toList();
        keeper.syncPlays();
        Map<String, List<AirplayView.Unnamed>> items = new HashMap<>();
        return keeper.log()
                .view(
                        now,
                        newestAudio,
                        unmatched,
                        (station, time) -> items.computeIfAbsent(station, this::unnamed).stream()
                                .filter(airing -> time.holds(airing.time().from()))
                                .toList());
    }

    private List<AirplayView.Unnamed> unnamed(String station) {
        try (Items items = new Items(cluster)) {
            return items.airings(station, Instant.MIN, Instant.MAX).stream()
                    .map(aired -> new AirplayView.Unnamed(
                            aired.item(),
                            new Interval(
                                    aired.start().toEpochMilli(), aired.end().toEpochMilli())))
                    .toList();
        }
    }

    /** The chart of the week that holds {@code day}, or today. The filter's zone is for stations without one. */
    public Chart chart(PlayFilter filter, @Nullable String day, int top) {
        Instant now = Instant.now();
        ZoneId zone = filter.period().zone();
        return Chart.of(spins(filter, now), Chart.weekOf(day, LocalDate.ofInstant(now, zone)), zone, top, now);
    }

    /** The weeks of the filter's track, up to the one that holds {@code day}, or today. */
    public TrackWeeks weeks(PlayFilter filter, @Nullable String day, int count) {
        Instant now = Instant.now();
        ZoneId zone = filter.period().zone();
        return TrackWeeks.of(spins(filter, now), Chart.weekOf(day, LocalDate.ofInstant(now, zone)), count, zone, now);
    }

    private Spins spins(PlayFilter filter, Instant now) {
        return keeper.log().spins(filter, archive.newestAudio(now));
    }

    @Override
    public void write(String station, Interval time, Supplier<OutputStream> out) throws IOException {
        Optional<Clip> found =
                archive.clip(station, Instant.ofEpochMilli(time.from()), Instant.ofEpochMilli(time.to()));
        if (found.isPresent()) {
            try (Clip clip = found.get()) {
                clip.writeWav(out.get());
            }
        }
    }
}
