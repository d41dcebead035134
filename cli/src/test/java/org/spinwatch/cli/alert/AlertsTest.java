package org.spinwatch.cli.alert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.alerts.AlertsRole;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;

class AlertsTest {
    /** Makes the webhook take a request and never answer. */
    private static final int HANG = 0;

    @TempDir
    static Path data;

    private static TestBroker broker;

    private record Request(String id, String body, int status) {}

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile int status = 200;
    private volatile Duration clockAhead = Duration.ZERO;
    private HttpServer server;
    private String url;

    @BeforeAll
    static void startBroker() {
        broker = TestBroker.start(data);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void startWebhook() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            int answer = status;
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            requests.add(new Request(exchange.getRequestHeaders().getFirst("webhook-id"), body, answer));
            if (answer != HANG) {
                exchange.sendResponseHeaders(answer, -1);
                exchange.close();
            }
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/hidden";
    }

    @AfterEach
    void stopWebhook() {
        alert("remove", "hook");
        server.stop(0);
    }

    @Test
    void aStandbyDeliversWhatAKilledProcessHadInFlightUnderTheSameId(@TempDir Path other) throws IOException {
        publish("history");
        String secret = alert("add", "hook", "--webhook", url).ok().replaceAll("(?s).*(whsec_\\S+).*", "$1");
        assertThat(secret).startsWith("whsec_");
        String log;
        try (Launched first = Spinwatch.launch(
                        "run", "--roles", "alerts", "--kafka", broker.address(), "--data", other, "--verbose");
                AlertsRole standby = role()) {
            publish("before");
            awaitDelivered("before");
            awaitNothingWaiting();
            standby.start();
            status = HANG;
            publish("in-flight", "queued");
            await().atMost(Launched.PATIENCE).until(() -> requests.size() > 1);
            first.kill();
            log = first.out() + first.err();
            status = 200;
            publish("after");
            awaitDelivered("in-flight", "queued", "after");
            awaitNothingWaiting();
        }
        assertThat(requests).filteredOn(request -> request.status() == 200).hasSize(4);
        assertThat(requests.stream().map(Request::id).distinct()).hasSize(4);
        assertThat(log + alert("list").ok()).contains("hook").doesNotContain(secret, "hidden");
    }

    @Test
    void failuresAreListedAndCanBeReplayedEvenAfterTheTargetWasGone() {
        alert("add", "hook", "--webhook", url, "--event", "play.ended").ok();
        status = 410;
        try (AlertsRole role = role()) {
            role.start();
            broker.cluster().send(List.of(new ProducerRecord<>(Topics.PLAYS, "jazz", "garbage".getBytes(UTF_8))));
            publish("refused");
            await().atMost(Launched.PATIENCE).until(() -> alert("list").ok().contains("disabled"));
            await().atMost(Launched.PATIENCE)
                    .untilAsserted(() -> assertThat(alert("failures", "hook").ok())
                            .contains(requests.get(0).id(), "given up", "HTTP 410", "spot played on jazz"));

            status = 200;
            assertThat(alert("replay", "hook", "typo").exit()).isOne();
            assertThat(alert("replay", "hook").ok()).startsWith("1 alert");
            publish("later");
            awaitDelivered("refused", "later");
            awaitNothingWaiting();
        }
        assertThat(requests.get(1).id()).isEqualTo(requests.get(0).id());
        assertThat(alert("list").ok()).contains("active");
    }

    @Test
    void aSpotThatDidNotAirIsReportedWhenItsDayIsOver() {
        Result added =
                alert("add", "hook", "--webhook", url, "--track", "spot", "--fewer-than", 3, "--event", "play.ended");
        assertThat(added.err()).contains("there is no track spot yet");
        try (AlertsRole role = role()) {
            role.start();
            publish("today");
            awaitDelivered("today");
            clockAhead = Duration.ofHours(50);
            await().atMost(Launched.PATIENCE).until(() -> requests.size() > 1);
            awaitNothingWaiting();
        }
        assertThat(requests.get(1).body()).contains("\"daily.fewer\"", "\"plays\":0", "\"limit\":3");
    }

    @Test
    void missedSpotsAndFoundItemsReachThoseWhoNameThem() {
        alert("add", "hook", "--webhook", url, "--event", "spot.missed,item.found", "--track", "spot")
                .ok();
        Instant now = Instant.now();
        Event missed =
                new Event.Missed("m1", "spring", 2, "jazz", "S1", Track.bare("spot", 30), "08:00", null, now, now);
        Event other =
                new Event.Missed("m2", "spring", 3, "jazz", "S2", Track.bare("other", 30), "09:00", null, now, now);
        Event found = new Event.Found("item-1", "jazz", now, 30, 2, "advert", null, null);
        try (AlertsRole role = role()) {
            role.start();
            broker.cluster()
                    .send(Stream.of(other, missed, missed, found)
                            .map(Event::toRecord)
                            .toList());
            await().atMost(Launched.PATIENCE).until(() -> requests.size() > 1);
            awaitNothingWaiting();
        }
        assertThat(requests)
                .map(request -> Event.decode(request.body().getBytes(UTF_8)).id())
                .containsExactlyInAnyOrder("m1", found.id());
    }

