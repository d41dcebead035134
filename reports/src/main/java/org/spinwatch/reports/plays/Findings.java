package org.spinwatch.reports.plays;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Span;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.playlog.Explained;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.PlayLog;
import org.spinwatch.playlog.StationHealth;
import org.spinwatch.reports.plays.ReportSummary.Unidentified;
import org.spinwatch.reports.plays.ReportSummary.Unmonitored;

/** Looks for what makes a report incomplete, or likely to be refused. */
final class Findings {
    private static final int NAMED = 10;

    private final PlayLog log;
    private final Form form;
    private final PlayFilter filter;
    private final Instant now;
    private final List<String> notices = new ArrayList<>();

    Findings(PlayLog log, Form form, PlayFilter filter, Instant now) {
        this.log = log;
        this.form = form;
        this.filter = filter;
        this.now = now;
    }

    ReportSummary summary(
            String fileName,
            ReportContents contents,
            Function<String, Instant> newestAudio,
            List<ItemListing> waiting) {
        Period period = filter.period();
        ReportFormat format = form.format();
        count("Rejected plays in this file, on which nothing should be paid", contents.rejected);
        List<Unmonitored> unmonitored = unmonitored(newestAudio);
        list(
                "Not monitored, so plays may be missing",
                unmonitored.stream()
                        .map(gap -> gap.station() + " for " + length(gap.seconds()))
                        .toList());
        long inDoubt = playsInDoubt();
        count("Plays that may never have aired, and do not count until they are restored", inDoubt);
        List<String> missingIsrc = contents.tracks(track -> track.isrc() == null && Kinds.isMusic(track.kind()));
        list("No ISRC", missingIsrc);
        list("Kinds that are not known, and count as music", contents.unknownKinds());
        if (format.isMusicLog()) {
            list("No title or no artist", contents.tracks(track -> track.title() == null || track.artist() == null));
        }
        if (format == ReportFormat.SOUNDEXCHANGE) {
            soundExchange(contents, form.licensee());
        }
        if (format == ReportFormat.NPR) {
            repeatedHour(period);
        }
        Layout layout = form.layout();
        if (layout != null) {
            layout(contents, layout);
        }
        otherZone(period);
        count("Plays of adverts and jingles left out", contents.advertsAndJingles);
        count("Plays of promos and speech left out", contents.promosAndSpeech);
        count("Incidental plays left out (up to 30 s, and not the whole recording)", contents.incidental);
        count("Events that could not be read, and are in no report", log.unreadableEvents());
        Explained.Rest rest = new Explained(log).rest(filter, newestAudio, now);
        count("Plays that were logged by hand", rest.playsByHand());
        Unidentified unidentified = unidentified(rest, waiting);
        if (period.to().isAfter(now)) {
            notices.add("The period is not over. A play counts once it has ended.");
        }
        return new ReportSummary(
                fileName,
                period.from(),
                period.to(),
                contents.plays,
                contents.millis / 1000.0,
                contents.advertsAndJingles + contents.promosAndSpeech + contents.incidental,
                missingIsrc,
                unmonitored,
                notices,
                contents.unknownKinds(),
                rest.playsByHand(),
                inDoubt,
                unidentified);
    }

    /** Of those that the format would take. */
    private long playsInDoubt() {
        LongAdder count = new LongAdder();
        log.plays().each(filter, LoggedPlays.Rejected.DOUBTFUL, logged -> {
            if (!form.leavesOutAsNoMusic(logged.play().track(), filter)) {
                count.increment();
            }
        });
        return count.sum();
    }

    private Unidentified unidentified(Explained.Rest rest, List<ItemListing> waiting) {
        Period period = filter.period();
        Set<String> stations = log.stations().list(filter).stream()
                .map(StationHealth.Status::id)
                .collect(Collectors.toSet());
        long items = waiting.stream()
                .filter(item -> item.stations().keySet().stream()
                        .anyMatch(station ->
                                stations.contains(station) && item.aired(station, period.from(), period.to())))
                .count();
        if (rest.seconds() > 0) {
            notices.add(String.format(
                    Locale.ROOT,
                    "No play explains %s of the %s that were monitored (%.0f%%).",
                    length(rest.seconds()),
                    length(rest.monitoredSeconds()),
                    100 * rest.seconds() / rest.monitoredSeconds()));
        }
        count("Discovered items that aired, and are no plays until they are accepted", items);
        return new Unidentified(rest.monitoredSeconds(), rest.seconds(), rest.longest(), items);
    }

