package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Completes a chain whose server has left out an intermediate certificate, as browsers do: from the address in the
 * certificate (RFC 5280, section 4.2.2.1). What is fetched is not trusted for that: the whole chain is checked as any other.
 */
final class MissingIssuers extends X509ExtendedTrustManager {
    private static final String AUTHORITY_INFO = "1.3.6.1.5.5.7.1.1";
    /** In DER: the identifier of "CA issuers", then a URI with a length of one byte, in short or long form. */
    private static final Pattern ISSUER_AT =
            Pattern.compile("\\x2b\\x06\\x01\\x05\\x05\\x07\\x30\\x02\\x86\\x81?(.)(?=http)", Pattern.DOTALL);

    private static final int MAX_MISSING = 3;
    private static final int MAX_BYTES = 64 << 10;
    private static final int MAX_KEPT = 256;
    private static final Duration FETCH = Duration.ofSeconds(4);

    private interface Check {
        void run(X509Certificate[] chain) throws CertificateException;
    }

    private final X509ExtendedTrustManager trust;
    private final OkHttpClient plain =
            new OkHttpClient.Builder().callTimeout(FETCH).build();
    private final Map<HttpUrl, List<X509Certificate>> kept = new ConcurrentHashMap<>();

    private MissingIssuers(X509ExtendedTrustManager trust) {
        this.trust = trust;
    }

    /** Has the client trust these authorities, or those of Java's trust store if they are null. */
    static OkHttpClient.Builder trusting(OkHttpClient.Builder client, @Nullable KeyStore roots) {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(roots);
            MissingIssuers trust = new MissingIssuers((X509ExtendedTrustManager) factory.getTrustManagers()[0]);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {trust}, null);
            return client.sslSocketFactory(context.getSocketFactory(), trust);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Java's trust store cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        check(chain, longer -> trust.checkServerTrusted(longer, type, socket));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        check(chain, longer -> trust.checkServerTrusted(longer, type, engine));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        check(chain, longer -> trust.checkServerTrusted(longer, type));
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        trust.checkClientTrusted(chain, type, socket);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        trust.checkClientTrusted(chain, type, engine);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        trust.checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return trust.getAcceptedIssuers();
    }

    /** Builds up from the server's own certificate, since what it sends besides may be the wrong issuer. */
    private void check(X509Certificate[] sent, Check check) throws CertificateException {
        List<X509Certificate> chain = new ArrayList<>(List.of(sent));
        X509Certificate top = sent[0];
        for (int fetched = 0; ; fetched++) {
            try {
                check.run(chain.toArray(X509Certificate[]::new));
                return;
            } catch (CertificateException e) {
                top = (fetched < MAX_MISSING ? issuerOf(top) : Optional.<X509Certificate>empty()).orElseThrow(() -> e);
                chain.add(fetched + 1, top);
            }
        }
    }

    private Optional<X509Certificate> issuerOf(X509Certificate certificate) {
        byte[] extension = certificate.getExtensionValue(AUTHORITY_INFO);
        String der = extension == null ? "" : new String(extension, ISO_8859_1);
        Matcher found = ISSUER_AT.matcher(der);
        HttpUrl url = found.find()
                ? HttpUrl.parse(der.substring(
                        found.end(),
                        Math.min(der.length(), found.end() + found.group(1).charAt(0))))
                : null;
        if (url == null) {
            return Optional.empty();
        }
        return among(kept.getOrDefault(url, List.of()), certificate).or(() -> among(fetch(url), certificate));
    }

    private static Optional<X509Certificate> among(List<X509Certificate> issuers, X509Certificate certificate) {
        return issuers.stream()
                .filter(issuer -> issuer.getSubjectX500Principal().equals(certificate.getIssuerX500Principal()))
                .findFirst();
    }

    /** DER, PEM or PKCS #7. If it cannot be had, the chain's own fault is the one to tell. */
    private List<X509Certificate> fetch(HttpUrl url) {
        try (Response response =
                plain.newCall(new Request.Builder().url(url).build()).execute()) {
            byte[] bytes = response.body().byteStream().readNBytes(MAX_BYTES);
            List<X509Certificate> issuers =
                    CertificateFactory.getInstance("X.509")
                            .generateCertificates(new ByteArrayInputStream(bytes))
                            .stream()
                            .map(X509Certificate.class::cast)
                            .toList();
            if (kept.size() >= MAX_KEPT) {
                kept.clear();
            }
            kept.put(url, issuers);
            return issuers;
        } catch (IOException | CertificateException e) {
            return List.of();
        }
    }
}