    @Test
    void aReportIsMailedWhenItsWeekIsOver() throws Exception {
        GreenMail mail = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
        mail.start();
        try (AlertsRole role = role()) {
            String smtp = "smtp://127.0.0.1:" + mail.getSmtp().getPort();
            alert(
                            "add",
                            "hook",
                            "--email",
                            "a@example.org",
                            "--from",
                            "b@example.org",
                            "--smtp",
                            smtp,
                            "--report",
                            "weekly",
                            "--zone",
                            "UTC",
                            "--track",
                            "spot")
                    .ok();
            publish("reported");
            role.start();
            await().atMost(Launched.PATIENCE).until(() -> {
                clockAhead = clockAhead.plusHours(6);
                return mail.getReceivedMessages().length > 0;
            });

            MimeMessage message = mail.getReceivedMessages()[0];
            MimeMultipart parts = (MimeMultipart) message.getContent();
            assertThat(message.getSubject()).startsWith("[Spinwatch] Report hook, ");
            assertThat((String) parts.getBodyPart(0).getContent()).contains("h on air", "No ISRC: spot");
            assertThat(parts.getBodyPart(1).getFileName()).matches("plays-\\d{8}-\\d{8}\\.csv");
            assertThat(parts.getBodyPart(1).getInputStream()).asString(UTF_8).contains("reported", "jazz");

            assertThat(alert("edit", "hook", "--layout", "Society").err()).contains("there is no layout 'Society'");
            Spinwatch.call("layout", "add", "Society", "--column", "Werk=title", "--data", data)
                    .ok();
            alert("edit", "hook", "--layout", "Society").ok();
            assertThat(alert("test", "hook").ok()).contains("reached a@example.org");
            MimeMessage[] all = mail.getReceivedMessages();
            assertThat(((MimeMultipart) all[all.length - 1].getContent())
                            .getBodyPart(1)
                            .getInputStream())
                    .asString(UTF_8)
                    .contains("Werk");
        } finally {
            mail.stop();
        }
    }

    @Test
    void anEditChangesWhatItNamesAndKeepsTheRest() {
        alert(
                        "add",
                        "hook",
                        "--webhook",
                        url,
                        "--track",
                        "spot",
                        "--station",
                        "jazz",
                        "--more-than",
                        3,
                        "--zone",
                        "UTC")
                .ok();
        Subscription before = new Subscriptions(broker.cluster()).find("hook").orElseThrow();

        Result edited = alert("edit", "hook", "--webhook", url + "2", "--station", "rock", "--clear", "track");

        assertThat(edited.ok())
                .contains("Changed hook: on rock; more than 3 a day (UTC)")
                .doesNotContain("whsec_");
        assertThat(edited.err()).contains("there is no station rock yet", "events of the last week would have passed");
        Subscription after = new Subscriptions(broker.cluster()).find("hook").orElseThrow();
        assertThat(after.target())
                .isEqualTo(Target.webhook(url + "2", before.target().secret()));
        assertThat(after.serial()).isEqualTo(before.serial());
        assertThat(alert("list").err()).contains("warning: hook: there is no station rock yet");
        assertThat(alert("edit", "hook", "--clear", "tracks").err()).contains("'tracks' is not one of");
        assertThat(alert("edit", "hook", "--report", "month", "--clear", "station")
                        .err())
                .contains("only be sent by e-mail");
    }

    @Test
    void testSendsASampleAndWrongUsageIsRefused() {
        alert("add", "hook", "--slack", url).ok();
        assertThat(alert("test", "hook").ok()).contains("reached");
        assertThat(requests).singleElement().asString().contains("This is a test");
        status = 404;
        assertThat(alert("test", "hook").err()).contains("HTTP 404");
        assertThat(alert("add", "hook", "--slack", url).err()).contains("already is");
        assertThat(alert("add", "new").exit()).isEqualTo(2);
        assertThat(alert("add", "new", "--email", "a@example.org").exit()).isEqualTo(2);
        assertThat(alert("add", "new", "--webhook", url, "--secret", "short").exit())
                .isEqualTo(2);
        assertThat(alert("remove", "new").exit()).isOne();
    }

    private AlertsRole role() {
        return new AlertsRole(
                broker.cluster(),
                new SimpleMeterRegistry(),
                () -> Instant.now().plus(clockAhead),
                new ReportAttachments(broker.cluster(), data));
    }

    private void awaitDelivered(String... plays) {
        for (String play : plays) {
            await().atMost(Launched.PATIENCE)
                    .until(() -> requests.stream()
                            .anyMatch(request ->
                                    request.status() == 200 && request.body().contains(play + "-ended")));
        }
    }

    private static void awaitNothingWaiting() {
        await().atMost(Launched.PATIENCE)
                .until(() ->
                        Follower.readAll(broker.cluster(), Topics.DELIVERIES).isEmpty());
    }

    private static void publish(String... ids) {
        Instant now = Instant.now();
        Track spot = Track.bare("spot", 30);
        broker.cluster()
                .send(Stream.of(ids)
                        .map(id -> PlayRecord.builder(id, "jazz", spot, now)
                                .end(now)
                                .matchedSeconds(30)
                                .coverage(1)
                                .confidence(1)
                                .build())
                        .map(play -> new Event.Played(play).toRecord())
                        .toList());
    }

    private static Result alert(Object... args) {
        return Spinwatch.call(Stream.concat(Stream.of("alert", "--data", data), Stream.of(args))
                .toArray());
    }
}
