package org.spinwatch.ingest.source;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;

/** One connection's HTTP requests, made one at a time. No message of its holds more of a URL than the host. */
final class Web {
    /** Some servers show a web page to anything that looks like a browser. */
    private static final String AGENT = "Spinwatch";
    /** Short enough to leave time for a playlist's next entry. */
    private static final Duration CONNECT = Duration.ofSeconds(5);

    private static final String SILENT = "the server does not answer";
    private static final int IDLE_CONNECTIONS = 256;

    /** How long a playlist or a segment may be silent before it is asked for again. It doubles for a slow server. */
    private static final double MIN_SILENCE_SECONDS = 3;

    private static final double MAX_SILENCE_SECONDS = 12;
    private static final int BLOCK_BYTES = 8 << 10;
    private static final int PARTIAL_CONTENT = 206;

    /** A whole answer, and the URL that gave it after any redirects. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Body(byte[] bytes, HttpUrl url, boolean partial) {}

    private final OkHttpClient client;
    private final HttpUrl station;
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private final Alarm alarm = new Alarm();
    private volatile @Nullable Call current;
    private double silence = MIN_SILENCE_SECONDS;

    Web(OkHttpClient client, HttpUrl station) {
        this.client = client.newBuilder().cookieJar(new Cookies()).build();
        this.station = station;
    }

    /** A client to share among all stations. Reads have no time limit: the caller cancels those that take too long. */
    static OkHttpClient.Builder client() {
        // Java has turned off the ciphers that are unsafe, and old servers need some of the rest.
        ConnectionSpec tls = new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS)
                .allEnabledCipherSuites()
                .build();
        return new OkHttpClient.Builder()
                .connectionSpecs(List.of(tls, ConnectionSpec.CLEARTEXT))
                // HTTP/2 would buffer megabytes for each station, and tie their fates together.
                .protocols(List.of(Protocol.HTTP_1_1))
                .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, 30, TimeUnit.SECONDS))
                .connectTimeout(CONNECT)
                .readTimeout(Duration.ZERO)
                .addNetworkInterceptor(Web::authorize);
    }

    /**
     * A successful response, which the caller closes. {@code headers} are names and values in turn.
     *
     * @param seconds after which the request is ended, unless {@link #keepOpen} comes first; 0 for never
     */
    Response get(HttpUrl url, double seconds, String... headers) throws IOException {
        Request.Builder request =
                new Request.Builder().url(url).tag(HttpUrl.class, station).header("User-Agent", AGENT);
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        Call call = client.newCall(request.build());
        current = call;
        if (isCancelled()) {
            call.cancel();
        }
        alarm.set(seconds, call::cancel);
        Response response;
        try {
            response = call.execute();
        } catch (IOException e) {
            throw new AudioException(alarm.rang() ? SILENT : explain(e, url), e);
        }
        if (!response.isSuccessful()) {
            response.close();
            String hint = response.code() == 401 ? ": it wants a user and password, or other ones" : "";
            throw new AudioException(
                    "the server answers HTTP " + response.code() + hint,
                    response.code() / 100 == 4 ? new Refusal() : null);
        }
        return response;
    }

    /** Lifts the time limit of the request under way. */
    void keepOpen() {
        alarm.set(0, () -> {});
    }

    /** All of a body that is at most {@code megabytes} long, unless the server falls silent. */
    Body fetch(HttpUrl url, int megabytes, String what, String... headers) throws IOException {
        double began = uptime();
        try (Response response = get(url, silence, headers)) {
            double waited = uptime() - began;
            InputStream in = response.body().byteStream();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (byte[] block = in.readNBytes(BLOCK_BYTES); block.length > 0; block = in.readNBytes(BLOCK_BYTES)) {
                bytes.writeBytes(block);
                checkSize(bytes.size(), megabytes, what);
                alarm.putOff(silence);
            }
            silence = Math.max(MIN_SILENCE_SECONDS, Math.min(silence, 2 * Math.max(waited, silence / 3)));
            return new Body(bytes.toByteArray(), response.request().url(), response.code() == PARTIAL_CONTENT);
        } catch (IOException e) {
            if (alarm.rang()) {
                silence = Math.min(MAX_SILENCE_SECONDS, 2 * silence);
                throw new AudioException(SILENT, e);
            }
            throw e;
        } finally {
            keepOpen();
        }
    }

    /** Waits, and throws if the connection is cancelled before or meanwhile. */
    void pause(double seconds) throws AudioException {
        try {
            if (cancelled.await(Math.round(seconds * 1e9), TimeUnit.NANOSECONDS)) {
                throw new AudioException("cancelled");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AudioException("interrupted", e);
        }
    }

    boolean isCancelled() {
        return cancelled.getCount() == 0;
    }

    /** Seconds on a clock that is never set. */
    static double uptime() {
        return System.nanoTime() / 1e9;
    }

    /** Whether the server has answered that the URL is wrong, or no longer allowed. */
    static boolean isRefusal(IOException e) {
        return e.getCause() instanceof Refusal;
    }

    /** Ends the request under way and every later one. */
    void cancel() {
        cancelled.countDown();
        Call call = current;
        if (call != null) {
            call.cancel();
        }
    }

    /** All of a body, unless it is longer than {@code megabytes}. */
    static byte[] readAll(InputStream body, int megabytes, String what) throws IOException {
        byte[] bytes = body.readNBytes((megabytes << 20) + 1);
        checkSize(bytes.length, megabytes, what);
        return bytes;
    }

    private static void checkSize(int bytes, int megabytes, String what) throws AudioException {
        if (bytes > megabytes << 20) {
            throw new AudioException(what + " is longer than " + megabytes + " MB");
        }
    }

    /** Where a playlist's entry leads. */
    static HttpUrl resolve(HttpUrl playlist, String entry) throws AudioException {
        HttpUrl url = playlist.resolve(entry.replaceFirst("(?i)^icyx?://", "http://"));
        if (url == null) {
            throw new AudioException("its playlist names something other than an http or https URL");
        }
        return url;
    }

    /** Sends a URL's own user and password; the station's go to the station's server alone, on every hop. */
    private static Response authorize(Interceptor.Chain chain) throws IOException {
        Request request = chain.request();
        HttpUrl url = request.url();
        HttpUrl station = request.tag(HttpUrl.class);
        HttpUrl keys = !hasLogin(url) && station != null && mayShareLogin(station, url) ? station : url;
        if (!hasLogin(keys)) {
            return chain.proceed(request);
        }
        String login = Credentials.basic(keys.username(), keys.password(), StandardCharsets.UTF_8);
        return chain.proceed(request.newBuilder().header("Authorization", login).build());
    }

    private static boolean hasLogin(HttpUrl url) {
        return !url.username().isEmpty() || !url.password().isEmpty();
    }

    private static boolean mayShareLogin(HttpUrl station, HttpUrl url) {
        boolean same = station.scheme().equals(url.scheme()) && station.port() == url.port();
        boolean upgraded = station.port() == 80 && url.isHttps() && url.port() == 443;
        return station.host().equals(url.host()) && (same || upgraded);
    }

    private static String explain(IOException e, HttpUrl url) {
        if (e instanceof UnknownHostException) {
            return "the host name is not known (" + e.getMessage() + ")";
        }
        if (e instanceof ConnectException || e instanceof SocketTimeoutException) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            return "cannot connect to " + url.host() + ":" + url.port() + " (" + cause.getMessage() + ")";
        }
        if (e instanceof SSLPeerUnverifiedException) {
            return "the server's certificate is for another host";
        }
        if (e instanceof SSLException && e.getCause() instanceof CertificateException) {
            return "the server's certificate is not trusted, or has expired";
        }
        if (e instanceof ProtocolException) {
            // Its message would quote whatever the server sent.
            return String.valueOf(e.getMessage()).startsWith("Too many")
                    ? "its redirects never end"
                    : "the server's answer is not HTTP";
        }
        if (e.getCause() instanceof EOFException) {
            return "the server closed the connection without an answer";
        }
        return "the request failed (" + e.getMessage() + ")";
    }

    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;
    }
}
