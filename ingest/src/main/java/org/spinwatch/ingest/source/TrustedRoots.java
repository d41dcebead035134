package org.spinwatch.ingest.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.Base64;
import javax.net.ssl.X509TrustManager;

/** Hands Java's trusted certificates to FFmpeg, which has none of its own. */
final class TrustedRoots {
    private TrustedRoots() {}

    /** A temporary PEM file, which the caller deletes. */
    static Path export(X509TrustManager trust) throws IOException {
        Base64.Encoder base64 = Base64.getMimeEncoder(64, new byte[] {'\n'});
        StringBuilder pem = new StringBuilder();
        try {
            for (X509Certificate root : trust.getAcceptedIssuers()) {
                pem.append("-----BEGIN CERTIFICATE-----\n")
                        .append(base64.encodeToString(root.getEncoded()))
                        .append("\n-----END CERTIFICATE-----\n");
            }
        } catch (CertificateEncodingException e) {
            throw new IOException("Java's trusted certificates cannot be read", e);
        }
        return Files.writeString(Files.createTempFile("spinwatch-", ".pem"), pem);
    }
}
