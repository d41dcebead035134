package org.spinwatch.alerts.rules;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * Where a subscription's alerts go. The factories check their input, and throw a {@link UserException} that quotes
 * no secret.
 *
 * @param url the webhook, or the SMTP server with any user name and password
 * @param secret a webhook's signing secret
 * @param from the sender of e-mail
 * @param to the recipients of e-mail
 */
public record Target(
        Kind kind,
        String url,
        @Nullable String secret,
        @Nullable String from,
        List<String> to) {
    private static final String SECRET_PREFIX = "whsec_";
    private static final int MAX_URL_CHARACTERS = 2000;
    private static final int MAX_RECIPIENTS = 50;
    private static final Pattern MAILBOX = Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[A-Za-z0-9.-]{1,255}");
    private static final Pattern IP_LITERAL = Pattern.compile("\\[.*]|\\d{1,3}(\\.\\d{1,3}){3}");

    /** The kinds of target. */
    public enum Kind {
        WEBHOOK,
        SLACK,
        EMAIL
    }

    public Target {
        requireNonNull(kind, "kind");
        requireNonNull(url, "url");
        to = List.copyOf(to);
    }

    /** A webhook that gets signed CloudEvents. Without a secret, one is generated. */
    public static Target webhook(String url, @Nullable String secret) {
        String signing = secret == null ? newSecret() : secret.strip();
        keyOf(signing);
        return new Target(Kind.WEBHOOK, checked("webhook", url, "http", "https"), signing, null, List.of());
    }

    /** A Slack-compatible incoming webhook. */
    public static Target slack(String url) {
        return new Target(Kind.SLACK, checked("Slack", url, "http", "https"), null, null, List.of());
    }

    /** E-mail through {@code smtp://} or {@code smtps://[USER:PASSWORD@]HOST[:PORT]}. */
    public static Target email(String smtpUrl, String from, List<String> to) {
        if (to.isEmpty() || to.size() > MAX_RECIPIENTS) {
            throw new UserException("e-mail needs 1 to " + MAX_RECIPIENTS + " recipients");
        }
        return new Target(
                Kind.EMAIL,
                checked("SMTP", smtpUrl, "smtp", "smtps"),
                null,
                mailbox(from),
                to.stream().map(Target::mailbox).toList());
    }

    /**
     * This target with the fields that are not null in place of its own. One that becomes another kind keeps nothing.
     *
     * @throws UserException if a field does not belong to the kind, or is missing from a new one
     */
    public Target with(
            @Nullable Kind newKind,
            @Nullable String newUrl,
            @Nullable String newSecret,
            @Nullable String newFrom,
            @Nullable List<String> newTo) {
        Kind wanted = newKind == null ? kind : newKind;
        Rule.require(wanted == kind || newUrl != null, "another kind of target needs its URL");
        Rule.require(newSecret == null || wanted == Kind.WEBHOOK, "only a webhook has a secret");
        Rule.require(
                (newFrom == null && newTo == null) || wanted == Kind.EMAIL, "only e-mail has a sender and recipients");
        String address = newUrl == null ? url : newUrl;
        String sender = newFrom == null ? from : newFrom;
        return switch (wanted) {
            case WEBHOOK -> webhook(address, newSecret == null ? secret : newSecret);
            case SLACK -> slack(address);
            case EMAIL -> {
                if (sender == null) {
                    throw new UserException("e-mail needs a sender");
                }
                yield email(address, sender, newTo == null ? to : newTo);
            }
        };
    }

    /** The bytes that a {@code whsec_} secret stands for. */
    private static byte[] keyOf(String secret) {
        byte[] key;
        try {
            key = secret.startsWith(SECRET_PREFIX)
                    ? Base64.getDecoder().decode(secret.substring(SECRET_PREFIX.length()))
                    : new byte[0];
        } catch (IllegalArgumentException e) {
            key = new byte[0];
        }
        if (key.length < 24 || key.length > 64) {
            throw new UserException("the secret must be " + SECRET_PREFIX + " and then 24 to 64 bytes in base64");
        }
        return key;
    }

    /** Why nothing may be sent to this address, if so. Link-local addresses are where clouds keep their credentials. */
    public static Optional<String> refusal(InetAddress address) {
        if (address.isLinkLocalAddress()) {
            return Optional.of(address.getHostAddress() + " is a link-local address");
        }
        return address.isMulticastAddress()
                ? Optional.of(address.getHostAddress() + " is a multicast address")
                : Optional.empty();
    }

    /** The target without its secrets. A URL's path and query count as such. */
    public String describe() {
        URI uri = URI.create(url);
        String server = uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
        if (kind == Kind.EMAIL) {
            return String.join(", ", to) + " via " + server;
        }
        return server + (uri.getRawPath().length() > 1 || uri.getRawQuery() != null ? "/..." : "");
    }

    @Override
    public String toString() {
        return describe();
    }

    private static String newSecret() {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        return SECRET_PREFIX + Base64.getEncoder().encodeToString(key);
    }

    private static String mailbox(String address) {
        if (!MAILBOX.matcher(address.strip()).matches()) {
            throw new UserException("\"" + address + "\" is not an e-mail address such as name@example.org");
        }
        return address.strip();
    }

    private static String checked(String what, String url, String... schemes) {
        UserException malformed = new UserException(
                "the " + what + " URL must be " + String.join(":// or ", schemes) + ":// and a host, in at most "
                        + MAX_URL_CHARACTERS + " characters, with special ones percent-encoded");
        try {
            URI uri = new URI(url.strip());
            String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
            if (url.length() > MAX_URL_CHARACTERS
                    || !Arrays.asList(schemes).contains(scheme)
                    || uri.getHost() == null
                    || uri.getPort() > 65_535) {
                throw malformed;
            }
            // Names are looked up, and checked, at each delivery.
            if (IP_LITERAL.matcher(uri.getHost()).matches()) {
                Optional<String> refusal = refusal(InetAddress.getByName(uri.getHost()));
                if (refusal.isPresent()) {
                    throw new UserException("the " + what + " URL is refused: " + refusal.get());
                }
            }
            return scheme + uri.toASCIIString().substring(scheme.length());
        } catch (URISyntaxException | UnknownHostException e) {
            throw malformed;
        }
    }
}
