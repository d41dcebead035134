package org.spinwatch.reports.verify.proof;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.sheets.Columns;
import org.spinwatch.sheets.Columns.CellOf;

/** Verdicts as CSV and JSON, which have the same fields. */
public final class SpotRows {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);

    /** New columns go at the end. */
    private static final Columns<SpotResult> COLUMNS = new Columns<SpotResult>()
            .and("line", promised(Promise::line))
            .and("station", SpotResult::station)
            .and("track", ofTrack(Track::id))
            .and("status", verdict -> verdict.status().text())
            .and("play", heard((verdict, heard) -> heard.airing().play()))
            .and("code", promised(Promise::code))
            .and("title", ofTrack(Track::title))
            .and("promised", promised(Promise::when))
            .and(
                    "start",
                    heard((verdict, heard) ->
                            TIME.format(Clocks.at(heard.airing().start(), verdict.zone()))))
            .and(
                    "seconds",
                    heard((verdict, heard) -> tenths(heard.airing().time().millis())))
            .and("off_seconds", heard((verdict, heard) -> verdict.promise() == null ? null : tenths(heard.offMillis())))
            .and("share", heard((verdict, heard) -> Math.round(heard.share() * 1000) / 1000.0))
            .and(
                    "aired_track",
                    heard((verdict, heard) -> heard.airing().lookAlike()
                            ? null
                            : heard.airing().track().id()))
            .and("rate", verdict -> verdict.details().rate())
            .and("made_good", verdict -> verdict.remarks().madeGood())
            .and("too_close", verdict -> verdict.remarks().tooClose())
            .and("advertiser", verdict -> verdict.details().advertiser())
            .and("product", verdict -> verdict.details().product())
            .and("item", offered(SpotResult.Offer::item))
            .and("item_title", offered(SpotResult.Offer::title))
            .and("item_artist", offered(SpotResult.Offer::artist))
            .and(
                    "note",
                    verdict -> verdict.remarks().note().isEmpty()
                            ? null
                            : verdict.remarks().note());

    private SpotRows() {}

    /** For a spreadsheet. */
    public static void writeCsv(Verification result, OutputStream out) throws IOException {
        COLUMNS.writeCsv(result.verdicts(), out);
    }

    /** For a program. */
    public static void printCsv(Verification result, PrintStream out) {
        COLUMNS.printCsv(result.verdicts(), out, "\r\n");
    }

    /** The totals are of all rows, whichever are {@code listed}. */
    public static void writeJson(Verification result, List<SpotResult> listed, OutputStream out) throws IOException {
        JsonGenerator json = Json.MAPPER.createGenerator(out).disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
        json.writeStartObject();
        json.writeStringField("name", result.name());
        json.writeObjectField("time", result.time());
        json.writeStringField("terms", Wording.terms(result));
        json.writeObjectField("offsetSeconds", result.offsetSeconds());
        json.writeObjectField("totals", result.totals());
        json.writeObjectField("notices", result.notices());
        json.writeArrayFieldStart("rows");
        for (SpotResult verdict : listed) {
            json.writeObject(COLUMNS.object(verdict));
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
        out.flush();
    }

    private static double tenths(long millis) {
        return Math.round(millis / 100.0) / 10.0;
    }

    private static CellOf<SpotResult> promised(CellOf<Promise> cell) {
        return verdict -> ifAny(verdict.promise(), cell);
    }

    private static CellOf<SpotResult> offered(CellOf<SpotResult.Offer> cell) {
        return verdict -> ifAny(verdict.remarks().offer(), cell);
    }

    private static CellOf<SpotResult> ofTrack(CellOf<Track> cell) {
        return verdict -> ifAny(verdict.track(), cell);
    }

    private static CellOf<SpotResult> heard(BiFunction<SpotResult, SpotResult.Heard, @Nullable Object> cell) {
        return verdict -> ifAny(verdict.heard(), heard -> cell.apply(verdict, heard));
    }

    private static <T> @Nullable Object ifAny(@Nullable T part, CellOf<T> cell) {
        return part == null ? null : cell.of(part);
    }
}