    private List<Unmonitored> unmonitored(Function<String, Instant> newestAudio) {
        Period period = filter.period();
        Span past = new Span(period.from(), now.isBefore(period.to()) ? now : period.to());
        List<Unmonitored> found = new ArrayList<>();
        StationHealth stations = log.stations();
        for (StationHealth.Status station : stations.list(filter)) {
            List<Span> gaps = stations.gaps(station.id(), past, newestAudio.apply(station.id()));
            boolean longGone = filter.station() == null && station.url() == null && gaps.equals(List.of(past));
            if (Span.seconds(gaps) >= 1 && !longGone) {
                found.add(new Unmonitored(station.id(), Span.seconds(gaps)));
            }
        }
        return found;
    }

    private void soundExchange(ReportContents contents, @Nullable Licensee licensee) {
        list(
                "SoundExchange needs an ISRC, or both album and label, for",
                contents.tracks(track -> track.isrc() == null && (track.album() == null || track.label() == null)));
        list(
                "The file is ASCII, and has question marks for some letters of",
                contents.tracks(track -> Stream.of(track.title(), track.artist(), track.album(), track.label())
                        .anyMatch(Cells::losesLetters)));
        if (licensee == null || licensee.tuningHours() == null) {
            notices.add("The tuning hours are blank: audio cannot tell them. Take them from your streaming server.");
        }
    }

    private void layout(ReportContents contents, Layout layout) {
        List<Field> fields = layout.columnFields();
        for (Field field : List.of(Field.TITLE, Field.ARTIST, Field.COMPOSER, Field.PUBLISHER, Field.ISWC)) {
            if (fields.contains(field)) {
                list(
                        "No " + (field == Field.ISWC ? field.heading : field),
                        contents.tracks(track -> Kinds.isMusic(track.kind()) && field.in(track) == null));
            }
        }
        Dialect dialect = form.dialect();
        if (dialect != null) {
            list(
                    "The file is " + layout.encoding() + ", and has question marks for some letters of",
                    contents.tracks(track -> fields.stream().anyMatch(field -> dialect.losesLetters(field.in(track)))));
        }
    }

    private void otherZone(Period period) {
        String station = filter.station();
        ZoneId own = station == null
                ? null
                : log.stations().find(station).map(StationHealth.Status::zone).orElse(null);
        if (own != null
                && Stream.of(period.from(), period.to())
                        .anyMatch(time -> !own.getRules()
                                .getOffset(time)
                                .equals(period.zone().getRules().getOffset(time)))) {
            notices.add("The period is in " + period.zone() + ", and the station's own time is " + own + ".");
        }
    }

    private void repeatedHour(Period period) {
        ZoneRules rules = period.zone().getRules();
        for (ZoneOffsetTransition change = rules.nextTransition(period.from());
                change != null && change.getInstant().isBefore(period.to());
                change = rules.nextTransition(change.getInstant())) {
            if (change.isOverlap()) {
                notices.add("Clocks went back on " + change.getDateTimeAfter().toLocalDate()
                        + ", so some local times occur twice. The rows are in the order in which they aired.");
            }
        }
    }

    private void list(String what, List<String> items) {
        if (!items.isEmpty()) {
            String more = items.size() > NAMED ? " and " + (items.size() - NAMED) + " more" : "";
            notices.add(what + ": " + String.join(", ", items.subList(0, Math.min(NAMED, items.size()))) + more + ".");
        }
    }

    private void count(String what, long number) {
        if (number > 0) {
            notices.add(what + ": " + number + ".");
        }
    }

    private static String length(double seconds) {
        if (seconds < 3600) {
            return seconds < 120 ? Math.round(seconds) + " s" : Math.round(seconds / 60) + " min";
        }
        return String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }
}
