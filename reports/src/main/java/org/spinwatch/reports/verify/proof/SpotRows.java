package org.spinwatch.reports.verify.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.sheets.CsvLine;

/** Verdicts as CSV and JSON, which have the same fields. */
public final class SpotRows {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);

    /** Takes the name in CSV and in JSON. New fields go at the end. */
    private record Field(String column, String key, Function<SpotResult, @Nullable Object> value) {}

    private static final List<Field> FIELDS = List.of(
            promised("line", Promise::line),
            new Field("station", "station", SpotResult::station),
            ofTrack("track", Track::id),
            new Field("status", "status", verdict -> verdict.status().text()),
            heard("play", "play", (verdict, heard) -> heard.airing().play()),
            promised("code", Promise::code),
            ofTrack("title", Track::title),
            promised("promised", Promise::when),
            heard(
                    "start",
                    "start",
                    (verdict, heard) -> TIME.format(Clocks.at(heard.airing().start(), verdict.zone()))),
            heard(
                    "seconds",
                    "seconds",
                    (verdict, heard) -> tenths(heard.airing().time().millis())),
            heard(
                    "off_seconds",
                    "offSeconds",
                    (verdict, heard) -> verdict.promise() == null ? null : tenths(heard.offMillis())),
            heard("share", "share", (verdict, heard) -> Math.round(heard.share() * 1000) / 1000.0),
            heard(
                    "aired_track",
                    "airedTrack",
                    (verdict, heard) -> heard.airing().lookAlike()
                            ? null
                            : heard.airing().track().id()),
            new Field("rate", "rate", verdict -> verdict.details().rate()),
            new Field("made_good", "madeGood", verdict -> verdict.remarks().madeGood()),
            new Field("too_close", "tooClose", verdict -> verdict.remarks().tooClose()),
            new Field("advertiser", "advertiser", verdict -> verdict.details().advertiser()),
            new Field("product", "product", verdict -> verdict.details().product()),
            offered("item", "item", SpotResult.Offer::item),
            offered("item_title", "itemTitle", SpotResult.Offer::title),
            offered("item_artist", "itemArtist", SpotResult.Offer::artist),
            new Field(
                    "note",
                    "note",
                    verdict -> verdict.remarks().note().isEmpty()
                            ? null
                            : verdict.remarks().note()));

    private SpotRows() {}

    public static void writeCsv(Verification result, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        out.write(FIELDS.stream().map(Field::column).collect(Collectors.joining(",")) + "\r\n");
        for (SpotResult verdict : result.verdicts()) {
            out.write(CsvLine.of(FIELDS.stream()
                            .map(field -> field.value.apply(verdict))
                            .toArray()) + "\r\n");
        }
        out.flush();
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
            Map<String, @Nullable Object> row = new LinkedHashMap<>();
            FIELDS.forEach(field -> row.put(field.key, field.value.apply(verdict)));
            json.writeObject(row);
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

    private static Field promised(String name, Function<Promise, Object> value) {
        return new Field(
                name,
                name,
                verdict -> Optional.ofNullable(verdict.promise()).map(value).orElse(null));
    }

    private static Field offered(String column, String key, Function<SpotResult.Offer, @Nullable Object> value) {
        return new Field(column, key, verdict -> {
            SpotResult.Offer offer = verdict.remarks().offer();
            return offer == null ? null : value.apply(offer);
        });
    }

    private static Field ofTrack(String name, Function<Track, @Nullable Object> value) {
        return new Field(name, name, verdict -> {
            Track track = verdict.track();
            return track == null ? null : value.apply(track);
        });
    }

    private static Field heard(
            String column, String key, BiFunction<SpotResult, SpotResult.Heard, @Nullable Object> value) {
        return new Field(column, key, verdict -> {
            SpotResult.Heard heard = verdict.heard();
            return heard == null ? null : value.apply(verdict, heard);
        });
    }
}
