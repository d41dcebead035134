package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** An SMTP server on loopback that can refuse recipients and offer STARTTLS, which GreenMail cannot. */
final class MailServer implements AutoCloseable {
    final Map<String, String> answers = new ConcurrentHashMap<>();
    final List<String> delivered = new CopyOnWriteArrayList<>();

    /** For each login, whether it came under TLS. */
    final List<Boolean> logins = new CopyOnWriteArrayList<>();

    volatile SSLContext tls;
    volatile boolean demandsTls;

    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    MailServer() throws IOException {
        Thread thread = new Thread(() -> {
            while (!listener.isClosed()) {
                try (Socket socket = listener.accept()) {
                    say(socket, "220 ready");
                    talk(socket);
                } catch (IOException e) {
                    // A client that distrusts the certificate hangs up.
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    String url(String login) {
        return "smtp://" + login + "127.0.0.1:" + listener.getLocalPort();
    }

    private void talk(Socket socket) throws IOException {
        boolean secure = socket instanceof SSLSocket;
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        List<String> taken = new ArrayList<>();
        for (String line = in.readLine(); line != null && !line.equals("QUIT"); line = in.readLine()) {
            if (line.startsWith("EHLO")) {
                say(socket, "250-hello\r\n" + (tls != null && !secure ? "250-STARTTLS\r\n" : "") + "250 AUTH PLAIN");
            } else if (line.equals("STARTTLS")) {
                say(socket, "220 go on");
                talk(tls.getSocketFactory().createSocket(socket, null, true));
                return;
            } else if (demandsTls && !secure) {
                say(socket, "530 issue STARTTLS first");
            } else if (line.startsWith("AUTH")) {
                logins.add(secure);
                say(socket, "235 welcome");
            } else if (line.startsWith("RCPT")) {
                String address = line.replaceAll(".*<|>.*", "");
                if (!answers.containsKey(address)) {
                    taken.add(address);
                }
                say(socket, answers.getOrDefault(address, "250 ok"));
            } else if (line.equals("DATA")) {
                say(socket, "354 go on");
                if (in.lines().anyMatch("."::equals)) {
                    delivered.addAll(taken);
                }
                say(socket, "250 queued");
            } else {
                say(socket, "250 ok");
            }
        }
    }

    private static void say(Socket socket, String text) throws IOException {
        socket.getOutputStream().write((text + "\r\n").getBytes(UTF_8));
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
