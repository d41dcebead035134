package org.spinwatch.ingest.loopback;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import javax.net.ServerSocketFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server on a free port of 127.0.0.1 whose handler writes the whole response, so that it can speak as radio does. */
public final class LoopbackServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LoopbackServer.class);
    private static final int BACKLOG = 1_024;

    /** A request's path with its query, and its headers by their names in lower case. */
    public record Request(String path, Map<String, String> headers) {}

    /** Answers one request, on a thread of its own. The connection is closed when it returns. */
    @FunctionalInterface
    public interface Handler {
        void answer(Request request, OutputStream out) throws IOException, InterruptedException;
    }

    private final ServerSocket socket;
    private final Handler handler;
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "loopback-server");
        thread.setDaemon(true);
        return thread;
    });

    public LoopbackServer(Handler handler) throws IOException {
        this(ServerSocketFactory.getDefault(), handler);
    }

    /** With a TLS factory it serves HTTPS. */
    public LoopbackServer(ServerSocketFactory sockets, Handler handler) throws IOException {
        this.socket = sockets.createServerSocket(0, BACKLOG, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        this.handler = handler;
        threads.execute(this::accept);
    }

    public int port() {
        return socket.getLocalPort();
    }

    /** The plain HTTP URL of a path that starts with a slash. */
    public String url(String path) {
        return "http://127.0.0.1:" + port() + path;
    }

    @Override
    public void close() throws IOException {
        socket.close();
        threads.shutdownNow();
        for (Socket client : clients) {
            client.close();
        }
    }

    private void accept() {
        try {
            while (true) {
                Socket client = socket.accept();
                clients.add(client);
                threads.execute(() -> serve(client));
            }
        } catch (IOException | RejectedExecutionException e) {
            LOG.debug("The loopback server has closed: {}", e.toString());
        }
    }

    private void serve(Socket client) {
        try (client) {
            client.setTcpNoDelay(true);
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
            String[] start = String.valueOf(in.readLine()).split(" ", 3);
            Map<String, String> headers = new HashMap<>();
            for (String line = in.readLine(); line != null && line.contains(":"); line = in.readLine()) {
                String[] parts = line.split(":", 2);
                headers.put(parts[0].toLowerCase(Locale.ROOT), parts[1].strip());
            }
            if (start.length == 3) {
                handler.answer(new Request(start[1], headers), client.getOutputStream());
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("A listener has left: {}", e.toString());
        } finally {
            clients.remove(client);
        }
    }
}
