package org.spinwatch.alerts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.MailedReport;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;

/** Lets a user try a subscription's target. */
public final class SampleAlert {
    private SampleAlert() {}

    /**
     * Sends a made-up play, once and from this process. Its type is {@code alert.test}, so that no receiver books it. A
     * subscription to a report gets that of the last whole period.
     *
     * @throws UserException with the cause, if it does not arrive
     */
    public static void send(Subscription subscription, ReportAttachments reports) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        MailedReport report = subscription.rule().report();
        Alert alert =
                report == null ? madeUpPlay(subscription, now) : new ReportCalendar(subscription, report).sample(now);
        Outcome outcome = new Sender(reports).send(subscription.target(), alert.to(subscription, now));
        if (outcome.error() != null) {
            throw new UserException(
                    "the sample did not reach " + (outcome.reached().isEmpty() ? "" : "all of ")
                            + subscription.target().describe() + ": " + outcome.error());
        }
    }

    private static Alert madeUpPlay(Subscription subscription, Instant now) {
        Track track = new Track(
                "sample",
                "Sample Title",
                "Sample Artist",
                null,
                null,
                null,
                null,
                "song",
                180,
                null,
                null,
                null,
                null,
                null);
        PlayRecord play = PlayRecord.builder(UUID.randomUUID().toString(), "sample", track, now.minusSeconds(180))
                .end(now)
                .matchedSeconds(180)
                .coverage(1)
                .confidence(1)
                .build();
        return Alert.of(
                play.id(),
                "alert.test",
                play.station(),
                now,
                "This is a test of the subscription " + subscription.id(),
                Json.MAPPER.<ObjectNode>valueToTree(play));
    }
}
