package org.spinwatch.ingest.source;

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
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.spinwatch.ingest.codec.AudioException;

/** One connection's HTTP requests, made one at a time. No message of its holds more of a URL than the host. */
final class Web {
    /** Some servers show a web page to anything that looks like a browser. */
    private static final String AGENT = "Spinwatch";
    /** Short enough to leave time for a playlist's next entry. */
    private static final Duration CONNECT = Duration.ofSeconds(5);

    private static final int IDLE_CONNECTIONS = 256;

    private final OkHttpClient client;
    private final HttpUrl station;
    private volatile @Nullable Call current;
    private volatile boolean cancelled;

    Web(OkHttpClient client, HttpUrl station) {
        this.client = client;
        this.station = station;
    }

    /** A client to share among all stations. Reads have no time limit: the caller cancels those that take too long. */
    static OkHttpClient.Builder client() {
        return new OkHttpClient.Builder()
                // HTTP/2 would buffer megabytes for each station, and tie their fates together.
                .protocols(List.of(Protocol.HTTP_1_1))
                .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, 30, TimeUnit.SECONDS))
                .connectTimeout(CONNECT)
                .readTimeout(Duration.ZERO)
                .addNetworkInterceptor(Web::authorize);
    }

    /** A successful response, which the caller closes. {@code headers} are names and values in turn. */
    Response get(HttpUrl url, String... headers) throws IOException {
        Request.Builder request =
                new Request.Builder().url(url).tag(HttpUrl.class, station).header("User-Agent", AGENT);
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        Call call = client.newCall(request.build());
        current = call;
        if (cancelled) {
            call.cancel();
        }
        Response response;
        try {
            response = call.execute();
        } catch (IOException e) {
            throw new AudioException(explain(e, url), e);
        }
        if (!response.isSuccessful()) {
            response.close();
            String hint = response.code() == 401 ? ": it wants a user and password, or other ones" : "";
            throw new AudioException("the server answers HTTP " + response.code() + hint);
        }
        return response;
    }

    /** Ends the request under way and every later one. */
    void cancel() {
        cancelled = true;
        Call call = current;
        if (call != null) {
            call.cancel();
        }
    }

    /** All of a body, unless it is longer than {@code megabytes}. */
    static byte[] readAll(InputStream body, int megabytes, String what) throws IOException {
        byte[] bytes = body.readNBytes((megabytes << 20) + 1);
        if (bytes.length > megabytes << 20) {
            throw new AudioException(what + " is longer than " + megabytes + " MB");
        }
        return bytes;
    }

    /** Where a playlist's entry leads. */
    static HttpUrl resolve(HttpUrl playlist, String entry) throws AudioException {
        HttpUrl url = playlist.resolve(entry);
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
}
