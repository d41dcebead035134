package org.spinwatch.alerts;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import javax.net.SocketFactory;
import org.slf4j.LoggerFactory;
import org.spinwatch.events.Json;
import org.spinwatch.events.alerts.Delivery;
import org.spinwatch.events.alerts.Target;

/** Sends e-mail over SMTP. */
final class MailSender {
    private static final int MAX_SUBJECT_CHARACTERS = 200;

    private final Duration timeLimit;
    private final Function<InetAddress, Optional<String>> refusal;

    MailSender(Duration timeLimit, Function<InetAddress, Optional<String>> refusal) {
        this.timeLimit = timeLimit;
        this.refusal = refusal;
    }

    Outcome send(Target target, Delivery delivery) {
        Deadline deadline = new Deadline(timeLimit);
        try (deadline) {
            URI server = URI.create(target.url());
            Properties settings = settings(server, String.valueOf(target.from()));
            settings.put("mail.smtp.socketFactory", new GuardedSockets(deadline));
            MimeMessage message = message(Session.getInstance(settings), target, delivery);
            if (server.getUserInfo() == null) {
                Transport.send(message);
            } else {
                String[] login = server.getUserInfo().split(":", 2);
                Transport.send(message, login[0], login.length > 1 ? login[1] : "");
            }
            return Outcome.DELIVERED;
        } catch (MessagingException | IOException e) {
            return deadline.explain(e);
        }
    }

    /** A password leaves this machine only under TLS. A relay on this machine seldom has a valid certificate. */
    static Properties settings(URI server, String from) {
        boolean implicitTls = server.getScheme().equals("smtps");
        boolean login = server.getUserInfo() != null;
        boolean startTls = !implicitTls && !server.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]");
        int usualPort = implicitTls ? 465 : login ? 587 : 25;
        Properties settings = new Properties();
        settings.setProperty("mail.smtp.host", server.getHost());
        settings.setProperty("mail.smtp.port", Integer.toString(server.getPort() < 0 ? usualPort : server.getPort()));
        settings.setProperty("mail.smtp.localhost", from.substring(from.indexOf('@') + 1));
        settings.setProperty("mail.smtp.ssl.enable", Boolean.toString(implicitTls));
        settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        settings.setProperty("mail.smtp.starttls.enable", Boolean.toString(startTls));
        settings.setProperty("mail.smtp.starttls.required", Boolean.toString(startTls && login));
        settings.setProperty("mail.smtp.socketFactory.fallback", "false");
        settings.setProperty("mail.smtp.quitwait", "false");
        return settings;
    }

    private static MimeMessage message(Session session, Target target, Delivery delivery)
            throws MessagingException, IOException {
        MimeMessage message = new MimeMessage(session) {
            /** The same on every attempt, so that mail programs show a repeat once. */
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + delivery.id() + "@spinwatch.invalid>");
            }
        };
        message.setFrom(new InternetAddress(String.valueOf(target.from())));
        for (String recipient : target.to()) {
            message.addRecipient(Message.RecipientType.TO, new InternetAddress(recipient));
        }
        String summary = delivery.summary();
        int end = summary.offsetByCodePoints(
                0, Math.min(MAX_SUBJECT_CHARACTERS, summary.codePointCount(0, summary.length())));
        message.setSubject("[Spinwatch] " + summary.substring(0, end), "UTF-8");
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setText(
                summary + "\n\nSubscription: " + delivery.subscription() + "\n\n"
                        + Json.MAPPER.readTree(delivery.body()).toPrettyString() + "\n",
                "UTF-8");
        return message;
    }

    /** The mail library asks for an unconnected socket, and connects it itself. */
    private final class GuardedSockets extends SocketFactory {
        private final Deadline deadline;

        GuardedSockets(Deadline deadline) {
            this.deadline = deadline;
        }

        @Override
        public Socket createSocket() {
            Socket socket = new Socket() {
                @Override
                public void connect(SocketAddress endpoint, int timeout) throws IOException {
                    InetAddress address = ((InetSocketAddress) endpoint).getAddress();
                    Optional<String> reason = address == null ? Optional.empty() : refusal.apply(address);
                    if (reason.isPresent()) {
                        throw new IOException("refused: " + reason.get());
                    }
                    super.connect(endpoint, timeout);
                }
            };
            deadline.atEnd(() -> {
                try {
                    socket.close();
                } catch (IOException e) {
                    LoggerFactory.getLogger(MailSender.class).debug("Could not close a mail connection", e);
                }
            });
            return socket;
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return createSocket(InetAddress.getAllByName(host)[0], port);
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
            return createSocket(host, port);
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            Socket socket = createSocket();
            socket.connect(new InetSocketAddress(host, port));
            return socket;
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort)
                throws IOException {
            return createSocket(host, port);
        }
    }
}
