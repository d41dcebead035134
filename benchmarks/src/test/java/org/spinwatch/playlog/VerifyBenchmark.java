package org.spinwatch.playlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.dashboard.ServedSite;

/**
 * Times charts and bookings through the API of a real dashboard. It is not part of the test suite: docs/performance.md
 * gives its command. The plays are written straight into the log's file, which is kept for the next run.
 */
class VerifyBenchmark {
    private static final int PLAYS = Integer.getInteger("plays", 5_000_000);
    private static final int LINES = 100_000;
    private static final int STATIONS = 200;
    private static final int SONGS = 10_000;
    private static final int ADVERTS = 200;
    private static final long STEP_MILLIS = 240_000;
    private static final int REPEATS = Integer.getInteger("repeats", 5);
    private static final Instant FIRST = Instant.parse("2026-02-02T00:00:00Z");
    private static final List<String> ZONES = List.of("UTC", "Europe/Berlin", "America/New_York", "Asia/Kolkata");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private URI api;
    private double yardstick;

    @Test
    void measure() throws Exception {
        Path data =
                Path.of(System.getProperty("data", "target/verify-" + PLAYS)).toAbsolutePath();
        try (ServedSite site = new ServedSite(data)) {
            api = URI.create("http://127.0.0.1:" + site.dashboard(null, null).port() + "/api/v1/");
            if (!Files.exists(data.resolve("filled"))) {
                try (Stream<Path> files = Files.list(data.resolve("playlog"));
                        LogDatabase log = new LogDatabase(
                                files.filter(file -> file.toString().endsWith(".db"))
                                        .findAny()
                                        .orElseThrow())) {
                    log.write(VerifyBenchmark::fill);
                }
                Files.createFile(data.resolve("filled"));
            }
            System.out.printf(
                    Locale.ROOT,
                    "%,d plays%n%-38s %8s %9s %8s %6s  %s%n",
                    PLAYS,
                    "request",
                    "first ms",
                    "median ms",
                    "CPU ms",
                    "ratio",
                    "answer");
            time("airplay of a month (the ratios' unit)", "airplay?from=2026-03&to=2026-03", "", "/plays");
            time("chart: everything", "chart?week=2026-03-09", "", "/plays");
            time("chart: an owner, tagged stations", "chart?week=2026-03-09&owner=owner+1&tag=odd", "", "/plays");
            time("weeks of the most played track", "chart/weeks?track=song-0&week=2026-04-06", "", "/weeks/6/plays");
            time("100,000 spots at a time", "verify/bookings?tz=UTC&separation=5min", timed(), "/totals/statuses");
            time("100,000 rows of a count in a window", "verify/bookings?tz=UTC", weekly(), "/totals/statuses");
        }
    }

    private void time(String name, String path, String body, String pointer) throws Exception {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        HttpRequest request = HttpRequest.newBuilder(api.resolve(path))
                .method(body.isEmpty() ? "GET" : "POST", HttpRequest.BodyPublishers.ofString(body))
                .build();
        double[] wall = new double[REPEATS + 1];
        double[] cpu = new double[REPEATS + 1];
        byte[] answer = {};
        for (int i = 0; i <= REPEATS; i++) {
            long began = System.nanoTime();
            long used = system.getProcessCpuTime();
            HttpResponse<byte[]> response = HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
            wall[i] = (System.nanoTime() - began) / 1e6;
            cpu[i] = (system.getProcessCpuTime() - used) / 1e6;
            assertThat(response.statusCode())
                    .as(() -> new String(response.body(), UTF_8))
                    .isEqualTo(200);
            answer = response.body();
        }
        Arrays.sort(wall, 1, wall.length);
        Arrays.sort(cpu, 1, cpu.length);
        double median = cpu[1 + REPEATS / 2];
        yardstick = yardstick == 0 ? median : yardstick;
        JsonNode found = Json.MAPPER.reader().at(pointer).readTree(answer);
        System.out.printf(
                Locale.ROOT,
                "%-38s %8.0f %9.0f %8.0f %6.1f  %s%n",
                name,
                wall[0],
                wall[1 + REPEATS / 2],
                median,
                median / yardstick,
                found);
    }

