package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.alerts.Samples.SONG;

import com.icegreen.greenmail.junit5.GreenMailExtension;
import com.icegreen.greenmail.util.ServerSetup;
import com.icegreen.greenmail.util.ServerSetupTest;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;

class SenderTest {
    private static final Track UNRULY =
            Fixtures.track("x", "<!channel> & 東京\r\nBcc: other@example.org", null, null, null, null, null, null, 1);

    @RegisterExtension
    static final GreenMailExtension MAIL = new GreenMailExtension(
                    new ServerSetup[] {ServerSetupTest.SMTP.dynamicPort(), ServerSetupTest.SMTPS.dynamicPort()})
            .withPerMethodLifecycle(true);

    @AutoClose
    private final WebhookReceiver receiver = new WebhookReceiver();

    private final Sender sender = new Sender(Samples.NO_REPORTS);

    SenderTest() throws IOException {}

    @Test
    void aWebhookGetsACloudEventThatTheStandardsOwnLibraryVerifies() throws Exception {
        Target target = Target.webhook(receiver.url().replace("//", "//user:p%40ss@"), null);
        Delivery delivery = delivery(target, SONG);
        assertThat(sender.send(target, delivery)).isEqualTo(Outcome.DELIVERED);

        WebhookReceiver.Request request = receiver.requests.get(0);
        HttpHeaders headers = HttpHeaders.of(request.headers(), (name, value) -> true);
        new Webhook(target.secret()).verify(request.body(), headers);
        assertThatThrownBy(() -> new Webhook(target.secret()).verify(request.body() + " ", headers))
                .isInstanceOf(WebhookVerificationException.class);
        assertThat(request.uri()).isEqualTo("/hook?token=hidden");
        assertThat(headers.firstValue("webhook-id")).contains(delivery.id());
        assertThat(headers.firstValue("content-type")).contains("application/cloudevents+json");
        assertThat(headers.firstValue("authorization")).contains("Basic dXNlcjpwQHNz");
        assertThat(((Event.Played) Event.decode(request.body().getBytes(UTF_8)))
                        .play()
                        .track())
                .isEqualTo(SONG);
    }

    @Test
    void slackGetsTextInWhichATitleIsNoMention() throws IOException {
        assertThat(send(Target.slack(receiver.url()), UNRULY)).isEqualTo(Outcome.DELIVERED);
        assertThat(Json.MAPPER
                        .readTree(receiver.requests.get(0).body())
                        .get("text")
                        .asText())
                .startsWith("&lt;!channel&gt; &amp; 東京 Bcc");
    }

    @Test
    void aRedirectFailsAndIsNotFollowed() {
        receiver.status = 307;
        receiver.headers = Map.of("Location", "/elsewhere");
        assertThat(send(Target.webhook(receiver.url(), null), SONG).error()).contains("307", "not followed");
        assertThat(receiver.requests).hasSize(1);
    }

    @Test
    void readsRetryAfterAsSecondsOrADateUpToADay() {
        receiver.status = 429;
        String inAnHour = DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
                .format(ZonedDateTime.now(ZoneOffset.UTC).plusHours(1));
        assertThat(retryAfter("120")).hasSeconds(120);
        assertThat(retryAfter(inAnHour)).isBetween(Duration.ofMinutes(50), Duration.ofMinutes(60));
        assertThat(retryAfter("999999999")).hasHours(24);
        assertThat(retryAfter("soon")).isZero();
    }

    @Test
    void anAttemptIsOneRequestWhateverTheAnswer() {
        for (int status : List.of(401, 408, 421, 503)) {
            receiver.requests.clear();
            receiver.status = status;
            assertThat(retryAfter("0")).isZero();
            assertThat(receiver.requests).as("HTTP " + status).hasSize(1);
        }
        assertThat(retryAfter("999999999999")).hasHours(24);
    }

