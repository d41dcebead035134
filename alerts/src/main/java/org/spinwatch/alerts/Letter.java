package org.spinwatch.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.core.text.Json;

/** What the e-mail of a delivery says. */
record Letter(Delivery delivery, String text, ReportAttachments.@Nullable File report) {
    private static final int MAX_SUBJECT_CHARACTERS = 200;

    /** Writes the report, if the delivery orders one. */
    static Letter of(Delivery delivery, ReportAttachments reports) throws IOException {
        JsonNode event = Json.MAPPER.readTree(delivery.body());
        String head = delivery.summary() + "\n\nSubscription: " + delivery.subscription() + "\n\n";
        if (!delivery.type().equals(ReportCalendar.TYPE)) {
            return new Letter(delivery, head + event.toPrettyString() + "\n", null);
        }
        ReportCalendar.Order order = Json.MAPPER.treeToValue(event.get("data"), ReportCalendar.Order.class);
        ReportAttachments.File report = reports.write(order.rule(), order.from(), order.to());
        return new Letter(delivery, head + report.text() + "\n", report);
    }

    MimeMessage message(Session session, String from, InternetAddress[] to) throws MessagingException {
        MimeMessage message = new MimeMessage(session) {
            /** The same on every attempt, so that mail programs show a repeat once. */
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + delivery.id() + "@spinwatch.invalid>");
            }
        };
        message.setFrom(new InternetAddress(from));
        message.setRecipients(Message.RecipientType.TO, to);
        String summary = delivery.summary();
        int end = summary.offsetByCodePoints(
                0, Math.min(MAX_SUBJECT_CHARACTERS, summary.codePointCount(0, summary.length())));
        message.setSubject("[Spinwatch] " + summary.substring(0, end), "UTF-8");
        message.setHeader("Auto-Submitted", "auto-generated");
        if (report == null) {
            message.setText(text, "UTF-8");
            return message;
        }
        MimeBodyPart words = new MimeBodyPart();
        words.setText(text, "UTF-8");
        MimeBodyPart file = new MimeBodyPart();
        file.setDataHandler(new DataHandler(new ByteArrayDataSource(report.content(), report.mediaType())));
        file.setDisposition(Part.ATTACHMENT);
        file.setFileName(report.name());
        // Sent as text, its line ends could be changed on the way.
        file.setHeader("Content-Transfer-Encoding", "base64");
        message.setContent(new MimeMultipart(words, file));
        return message;
    }
}
