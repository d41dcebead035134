package org.spinwatch.dashboard.report;

import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.dashboard.log.BadInputException;
import org.spinwatch.dashboard.log.LoggedPlay;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.dashboard.log.PlayFilter;
import org.spinwatch.dashboard.log.PlayLog;
import org.spinwatch.dashboard.log.Plays;
import org.spinwatch.dashboard.log.StationHealth;
import org.spinwatch.events.Track;
import org.spinwatch.items.Items;
import org.spinwatch.items.Listing;

/** One report on the plays that have ended and are not rejected. Its memory does not grow with their number. */
public final class Report {
    private final PlayLog log;
    private final Form form;
    private final PlayFilter filter;
    private final Plays.Rejected rejected;
    private final Instant now;

    /**
     * Checks what is asked for. An open period runs from when monitoring began to the end of today.
     *
     * @param licensee needed for SoundExchange alone
     */
    public Report(PlayLog log, ReportFormat format, PlayFilter filter, @Nullable Licensee licensee, Instant now) {
        this(log, new Form(format, licensee, null), filter, Plays.Rejected.EXCLUDE, now);
    }

    /** A report in a user's layout: as the text that the layout describes if the format is CSV, or as a workbook. */
    public Report(PlayLog log, Layout layout, ReportFormat format, PlayFilter filter, Instant now) {
        this(log, new Form(format, null, layout), filter, Plays.Rejected.EXCLUDE, now);
    }

    private Report(PlayLog log, Form form, PlayFilter filter, Plays.Rejected rejected, Instant now) {
        this.log = log;
        this.form = form;
        this.rejected = rejected;
        this.now = now;
        this.filter = filter.during(
                closed(filter.period(), log.stations().firstHeard().orElse(now), now));
        ReportFormat format = form.format();
        if (form.layout() != null && format != ReportFormat.CSV && format != ReportFormat.XLSX) {
            throw new BadInputException("format: a layout is written as csv or xlsx, not as " + format);
        }
        if (rejected != Plays.Rejected.EXCLUDE && !form.isWhole()) {
            throw new BadInputException(
                    "rejected: only csv, xlsx and jsonl without a layout can mark a play as rejected");
        }
        if (filter.station() == null && format.isMusicLog()) {
            throw new BadInputException("station: the " + format + " format covers one station; say which");
        }
        log.stations().check(filter);
    }

    /** The same report with rejected plays too, or with those alone. Its format must be one that marks them. */
    public Report with(Plays.Rejected plays) {
        return new Report(log, form, filter, plays, now);
    }

    private static Period closed(Period asked, Instant firstHeard, Instant now) {
        Period lastDay = asked.orLastDays(1, now);
        return asked.hasStart() || firstHeard.isAfter(lastDay.from())
                ? lastDay
                : new Period(firstHeard, lastDay.to(), asked.zone());
    }

    /** The name of the uncompressed file. */
    public String fileName() {
        Period period = filter.period();
        String days = BASIC_ISO_DATE.format(period.firstDay()) + "-" + BASIC_ISO_DATE.format(period.lastDay());
        return (rejected.isRejectedAlone() ? "rejected-" : "") + form.fileName(filter.station(), days);
    }

    /** That of the uncompressed file. */
    public String mediaType() {
        return form.mediaType();
    }

    /** The name of the file as it is handed in: SoundExchange takes it zipped. */
    public String deliveryName() {
        return form.format() == ReportFormat.SOUNDEXCHANGE ? fileName().replaceFirst("txt$", "zip") : fileName();
    }

    /** Writes the report, zipped if asked, and says what it holds. Leaves {@code out} open. */
    public Contents write(OutputStream out, boolean zipped) throws IOException {
        if (!zipped) {
            return write(out);
        }
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(new ZipEntry(fileName()));
        Contents contents = write(zip);
        zip.finish();
        zip.flush();
        return contents;
    }

    /** What the report would hold. */
    public Contents preview() throws IOException {
        if (form.isMusicOnly() || rejected != Plays.Rejected.EXCLUDE) {
            return fill(play -> {});
        }
        Contents contents = new Contents();
        log.airplay()
                .byTrack(filter)
                .forEach(total -> contents.count(total.of(), total.plays(), Math.round(total.seconds() * 1000)));
        return contents;
    }

    /**
     * The totals, and what the user should know before handing the report in.
     *
     * @param newestAudio for each station, how far its archive reaches
     */
    public ReportSummary summarize(Contents contents, Function<String, Instant> newestAudio) {
        return new Findings(log, form, filter, now).summary(deliveryName(), contents, newestAudio, List.of());
    }

    /** The same with the items that wait, from a type that is Spinwatch's own and may change in any release. */
    public ReportSummary summarize(Contents contents, Function<String, Instant> newestAudio, Items items) {
        List<Listing> waiting =
                items.waiting(null, filter.period().from(), filter.period().to());
        return new Findings(log, form, filter, now).summary(deliveryName(), contents, newestAudio, waiting);
    }

    private Contents write(OutputStream out) throws IOException {
        Map<String, StationHealth.Status> stations = new HashMap<>();
        return fill(form.open(
                out,
                filter,
                id -> stations.computeIfAbsent(
                        id, key -> log.stations().find(key).orElseThrow())));
    }

    private Contents fill(Rows rows) throws IOException {
        Contents contents = new Contents();
        try {
            log.plays().each(filter, rejected, logged -> take(logged, rows, contents));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        rows.finish();
        return contents;
    }

    private void take(LoggedPlay logged, Rows rows, Contents contents) {
        Track track = logged.play().track();
        if (logged.play().end() == null) {
            return;
        }
        if (form.leavesOutAsNoMusic(track, filter)) {
            contents.leaveOutAsNoMusic(track);
        } else if (form.format() == ReportFormat.SOUNDEXCHANGE && ReportOfUse.isIncidental(logged)) {
            contents.incidental++;
        } else {
            contents.count(track, 1, logged.millis());
            contents.rejected += logged.rejected() ? 1 : 0;
            try {
                rows.add(logged);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