    @Test
    void aServerThatNeverAnswersFailsAtTheTimeLimit() throws IOException {
        Sender hasty = new Sender(Duration.ofSeconds(1), Target::refusal, Samples.NO_REPORTS);
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String address = "://127.0.0.1:" + silent.getLocalPort();
            for (Target target : List.of(Target.slack("http" + address), email("smtp" + address))) {
                assertThat(hasty.send(target, delivery(target, SONG)).error()).isEqualTo("no answer within 1 s");
            }
        }
    }

    @Test
    void nothingReachesAnAddressThatTheRuleRefuses() {
        Sender strict = new Sender(Duration.ofSeconds(20), address -> Optional.of("not there"), Samples.NO_REPORTS);
        for (Target target : List.of(
                Target.slack(receiver.url()),
                Target.slack(receiver.url().replace("127.0.0.1", "localhost")),
                email("smtp://127.0.0.1:" + MAIL.getSmtp().getPort()))) {
            assertThat(strict.send(target, delivery(target, SONG)).error()).isEqualTo("refused: not there");
        }
        assertThat(receiver.requests).isEmpty();
        assertThat(MAIL.getReceivedMessages()).isEmpty();
    }

    @Test
    void mailLogsInAndKeepsATitleOutOfItsHeaders() throws Exception {
        MAIL.setUser("radio@example.org", "radio", "p@ss:word");
        String server = "@127.0.0.1:" + MAIL.getSmtp().getPort();
        assertThat(send(email("smtp://radio:wrong" + server), SONG).error())
                .contains("535")
                .doesNotContain("wrong");

        Target target = email("smtp://radio:p%40ss:word" + server);
        Delivery delivery = delivery(target, UNRULY);
        assertThat(sender.send(target, delivery)).isEqualTo(Outcome.DELIVERED);
        assertThat(MAIL.getReceivedMessages()).hasSize(1);
        MimeMessage message = MAIL.getReceivedMessages()[0];
        assertThat(message.getSubject()).isEqualTo("[Spinwatch] " + delivery.summary());
        assertThat(message.getHeader("Bcc")).isNull();
        assertThat(message.getMessageID()).contains(delivery.id());
        assertThat((String) message.getContent()).contains("東京", "play.ended");
    }

    @Test
    void mailRefusesAnUntrustedCertificateAndDemandsTlsForARemotePassword() {
        assertThat(send(email("smtps://127.0.0.1:" + MAIL.getSmtps().getPort()), SONG)
                        .error())
                .containsIgnoringCase("certifica");
        assertThat(MAIL.getReceivedMessages()).isEmpty();
        assertThat(MailSender.settings(URI.create("smtp://me:pw@mail.example.org"), "a@example.org"))
                .containsEntry("mail.smtp.starttls.required", "true")
                .containsEntry("mail.smtp.port", "587");
    }

    @Test
    void aSampleIsMarkedAsSuchAndItsFailureNamesNoSecret() {
        Target target = Target.webhook(receiver.url(), null);
        SampleAlert.send(Samples.subscription("test", target), Samples.NO_REPORTS);
        assertThat(receiver.requests.get(0).body()).contains("\"type\":\"alert.test\"");
        receiver.status = 500;
        assertThatThrownBy(() -> SampleAlert.send(Samples.subscription("test", target), Samples.NO_REPORTS))
                .hasMessageContaining("HTTP 500")
                .hasMessageNotContainingAny("hidden", target.secret());
    }

    private Duration retryAfter(String value) {
        receiver.headers = Map.of("Retry-After", value);
        return send(Target.slack(receiver.url()), SONG).retryAfter();
    }

    private Outcome send(Target target, Track track) {
        return sender.send(target, delivery(target, track));
    }

    private static Target email(String server) {
        return Target.email(server, "radio@example.org", List.of("label@example.org"));
    }

    private static Delivery delivery(Target target, Track track) {
        return Samples.delivery(Samples.subscription("test", target), track);
    }
}
