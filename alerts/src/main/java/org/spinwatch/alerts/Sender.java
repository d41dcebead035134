package org.spinwatch.alerts;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Target;

/** Makes one attempt at a delivery, to any kind of target, within a time limit. Thread-safe. */
final class Sender {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(20);

    private final HttpSender http;
    private final MailSender mail;

    Sender(ReportAttachments reports) {
        this(TIME_LIMIT, Target::refusal, reports);
    }

    /** {@code refusal} is asked about the very address that is about to be connected to. */
    Sender(Duration timeLimit, Function<InetAddress, Optional<String>> refusal, ReportAttachments reports) {
        http = new HttpSender(timeLimit, refusal);
        mail = new MailSender(timeLimit, refusal, reports);
    }

    Outcome send(Target target, Delivery delivery) {
        return target.kind() == Target.Kind.EMAIL ? mail.send(target, delivery) : http.send(target, delivery);
    }
}
