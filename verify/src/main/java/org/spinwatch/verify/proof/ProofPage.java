package org.spinwatch.verify.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Track;
import org.spinwatch.verify.Clocks;
import org.spinwatch.verify.Promise;
import org.spinwatch.verify.Status;
import org.spinwatch.verify.Verdict;
import org.spinwatch.verify.Verification;

/** The proof of play: one page that needs no other file and no script. */
final class ProofPage {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final int NAMED = 8;

    private final Verification result;
    private final Verification.Totals totals;
    private final @Nullable Map<String, String> audio;
    private final Writer out;
    private final Html html;

    /** Takes the audio files by play id, or null for a page without audio. */
    ProofPage(Verification result, @Nullable Map<String, String> audio, OutputStream stream) {
        this.result = result;
        this.audio = audio;
        totals = result.totals();
        out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        html = new Html(out);
    }

    void write() throws IOException {
        String title = result.isPlaylist() ? "Playlist check" : "Proof of play";
        html.put("""
                <!doctype html>
                <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>{}: {}</title><style>
                """, title, result.name());
        try (InputStream style = requireNonNull(ProofPage.class.getResourceAsStream("proof.css"))) {
            out.write(new String(style.readAllBytes(), UTF_8));
        }
        html.put("</style><main><header><h1>{}</h1><p>{}</header>\n", title, result.name());
        writeFacts();
        writeTotals();
        for (String notice : result.notices()) {
            html.put("<p class=\"notice\">{}\n", notice);
        }
        html.put(
                "<h2>Calendar</h2><p class=\"soft\">{} as promised, of those {}.\n",
                "Aired",
                result.isPlaylist() ? "logged" : "booked");
        new Calendar(result).write(html);
        writeRows(result.isPlaylist() ? "Lines" : "Spots", verdict -> verdict.promise() != null);
        writeRows(result.isPlaylist() ? "Heard and not logged" : "Other airings", verdict -> verdict.promise() == null);
        html.put(
                "<footer>{} Time that was not listened to is never called missed. Made by Spinwatch from the stations’ audio, {} UTC.</footer></main></html>\n",
                Wording.terms(result),
                Clocks.moment(result.time().atZone(ZoneOffset.UTC)));
        out.flush();
    }

    private void writeFacts() throws IOException {
        List<Verdict> lines = result.verdicts().stream()
                .filter(verdict -> verdict.promise() != null)
                .toList();
        TreeSet<LocalDate> days = new TreeSet<>();
        for (Verdict verdict : lines) {
            Promise promise = requireNonNull(verdict.promise());
            days.add(promise.day());
            days.add(
                    promise.oneDay()
                            ? promise.day()
                            : Clocks.monday(promise.day()).plusDays(6));
        }
        html.put("<dl>");
        fact("Advertiser", lines.stream().map(verdict -> verdict.details().advertiser()));
        fact("Product", lines.stream().map(verdict -> verdict.details().product()));
        fact(
                "Period",
                Stream.of(DATE.format(days.first()) + (days.size() == 1 ? "" : " to " + DATE.format(days.last()))));
        fact("Stations", lines.stream().map(this::station));
        fact(
                "Times in",
                lines.stream()
                        .map(verdict -> verdict.zone().normalized().equals(ZoneOffset.UTC)
                                ? "UTC"
                                : verdict.zone().getId()));
        html.put("</dl>\n");
    }

    private void fact(String label, Stream<@Nullable String> values) throws IOException {
        List<String> all = values.filter(Objects::nonNull).distinct().toList();
        if (!all.isEmpty()) {
            html.put(
                    "<dt>{}<dd>{}{}",
                    label,
                    String.join(", ", all.subList(0, Math.min(NAMED, all.size()))),
                    all.size() > NAMED ? " and " + (all.size() - NAMED) + " more" : "");
        }
    }