    /** Every fifth play is an advert; songs follow Zipf's law. */
    private static int trackAt(int station, int step) {
        double chance = new SplittableRandom(station * 1_000_003L + step).nextDouble();
        return step % 5 == 0 ? SONGS + (int) (chance * ADVERTS) : (int) Math.pow(SONGS + 1.0, chance) - 1;
    }

    /** A week of every advert on every station. One line in twenty is half an hour early, and one for another copy. */
    private static String timed() {
        StringBuilder sheet = new StringBuilder("Station;Date;Time;Len;ISCI;Rate\n");
        DateTimeFormatter form =
                DateTimeFormatter.ofPattern("dd.MM.uuuu;HH:mm:ss").withZone(ZoneOffset.UTC);
        for (int line = 0; line < LINES; line++) {
            int station = line % STATIONS;
            int step = 7 * 360 + 5 * (line / STATIONS);
            int fault = line / STATIONS % 20;
            int advert = (trackAt(station, step) - SONGS + (fault == 1 ? 1 : 0)) % ADVERTS;
            Instant time = FIRST.plusMillis(step * STEP_MILLIS).minusSeconds(fault == 0 ? 1800 : 60);
            sheet.append("station-" + station + ";" + form.format(time) + ";:30;advert-" + advert + ";45,00\n");
        }
        return sheet.toString();
    }

    private static String weekly() {
        StringBuilder sheet = new StringBuilder("Station,Days,Time,Len,ISCI,Rate,2026-02-09\n");
        List<String> windows = List.of("6a-10a", "10a-3p", "3p-7p", "7p-12m", "12m-6a");
        for (int line = 0; line < LINES; line++) {
            int rest = line / STATIONS;
            sheet.append("station-" + line % STATIONS + ",M-Su," + windows.get(rest % 5) + ",:30,advert-" + rest / 5
                    + ",45.00,1\n");
        }
        return sheet.toString();
    }

    private static void fill(Sql sql) throws SQLException {
        for (int n = 0; n < SONGS + ADVERTS; n++) {
            Track track = n < SONGS
                    ? new Track(
                            "song-" + n,
                            "Title " + n,
                            "Artist " + n % 2_000,
                            null,
                            null,
                            null,
                            "Owner " + n % 20,
                            "song",
                            210,
                            null,
                            null,
                            null,
                            null,
                            null)
                    : new Track(
                            "advert-" + (n - SONGS),
                            "Spot " + n,
                            null,
                            null,
                            null,
                            null,
                            "Advertiser " + n / 10,
                            "advert",
                            30,
                            null,
                            null,
                            null,
                            null,
                            null);
            sql.run("INSERT INTO catalog " + TrackTables.COLUMNS, TrackTables.values(track));
            sql.run("INSERT INTO aired " + TrackTables.COLUMNS, TrackTables.values(track));
        }
        int steps = PLAYS / STATIONS;
        for (int station = 0; station < STATIONS; station++) {
            sql.run(
                    "INSERT INTO stations (n, id, zone, tag_keys) VALUES (?, ?, ?, ?)",
                    station,
                    "station-" + station,
                    ZONES.get(station % ZONES.size()),
                    station % 2 == 0 ? "[]" : "[\"odd\"]");
            // A minute's gap each day.
            for (int step = station; step < steps; step += 360) {
                Instant gap = FIRST.plusMillis(step * STEP_MILLIS + 180_000);
                sql.run(
                        "INSERT INTO health VALUES (?, ?, ?, ?, NULL)",
                        station,
                        EventType.GAP.text(),
                        gap,
                        gap.plusSeconds(60));
            }
        }
        byte[] strength = new byte[240];
        for (int n = 0; n < PLAYS; n++) {
            int track = trackAt(n % STATIONS, n / STATIONS);
            long start = FIRST.toEpochMilli() + n / STATIONS * STEP_MILLIS;
            sql.run(
                    "INSERT INTO plays (n, id, station, track, start, until, coverage, rescanned, strength) VALUES (?, ?, ?, ?, ?, ?, 1, 0, ?)",
                    n,
                    new UUID(0, n).toString(),
                    n % STATIONS,
                    track + 1,
                    start,
                    start + (track < SONGS ? 180_000 : 30_000),
                    strength);
        }
        for (long slot = Tallies.slot(FIRST.toEpochMilli());
                slot <= Tallies.slot(FIRST.toEpochMilli() + steps * STEP_MILLIS);
                slot++) {
            Tallies.recount(sql, slot);
        }
    }
}
