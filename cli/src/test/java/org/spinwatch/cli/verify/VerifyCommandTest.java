package org.spinwatch.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.cli.support.Spinwatch.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;

class VerifyCommandTest {
    @Test
    void judgesASheetACampaignAndAPlaylistAndRanksTheWeek(@TempDir Path data) throws IOException {
        Track spot = Fixtures.track("spot", "Spring Sale", null, null, null, null, null, "advert", 30);
        Instant seven = Instant.parse("2026-03-02T06:00:00Z");
        Path sheet = Files.writeString(
                data.resolve("order.csv"), "Date,Time,Code,Rate\n2026-03-02,07:00,spot,45\n2026-03-02,12:00,spot,30\n");
        Path log = Files.writeString(data.resolve("log.csv"), "Time,Title\n07:00,Spring Sale\n");
        try (TestBroker broker = TestBroker.start(data)) {
            new Stations(broker.cluster())
                    .put(List.of(new Station(
                            "fm", "http://radio.example/fm", null, ZoneId.of("Europe/Berlin"), null, List.of())));
            broker.cluster()
                    .send(List.of(
                            new ProducerRecord<>(
                                    Topics.CATALOG,
                                    "spot",
                                    new CatalogEntry(spot, 0, 0, 0, "lanes", "", new CatalogEntry.Source("", 0, 0, ""))
                                            .encode()),
                            Event.Health.up("fm", seven.minusSeconds(3600)).toRecord(),
                            Site.played("fm", spot, seven, 30).toRecord(),
                            Event.Health.down("fm", seven.plusSeconds(36_000), "removed")
                                    .toRecord()));

            Result table = call("verify", "--bookings", sheet, "--station", "fm", "--data", data);
            assertThat(table.ok()).containsPattern("2 +fm +spot +2026-03-02 07:00:00 +2026-03-02 07:00:00 +aired");
            assertThat(table.err())
                    .contains("2 spots: 1 aired, 1 missed", "75.00 booked: 45.00 delivered, 30.00 to be credited");

            call("campaign", "add", "spring", sheet, "--station", "fm", "--tz", "UTC", "--data", data)
                    .ok();
            assertThat(call("campaign", "list", "--data", data).ok())
                    .containsPattern("spring +spring +2026-03-02 +2026-03-02 +2 +fm");
            assertThat(call("verify", "--campaign", "spring", "--format", "csv", "--data", data)
                            .ok())
                    .startsWith("line,station,track,status,play,")
                    .contains("\r\n2,fm,spot,outside-time,", "\r\n3,fm,spot,missed,,");
            call("verify", "--campaign", "spring", "-o", data.resolve("proof.csv"), "--data", data)
                    .ok();
            assertThat(data.resolve("proof.csv")).content(UTF_8).startsWith("\uFEFFline,station,");
            call("verify", "--campaign", "spring", "-o", data.resolve("proof.html"), "--data", data)
                    .ok();
            assertThat(data.resolve("proof.html")).content(UTF_8).contains("<h1>Proof of play</h1>");
            call("campaign", "remove", "spring", "--data", data).ok();
            assertThat(call("verify", "--campaign", "spring", "--data", data).err())
                    .contains("there is no campaign spring");

            assertThat(call(
                                    "verify",
                                    "--playlist",
                                    log,
                                    "--station",
                                    "fm",
                                    "--date",
                                    "2026-03-02",
                                    "--format",
                                    "json",
                                    "--data",
                                    data)
                            .ok())
                    .contains("\"status\":\"aired\"");
            assertThat(call("chart", "--week", "2026-03-04", "--kind", "advert", "--data", data)
                            .ok())
                    .containsPattern("1 +new +Spring Sale +1 +\\+1\\* +1 +1 +0");
        }
        assertThat(call("verify", "--playlist", log, "--data", data).exit()).isEqualTo(2);
        assertThat(call("verify", "--bookings", sheet, "--tolerance", "soon", "--data", data)
                        .exit())
                .isEqualTo(2);
    }
}