    private void writeTotals() throws IOException {
        html.put("<div class=\"totals\">");
        figure("", result.isPlaylist() ? "Logged" : "Booked", totals.lines());
        for (Status status : Status.values()) {
            if (totals.of(status) > 0 || status == Status.AIRED) {
                figure(tone(status), status.label(), totals.of(status));
            }
        }
        if (totals.tooClose() > 0) {
            figure("", "Too close", totals.tooClose());
        }
        Verification.Money money = totals.money();
        if (money != null) {
            html.put("</div><div class=\"totals\">");
            figure("", "Value booked", Wording.amount(money.booked(), money.currency()));
            figure(
                    "delivered",
                    totals.madeGood() > 0 ? "Delivered, with make-goods" : "Delivered",
                    Wording.amount(money.delivered(), money.currency()));
            figure(
                    money.credit().signum() > 0 ? "credit" : "",
                    "To be credited",
                    Wording.amount(money.credit(), money.currency()));
            if (money.open().signum() > 0) {
                figure("open", "Not judged", Wording.amount(money.open(), money.currency()));
            }
        }
        html.put("</div>\n");
    }

    private void figure(String tone, String label, Object value) throws IOException {
        html.put("<div class=\"{}\"><b>{}</b>{}</div>", tone, value, label);
    }

    private void writeRows(String title, Predicate<Verdict> which) throws IOException {
        List<Verdict> rows = result.verdicts().stream().filter(which).toList();
        if (rows.isEmpty()) {
            return;
        }
        boolean lines = rows.get(0).promise() != null;
        boolean rates = lines && totals.money() != null;
        html.put(
                "<h2>{}</h2><table class=\"rows\"><thead><tr>" + (lines ? "<th class=\"number\">Line" : "")
                        + "<th>Station<th>{}",
                title,
                result.isPlaylist() ? "Track" : "Copy");
        html.put(lines ? "<th>{}" : "{}", !lines ? "" : result.isPlaylist() ? "Logged" : "Promised");
        html.put("<th>Aired<th class=\"number\">Length<th>Verdict" + (rates ? "<th class=\"number\">Rate" : "")
                + "<tbody>\n");
        for (Verdict verdict : rows) {
            writeRow(verdict, rates);
        }
        html.put("</table>\n");
    }

    private void writeRow(Verdict verdict, boolean rates) throws IOException {
        Promise promise = verdict.promise();
        Track track = verdict.track();
        String code = promise != null ? promise.code() : requireNonNull(track).id();
        String title = track == null || track.title() == null || code.contains(track.title()) ? null : track.title();
        html.put(promise == null ? "<tr>{}" : "<tr><td class=\"number\">{}", promise == null ? null : promise.line());
        html.put(
                "<td>{}<td>{}<small>{}</small>",
                station(verdict),
                code,
                Stream.of(verdict.details().product(), title)
                        .filter(Objects::nonNull)
                        .distinct()
                        .collect(Collectors.joining(" · ")));
        if (promise != null) {
            html.put("<td class=\"time\">{}", promise.when());
        }
        Verdict.Heard heard = verdict.heard();
        html.put("<td class=\"time\">{}", heard == null ? null : Clocks.moment(requireNonNull(verdict.aired())));
        if (heard != null && audio != null) {
            String file = audio.get(heard.airing().play());
            html.put(
                    file == null
                            ? "<small>{}No audio is kept</small>"
                            : "<small class=\"audio\"><a href=\"{}\">Listen</a></small>",
                    file);
        }
        Double booked = verdict.details().seconds();
        html.put(
                "<td class=\"number\">{}<small>{}</small>",
                heard == null ? null : Clocks.length(heard.airing().time().millis()),
                booked == null ? null : "of " + Clocks.length(Math.round(booked * 1000)));
        html.put(
                "<td><span class=\"{}\">{}</span><small>{}</small>",
                tone(verdict.status()),
                verdict.status().label(),
                verdict.remarks().note());
        BigDecimal rate = verdict.details().rate();
        html.put(
                rates ? "<td class=\"number\">{}\n" : "{}\n",
                rate == null ? null : Wording.amount(rate, result.currency()));
    }

    private String station(Verdict verdict) {
        return result.stationNames().getOrDefault(verdict.station(), verdict.station());
    }

    private static String tone(Status status) {
        return status.worth().name().toLowerCase(Locale.ROOT);
    }
}
