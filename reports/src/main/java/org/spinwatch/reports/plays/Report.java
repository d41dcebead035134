package org.spinwatch.reports.plays;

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
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.time.Period;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.PlayLog;
import org.spinwatch.playlog.StationHealth;

/** One report on the plays that have ended and are not rejected. Its memory does not grow with their number. */
public final class Report {
    private final PlayLog log;
    private final Form form;
    private final PlayFilter filter;
    private final LoggedPlays.Rejected rejected;
    private final Instant now;

    /**
     * Checks what is asked for. An open period runs from when monitoring began to the end of today.
     *
     * @param licensee needed for SoundExchange alone
     */
    public Report(PlayLog log, ReportFormat format, PlayFilter filter, @Nullable Licensee licensee, Instant now) {
        this(log, new Form(format, licensee, null), filter, LoggedPlays.Rejected.EXCLUDE, now);
    }

    /** A report in a user's layout: as the text that the layout describes if the format is CSV, or as a workbook. */
    public Report(PlayLog log, Layout layout, ReportFormat format, PlayFilter filter, Instant now) {
        this(log, new Form(format, null, layout), filter, LoggedPlays.Rejected.EXCLUDE, now);
    }

    private Report(PlayLog log, Form form, PlayFilter filter, LoggedPlays.Rejected rejected, Instant now) {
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
        if (rejected != LoggedPlays.Rejected.EXCLUDE && !form.isWhole()) {
            throw new BadInputException(
                    "rejected: only csv, xlsx and jsonl without a layout can mark a play as rejected");
        }
        if (filter.station() == null && format.isMusicLog()) {
            throw new BadInputException("station: the " + format + " format covers one station; say which");
        }
        log.stations().check(filter);
    }

    /** The same report with rejected plays too, or with those alone. Its format must be one that marks them. */
    public Report with(LoggedPlays.Rejected plays) {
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
    public ReportContents write(OutputStream out, boolean zipped) throws IOException {
        if (!zipped) {
            return write(out);
        }
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(new ZipEntry(fileName()));
        ReportContents contents = write(zip);
        zip.finish();
        zip.flush();
        return contents;
    }

    /** What the report would hold. */
    public ReportContents preview() throws IOException {
        if (form.isMusicOnly() || rejected != LoggedPlays.Rejected.EXCLUDE) {
            return fill(play -> {});
        }
        ReportContents contents = new ReportContents();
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
    public ReportSummary summarize(ReportContents contents, Function<String, Instant> newestAudio) {
        return new Findings(log, form, filter, now).summary(deliveryName(), contents, newestAudio, List.of());
    }

    /** The same with the items that wait. */
    public ReportSummary summarize(ReportContents contents, Function<String, Instant> newestAudio, Items items) {
        List<ItemListing> waiting =
                items.waiting(null, filter.period().from(), filter.period().to());
        return new Findings(log, form, filter, now).summary(deliveryName(), contents, newestAudio, waiting);
    }

    private ReportContents write(OutputStream out) throws IOException {
        Map<String, StationHealth.Status> stations = new HashMap<>();
        return fill(form.open(
                out,
                filter,
                id -> stations.computeIfAbsent(
                        id, key -> log.stations().find(key).orElseThrow())));
    }

    private ReportContents fill(PlayWriter rows) throws IOException {
        ReportContents contents = new ReportContents();
        try {
            log.plays().each(filter, rejected, logged -> take(logged, rows, contents));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        rows.finish();
        return contents;
    }

    private void take(LoggedPlay logged, PlayWriter rows, ReportContents contents) {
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
