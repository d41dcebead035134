package org.spinwatch.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.alerts.Samples.NOON;
import static org.spinwatch.alerts.Samples.SONG;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Target;

class DeliveryQueueTest {
    private volatile Instant now = NOON;

    @AutoClose
    private final WebhookReceiver receiver = new WebhookReceiver();

    @AutoClose
    private final DeliveryQueue outbox = new DeliveryQueue(
            new Sender(Duration.ofHours(1), Target::refusal, Samples.NO_REPORTS), () -> now, new SimpleMeterRegistry());

    private final Subscription subscription = Samples.subscription("test", Target.webhook(receiver.url(), null));

    DeliveryQueueTest() throws IOException {}

    @Test
    void retriesOnTheScheduleUnderOneIdAndThenGivesUp() {
        receiver.status = 503;
        Delivery delivery = add(subscription);
        for (String delay : "5s 5m 30m 2h 5h 10h 14h 20h 24h".split(" ", -1)) {
            Duration expected = Duration.parse("PT" + delay);
            Delivery next = reports(1).get(0).delivery();
            assertThat(next.state()).isEqualTo(Delivery.State.PENDING);
            assertThat(Duration.between(now, next.time())).isBetween(expected, expected.plus(expected.dividedBy(10)));
            now = next.time();
        }
        Delivery last = reports(1).get(0).delivery();
        assertThat(last).isEqualTo(delivery.with(Delivery.State.FAILED, 10, now, "HTTP 503"));
        assertThat(outbox.waiting()).isZero();
        assertThat(idsReceived()).hasSize(10).containsOnly(delivery.id());
    }

    @Test
    void subscribersThatHangHoldUpNoOtherAndOrderIsKept() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            for (int i = 0; i < 20; i++) {
                add(Samples.subscription("hung" + i, Target.slack("http://127.0.0.1:" + silent.getLocalPort())));
            }
            outbox.sendDue();
            List<String> ids =
                    Stream.generate(() -> add(subscription).id()).limit(5).toList();
            assertThat(reports(5)).allMatch(DeliveryQueue.Report::finished);
            assertThat(idsReceived()).isEqualTo(ids);
        }
    }

    @Test
    void retryAfterPausesTheWholeSubscription() {
        receiver.status = 429;
        receiver.headers = Map.of("Retry-After", "600");
        add(subscription);
        add(subscription);
        assertThat(reports(1).get(0).delivery().time()).isEqualTo(NOON.plusSeconds(600));
        receiver.status = 200;
        now = NOON.plusSeconds(600);
        assertThat(reports(2)).allMatch(DeliveryQueue.Report::finished);
        assertThat(receiver.requests).hasSize(3);
    }

    @Test
    void goneFailsAllThatWaitsWithoutTryingIt() {
        receiver.status = 410;
        add(subscription);
        add(subscription);
        List<DeliveryQueue.Report> reports = reports(2);
        assertThat(reports.get(0).gone()).isTrue();
        assertThat(reports).allMatch(report -> report.delivery().state() == Delivery.State.FAILED);
        assertThat(receiver.requests).hasSize(1);
    }

    @Test
    void dropsTheAlertsOfARemovedSubscription() {
        add(subscription);
        outbox.retarget(Map.of());
        assertThat(reports(1)).allMatch(DeliveryQueue.Report::finished);
        assertThat(receiver.requests).isEmpty();
    }

    @Test
    void whatWaitedForARetryGoesToAMendedTargetAtOnce() throws IOException {
        receiver.status = 503;
        Delivery delivery = add(subscription);
        assertThat(reports(1)).noneMatch(DeliveryQueue.Report::finished);

        try (WebhookReceiver mended = new WebhookReceiver()) {
            outbox.retarget(Map.of(subscription.serial(), Target.webhook(mended.url(), null)));

            assertThat(reports(1)).allMatch(DeliveryQueue.Report::finished);
            assertThat(mended.requests)
                    .extracting(request -> request.headers().getFirst("webhook-id"))
                    .containsExactly(delivery.id());
        }
    }

    private Delivery add(Subscription to) {
        Delivery delivery = Samples.delivery(to, SONG);
        outbox.add(to.target(), delivery);
        return delivery;
    }

    private List<String> idsReceived() {
        return receiver.requests.stream()
                .map(request -> request.headers().getFirst("webhook-id"))
                .toList();
    }

    private List<DeliveryQueue.Report> reports(int count) {
        List<DeliveryQueue.Report> reports = new ArrayList<>();
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    outbox.sendDue();
                    reports.addAll(outbox.takeReports());
                    return reports.size() >= count;
                });
        assertThat(reports).hasSize(count);
        return reports;
    }
}
