package org.spinwatch.dashboard.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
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
import org.spinwatch.events.Json;

/** One report on the plays that have ended and are not rejected. Its memory does not grow with their number. */
public final class Report {
    private final PlayLog log;
    private final ReportFormat format;
    private final PlayFilter filter;
    private final @Nullable Licensee licensee;
    private final String stationName;
    private final Instant now;

    /**
     * Checks what is asked for. An open period runs from when monitoring began to the end of today.
     *
     * @param licensee needed for SoundExchange alone
     */
    public Report(PlayLog log, ReportFormat format, PlayFilter filter, @Nullable Licensee licensee, Instant now) {
        this.log = log;
        this.format = format;
        this.licensee = licensee;
        this.now = now;
        this.filter = filter.during(
                closed(filter.period(), log.stations().firstHeard().orElse(now), now));
        String station = filter.station();
        if (station == null && format.isMusicLog()) {
            throw new BadInputException("station: the " + format + " format covers one station; say which");
        }
        if (station == null) {
            stationName = "";
        } else {
            StationHealth.Status known = log.stations()
                    .find(station)
                    .orElseThrow(
                            () -> new BadInputException("station: there has never been a station '" + station + "'"));
            stationName = known.name() == null ? known.id() : known.name();
        }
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
        String prefix;
        if (format == ReportFormat.SOUNDEXCHANGE) {
            prefix = Cells.ascii(requireNonNull(licensee).service()).replaceAll("[^A-Za-z0-9]", "");
        } else {
            String station = Cells.ascii(filter.station()).replaceAll("[^A-Za-z0-9._-]", "_");
            prefix = (format == ReportFormat.NPR ? "playlist-" : "plays-") + (station.isEmpty() ? "" : station + "-");
        }
        return prefix + days + "." + format.extension();
    }

    /** The name of the file as it is handed in: SoundExchange takes it zipped. */
    public String deliveryName() {
        return format == ReportFormat.SOUNDEXCHANGE ? fileName().replaceFirst("txt$", "zip") : fileName();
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
        if (format.isMusicLog()) {
            return write(OutputStream.nullOutputStream());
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
        return new Findings(log, format, filter, now).summary(deliveryName(), contents, licensee, newestAudio);
    }

    private Contents write(OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        Rows rows = rows(text);
        Contents contents = new Contents();
        try {
            log.plays().each(filter, Plays.Rejected.EXCLUDE, logged -> take(logged, rows, contents));
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        rows.finish();
        text.flush();
        return contents;
    }

    private void take(LoggedPlay logged, Rows rows, Contents contents) {
        if (logged.play().end() == null) {
            return;
        }
        if (format.isMusicLog()
                && filter.kind() == null
                && !Contents.isMusic(logged.play().track())) {
            contents.notMusic++;
        } else if (format == ReportFormat.SOUNDEXCHANGE && ReportOfUse.isIncidental(logged)) {
            contents.incidental++;
        } else {
            contents.count(logged.play().track(), 1, logged.millis());
            try {
                rows.add(logged);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Rows rows(Writer text) throws IOException {
        return switch (format) {
            case CSV -> {
                // Without a byte-order mark, Excel reads the file in the machine's code page.
                text.write("\uFEFF" + PlayCsv.HEADER + "\r\n");
                yield logged -> text.write(PlayCsv.line(logged, filter.period().zone()) + "\r\n");
            }
            case JSONL -> logged -> text.write(Json.MAPPER.writeValueAsString(logged) + "\n");
            case NPR -> new NprLog(text, filter.period().zone());
            case SOUNDEXCHANGE -> new ReportOfUse(text, requireNonNull(licensee), stationName);
        };
    }
}
