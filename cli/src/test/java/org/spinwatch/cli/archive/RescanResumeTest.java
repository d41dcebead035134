package org.spinwatch.cli.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.archive.rescan.RescanJob;
import org.spinwatch.archive.rescan.RescanJob.State;
import org.spinwatch.archive.rescan.RescanJobs;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.text.Json;
import org.spinwatch.dashboard.DashboardRole;
import org.spinwatch.dashboard.ServedSite;
import org.spinwatch.dashboard.http.DashboardSettings;
import org.spinwatch.fingerprint.synth.Audio;

/**
 * A spot aired once in each of two hours, and a re-scan has got through the first. The play that it counted there is left
 * out of the log, so that scanning that hour again would show.
 */
class RescanResumeTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final List<String> STATIONS = List.of("command", "api", "crash");

    private static Site site;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        site = new Site(folder.resolve("data"));
        site.matcher();
        float[] spot = Site.tune(1, 10);
        short[] air = Audio.toPcm(Audio.join(Site.hiss(20), spot, Site.hiss(40)));
        for (String station : STATIONS) {
            site.send(Event.Health.up(station, NOON));
            site.air(station, NOON, 0, air);
            site.air(station, NOON.plusSeconds(3600), 0, air);
        }
        STATIONS.forEach(site::awaitMatched);
        Spinwatch.call("catalog", "add", Site.wav(folder.resolve("spot.wav"), spot), "--data", site.data)
                .ok();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void theCommandResumesAFailedOneOnce() {
        leaveHalfDone("command", State.FAILED);

        assertThat(Spinwatch.call("rescan", "--resume", "--data", site.data).ok())
                .contains("2 added, 0 in the log already");

        assertOnlyTheSecondHourWasScanned("command");
        assertThat(Spinwatch.call("rescan", "--resume", "--data", site.data).err())
                .contains("no unfinished re-scan");
    }

    @Test
    void theCommandsDayIsTheStationsOwn() {
        new Stations(site.cluster).put(List.of(Station.withoutUrl("far", ZoneId.of("Pacific/Kiritimati"))));

        Spinwatch.call("rescan", "--station", "far", "--from", "2025-03-02", "--to", "2025-03-02", "--data", site.data)
                .ok();

        try (Offsets offsets = new Offsets(site.cluster);
                RescanJobs jobs = new RescanJobs(site.cluster, offsets)) {
            assertThat(jobs.latest().orElseThrow().scope())
                    .extracting(RescanScope::from, RescanScope::to)
                    .containsExactly(Instant.parse("2025-03-01T10:00:00Z"), Instant.parse("2025-03-02T10:00:00Z"));
        }
    }

    @Test
    void theApiResumesAStoppedOne() throws Exception {
        leaveHalfDone("api", State.STOPPED);

        try (DashboardRole dashboard = dashboard()) {
            HttpRequest resume = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + dashboard.port() + "/api/v1/rescan/resume"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build();
            HttpResponse<String> answer = HttpClient.newHttpClient().send(resume, HttpResponse.BodyHandlers.ofString());

            assertThat(answer.statusCode()).isEqualTo(202);
            assertThat(Json.MAPPER.readTree(answer.body()).path("progress").asDouble())
                    .isEqualTo(0.5);
            assertOnlyTheSecondHourWasScanned("api");
        }
    }

    @Test
    @SuppressWarnings("try") // The dashboard only has to run.
    void aDashboardTakesUpOneWhoseProcessHasDied() {
        leaveHalfDone("crash", State.RUNNING);

        try (DashboardRole dashboard = dashboard()) {
            assertOnlyTheSecondHourWasScanned("crash");
        }
    }

    private static DashboardRole dashboard() {
        DashboardRole role = new DashboardRole(
                site.cluster,
                new DashboardSettings(site.data, "127.0.0.1", 0, null, null, List.of()),
                ServedSite.READY);
        role.start();
        Site.eventually(role::ready);
        return role;
    }

    private static void leaveHalfDone(String station, State state) {
        RescanScope scope = new RescanScope(station, NOON, NOON.plusSeconds(7200), ZoneOffset.UTC, Set.of(), false);
        RescanJob.Done half = new RescanJob.Done(NOON, station, 70, 140, 1, 0, List.of(), 0);
        site.cluster.send(
                List.of(new RescanJob(scope, 0, state, Instant.now().minusSeconds(60), half, null, null).toRecord()));
    }

    private static void assertOnlyTheSecondHourWasScanned(String station) {
        try (Offsets offsets = new Offsets(site.cluster);
                RescanJobs jobs = new RescanJobs(site.cluster, offsets)) {
            Site.eventually(() -> jobs.latest().orElseThrow().state() == State.DONE);
            assertThat(jobs.latest().orElseThrow().done())
                    .extracting(RescanJob.Done::added, RescanJob.Done::seconds)
                    .containsExactly(2, 140.0);
        }
        assertThat(site.broker.events(Topics.PLAYS))
                .map(event -> ((Event.Played) event).play())
                .filteredOn(play -> play.station().equals(station))
                .singleElement()
                .satisfies(play ->
                        assertThat(play.start()).isCloseTo(NOON.plusSeconds(3620), within(1, ChronoUnit.SECONDS)));
    }
}
