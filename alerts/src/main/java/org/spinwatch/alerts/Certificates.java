package org.spinwatch.alerts;

import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;

/** Says in plain words why a server's certificate was not accepted. */
final class Certificates {
    private Certificates() {}

    /** Empty if the failure has another cause. */
    static Optional<String> distrust(Throwable failure) {
        String why = null;
        // The innermost cause that is known is the most exact.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateExpiredException) {
                why = "it has expired";
            } else if (cause instanceof CertificateNotYetValidException) {
                why = "it is not valid yet";
            } else if (cause instanceof CertPathBuilderException || cause instanceof CertPathValidatorException) {
                why = "it is self-signed, or from an authority that is not in Java's trust store";
            } else if (cause instanceof SSLPeerUnverifiedException || isWrongName(cause)) {
                why = "it is for another host name";
            } else if (cause instanceof CertificateException) {
                why = String.valueOf(cause.getMessage());
            }
        }
        return Optional.ofNullable(why).map(reason -> "the server's certificate is not trusted: " + reason);
    }

    private static boolean isWrongName(Throwable cause) {
        return String.valueOf(cause.getMessage())
                .matches("(No (subject alternative|name matching)|Can't verify identity).*");
    }
}
