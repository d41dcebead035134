package org.spinwatch.reports.verify.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Promise;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Verification;

/** The proof of play: one page that needs no other file and no script. This fills in {@code proof.html}. */
final class ProofPage {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final int NAMED = 8;

    record Figure(String tone, String label, Object value) {}

    record Table(String heading, boolean promised, boolean rates, List<Map<String, @Nullable Object>> rows) {}

    private final Verification result;
    private final Verification.Totals totals;
    private final @Nullable Map<String, String> audio;

    /** Takes the audio files by play id, or null for a page without audio. */
    ProofPage(Verification result, @Nullable Map<String, String> audio) {
        this.result = result;
        this.audio = audio;
        totals = result.totals();
    }

    void write(OutputStream stream) throws IOException {
        boolean playlist = result.isPlaylist();
        List<Table> tables = Stream.of(
                        table(playlist ? "Lines" : "Spots", true),
                        table(playlist ? "Heard and not logged" : "Other airings", false))
                .filter(table -> !table.rows().isEmpty())
                .toList();
        Map<String, Object> page = Map.of(
                "title",
                playlist ? "Playlist check" : "Proof of play",
                "result",
                result,
                "playlist",
                playlist,
                "facts",
                facts(),
                "totals",
                totals(),
                "weeks",
                new Calendar(result).weeks(),
                "tables",
                tables,
                "terms",
                Wording.terms(result),
                "made",
                Clocks.moment(result.time().atZone(ZoneOffset.UTC)));
        try {
            new DefaultMustacheFactory("org/spinwatch/reports/verify/proof")
                    .compile("proof.html")
                    .execute(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), page)
                    .flush();
        } catch (MustacheException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private List<Figure> facts() {
        List<SpotResult> lines = result.verdicts().stream()
                .filter(verdict -> verdict.promise() != null)
                .toList();
        TreeSet<LocalDate> days = new TreeSet<>();
        for (SpotResult verdict : lines) {
            Promise promise = requireNonNull(verdict.promise());
            days.add(promise.day());
            days.add(
                    promise.oneDay()
                            ? promise.day()
                            : Clocks.monday(promise.day()).plusDays(6));
        }
        String period = DATE.format(days.first()) + (days.size() == 1 ? "" : " to " + DATE.format(days.last()));
        return Stream.of(
                        fact(
                                "Advertiser",
                                lines.stream().map(verdict -> verdict.details().advertiser())),
                        fact(
                                "Product",
                                lines.stream().map(verdict -> verdict.details().product())),
                        fact("Period", Stream.of(period)),
                        fact("Stations", lines.stream().map(this::station)),
                        fact("Times in", lines.stream().map(SpotResult::zone).map(ProofPage::zoneName)))
                .filter(fact -> !fact.value().equals(""))
                .toList();
    }

    private static String zoneName(ZoneId zone) {
        return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    private static Figure fact(String label, Stream<@Nullable String> values) {
        List<String> all = values.filter(Objects::nonNull).distinct().toList();
        String more = all.size() > NAMED ? " and " + (all.size() - NAMED) + " more" : "";
        return new Figure("", label, String.join(", ", all.subList(0, Math.min(NAMED, all.size()))) + more);
    }

    /** A row of counts and, if there are rates, one of money. */
    private List<List<Figure>> totals() {
        List<Figure> counts = new ArrayList<>();
        counts.add(new Figure("", result.isPlaylist() ? "Logged" : "Booked", totals.lines()));
        for (Status status : Status.values()) {
            if (totals.of(status) > 0 || status == Status.AIRED) {
                counts.add(new Figure(tone(status), status.label(), totals.of(status)));
            }
        }
        if (totals.tooClose() > 0) {
            counts.add(new Figure("", "Too close", totals.tooClose()));
        }
        Verification.Money money = totals.money();
        if (money == null) {
            return List.of(counts);
        }
        List<Figure> sums = new ArrayList<>();
        sums.add(new Figure("", "Value booked", Wording.amount(money.booked(), money.currency())));
        String delivered = totals.madeGood() > 0 ? "Delivered, with make-goods" : "Delivered";
        sums.add(new Figure("delivered", delivered, Wording.amount(money.delivered(), money.currency())));
        String credit = money.credit().signum() > 0 ? "credit" : "";
        sums.add(new Figure(credit, "To be credited", Wording.amount(money.credit(), money.currency())));
        if (money.open().signum() > 0) {
            sums.add(new Figure("open", "Not judged", Wording.amount(money.open(), money.currency())));
        }
        return List.of(counts, sums);
    }

    private Table table(String heading, boolean promised) {
        Stream<SpotResult> rows = result.verdicts().stream().filter(verdict -> promised == (verdict.promise() != null));
        return new Table(
                heading,
                promised,
                promised && totals.money() != null,
                rows.map(this::row).toList());
    }

    private Map<String, @Nullable Object> row(SpotResult verdict) {
        Promise promise = verdict.promise();
        Track track = verdict.track();
        String code = promise != null ? promise.code() : requireNonNull(track).id();
        String title = track == null || track.title() == null || code.contains(track.title()) ? null : track.title();
        Stream<@Nullable String> about = Stream.of(verdict.details().product(), title);
        Double booked = verdict.details().seconds();
        BigDecimal rate = verdict.details().rate();
        Map<String, @Nullable Object> row = new HashMap<>();
        row.put("verdict", verdict);
        row.put("station", station(verdict));
        row.put("code", code);
        row.put("about", about.filter(Objects::nonNull).distinct().collect(Collectors.joining(" · ")));
        row.put("booked", booked == null ? null : Clocks.length(Math.round(booked * 1000)));
        row.put("tone", tone(verdict.status()));
        row.put("rate", rate == null ? null : Wording.amount(rate, result.currency()));
        SpotResult.Heard heard = verdict.heard();
        if (heard != null) {
            row.put("aired", Clocks.moment(requireNonNull(verdict.aired())));
            row.put("length", Clocks.length(heard.airing().time().millis()));
            row.put("sound", audio == null ? null : audio.get(heard.airing().play()));
            row.put("soundless", audio != null && row.get("sound") == null);
        }
        return row;
    }

    private String station(SpotResult verdict) {
        return result.stationNames().getOrDefault(verdict.station(), verdict.station());
    }

    private static String tone(Status status) {
        return status.worth().name().toLowerCase(Locale.ROOT);
    }
}
