package org.spinwatch.alerts;

import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.runtime.UserException;

/** Sends e-mail over SMTP, to each recipient who does not have it yet. */
final class MailSender {
    /** What a large attachment adds to the time limit: a second for each 100 kB. */
    private static final int BYTES_A_SECOND = 100_000;

    private final Duration timeLimit;
    private final Function<InetAddress, Optional<String>> refusal;
    private final ReportAttachments reports;

    MailSender(Duration timeLimit, Function<InetAddress, Optional<String>> refusal, ReportAttachments reports) {
        this.timeLimit = timeLimit;
        this.refusal = refusal;
        this.reports = reports;
    }

    Outcome send(Target target, Delivery delivery) {
        Letter letter;
        try {
            letter = Letter.of(delivery, reports);
        } catch (UserException | IOException e) {
            return Outcome.failed("the e-mail cannot be written: " + e.getMessage());
        }
        ReportAttachments.File report = letter.report();
        SendDeadline deadline =
                new SendDeadline(timeLimit.plusSeconds(report == null ? 0 : report.content().length / BYTES_A_SECOND));
        try (deadline) {
            URI server = URI.create(target.url());
            Properties settings = settings(server, String.valueOf(target.from()));
            settings.put("mail.smtp.socketFactory", new GuardedSockets(refusal, deadline));
            try {
                return send(settings, target, letter);
            } catch (MessagingException e) {
                Optional<String> distrust = Certificates.distrust(e);
                if (distrust.isEmpty() || !isLocal(server) || server.getScheme().equals("smtps")) {
                    throw e;
                }
                return sendPlainly(settings, target, letter, distrust.get());
            }
        } catch (MessagingException e) {
            return deadline.explain(e);
        }
    }

    /** A relay on this machine seldom has a valid certificate, and nobody can listen in on the way to it. */
    private static Outcome sendPlainly(Properties settings, Target target, Letter letter, String distrust) {
        settings.setProperty("mail.smtp.starttls.enable", "false");
        Outcome outcome;
        try {
            outcome = send(settings, target, letter);
        } catch (MessagingException e) {
            outcome = Outcome.failed(e);
        }
        return outcome.error() == null || !outcome.reached().isEmpty()
                ? outcome
                : Outcome.failed(distrust + ". Without TLS: " + outcome.error());
    }

    private static Outcome send(Properties settings, Target target, Letter letter) throws MessagingException {
        Recipients recipients = new Recipients(target.to(), letter.delivery().reached());
        if (recipients.waiting().length == 0) {
            return recipients.afterSending();
        }
        MimeMessage message =
                letter.message(Session.getInstance(settings), String.valueOf(target.from()), recipients.all());
        String login = URI.create(target.url()).getUserInfo();
        try {
            if (login == null) {
                Transport.send(message, recipients.waiting());
            } else {
                String[] parts = login.split(":", 2);
                Transport.send(message, recipients.waiting(), parts[0], parts.length > 1 ? parts[1] : "");
            }
            return recipients.afterSending();
        } catch (SendFailedException e) {
            return recipients.after(e).orElseThrow(() -> e);
        }
    }

    private static boolean isLocal(URI server) {
        return server.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
    }

    /** STARTTLS is used wherever it is offered, and a password leaves this machine only under TLS. */
    static Properties settings(URI server, String from) {
        boolean implicitTls = server.getScheme().equals("smtps");
        boolean login = server.getUserInfo() != null;
        int usualPort = implicitTls ? 465 : login ? 587 : 25;
        Properties settings = new Properties();
        settings.setProperty("mail.smtp.host", server.getHost());
        settings.setProperty("mail.smtp.port", Integer.toString(server.getPort() < 0 ? usualPort : server.getPort()));
        settings.setProperty("mail.smtp.localhost", from.substring(from.indexOf('@') + 1));
        settings.setProperty("mail.smtp.ssl.enable", Boolean.toString(implicitTls));
        settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        settings.setProperty("mail.smtp.starttls.enable", Boolean.toString(!implicitTls));
        settings.setProperty(
                "mail.smtp.starttls.required", Boolean.toString(!implicitTls && login && !isLocal(server)));
        settings.setProperty("mail.smtp.socketFactory.fallback", "false");
        settings.setProperty("mail.smtp.quitwait", "false");
        settings.setProperty("mail.smtp.sendpartial", "true");
        return settings;
    }
}
