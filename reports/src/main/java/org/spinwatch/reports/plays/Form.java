package org.spinwatch.reports.plays;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.ZoneId;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.playlog.PlayFilter;
import org.spinwatch.playlog.StationHealth.Status;

/**
 * What a report's file is like, whichever plays it holds.
 *
 * @param licensee for SoundExchange alone
 * @param layout the columns of CSV or a workbook, if they are not the usual ones
 */
record Form(
        ReportFormat format,
        @Nullable Licensee licensee,
        @Nullable Layout layout) {
    boolean isMusicOnly() {
        return layout == null ? format.isMusicLog() : layout.musicOnly();
    }

    /** A kind that is asked for by name is taken in any form. */
    boolean leavesOutAsNoMusic(Track track, PlayFilter filter) {
        return isMusicOnly() && filter.kind() == null && !Kinds.isMusic(track.kind());
    }

    /** Whether it has a row for each play, with all that is known of it. */
    boolean isWhole() {
        return layout == null && !format.isMusicLog();
    }

    /** That of a layout that is written as text. */
    @Nullable
    Dialect dialect() {
        return layout == null || format == ReportFormat.XLSX ? null : layout.dialect();
    }

    String mediaType() {
        Dialect dialect = dialect();
        return dialect == null ? format.mediaType() : dialect.mediaType();
    }

    String fileName(@Nullable String station, String days) {
        if (format == ReportFormat.SOUNDEXCHANGE) {
            return Cells.ascii(requireNonNull(licensee).service()).replaceAll("[^A-Za-z0-9]", "") + days + ".txt";
        }
        String what = layout != null ? layout.name() : format == ReportFormat.NPR ? "playlist" : "plays";
        Dialect dialect = dialect();
        return Cells.ascii(what + "-" + (station == null ? "" : station + "-")).replaceAll("[^A-Za-z0-9._-]", "_")
                + days + "." + (dialect == null ? format.extension() : dialect.extension());
    }

    /** Starts the file. Finishing its rows flushes {@code out}. */
    PlayWriter open(OutputStream out, PlayFilter filter, Function<String, Status> stations) throws IOException {
        ZoneId zone = filter.period().zone();
        if (layout != null) {
            return new LayoutRows(
                    layout,
                    stations,
                    zone,
                    format == ReportFormat.XLSX ? Sink.workbook(layout.headings(), out) : Sink.text(layout, out));
        }
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        PlayWriter rows = switch (format) {
            case CSV -> {
                PlayCsv.columns().startCsv(text);
                yield logged -> text.write(PlayCsv.line(logged, zone) + "\r\n");
            }
            case JSONL -> logged -> text.write(Json.MAPPER.writeValueAsString(logged) + "\n");
            case NPR -> new NprLog(text, zone);
            case SOUNDEXCHANGE -> {
                Status station = stations.apply(requireNonNull(filter.station()));
                yield new ReportOfUse(text, requireNonNull(licensee), requireNonNullElse(station.name(), station.id()));
            }
            case XLSX -> {
                Sink book = Sink.workbook(PlayCsv.columns().names(), out);
                yield then(logged -> book.row(PlayCsv.workbookCells(logged, zone)), book::finish);
            }
        };
        return then(rows, text);
    }

    private static PlayWriter then(PlayWriter rows, Flushable end) {
        return new PlayWriter() {
            @Override
            public void add(LoggedPlay play) throws IOException {
                rows.add(play);
            }

            @Override
            public void finish() throws IOException {
                rows.finish();
                end.flush();
            }
        };
    }
}
